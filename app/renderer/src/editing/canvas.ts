import { spaced, trimPadding, unspaced } from 'pcfile-core/pure';

/** What the painter knows of a bracket travels with it through every edit. */
export interface Cell {
  character: string;
  /** The number of the field whose box this bracket belongs to. A copy of the bracket has none. */
  field?: number;
  /** A bracket that is part of the picture. */
  literal?: boolean;
}

export type Line = readonly Cell[];

/** Counted from 0. */
export interface Spot {
  row: number;
  column: number;
}

/** The state of the full-screen editor. */
export interface Canvas extends Spot {
  lines: readonly Line[];
  /** The other corner of the marked block. */
  mark?: Spot;
  /** The weight of the line that the arrows draw. */
  pen?: 1 | 2;
  block?: readonly Line[];
  refusal?: string;
}

export interface CanvasRules {
  width: number;
  height: number;
  /** Text flows: Enter splits a line, and Backspace joins two. */
  flowing?: boolean;
  /** Words wrap beyond this column. */
  wrapAt?: number;
}

export const BLANK: Cell = { character: ' ' };

export function lineOf(text: string): Cell[] {
  return [...spaced(text)].map((character) => ({ character }));
}

export function textOf(line: Line = []): string {
  return trimPadding(line.map(({ character }) => character).join(''));
}

export function trimmed(line: Line = []): Line {
  return line.slice(0, line.findLastIndex(({ character }) => character !== ' ') + 1);
}

export function cellsOf(line: Line = [], from: number, count: number): Cell[] {
  return Array.from({ length: count }, (_, i) => line[from + i] ?? BLANK);
}

/** Takes out `removed` cells at a spot and puts `added` there. */
export function spliced(lines: readonly Line[], { row, column }: Spot, removed: number, added: Line): Line[] {
  const all = Array.from({ length: Math.max(lines.length, row + 1) }, (_, i) => lines[i] ?? []);
  return all.with(
    row,
    trimmed([...cellsOf(all[row], 0, column), ...added, ...(all[row] ?? []).slice(column + removed)]),
  );
}

export function markedArea({ row, column, mark = { row, column } }: Canvas) {
  const [top, left] = [Math.min(row, mark.row), Math.min(column, mark.column)];
  return { top, left, height: Math.abs(row - mark.row) + 1, width: Math.abs(column - mark.column) + 1 };
}

export function linesAsText(lines: readonly Line[]): string[] {
  const texts = lines.map((line) => unspaced(textOf(line)));
  return texts.slice(0, texts.findLastIndex(Boolean) + 1);
}
