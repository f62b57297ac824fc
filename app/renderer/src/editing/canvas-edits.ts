import {
  BLANK,
  type Canvas,
  type CanvasRules,
  cellsOf,
  type Line,
  lineOf,
  markedArea,
  spliced,
  textOf,
  trimmed,
} from './canvas.ts';
import { framedBlock, stroke } from './drawing.ts';
import { wordStart } from './field.ts';
import { breakIn, reformatted } from './paragraph.ts';

const PAGE = 19;
const TAB = 8;
const ARROWS = ['up', 'right', 'down', 'left'];

function withBlock(
  lines: readonly Line[],
  top: number,
  column: number,
  block: readonly Line[],
): readonly Line[] {
  return block.reduce(
    (result, cells, i) => spliced(result, { row: top + i, column }, cells.length, cells),
    lines,
  );
}

function filled(canvas: Canvas, character: string): Canvas {
  const { top, left, height, width } = markedArea(canvas);
  const block = new Array<Line>(height).fill(lineOf(character.repeat(width)));
  return { ...canvas, lines: withBlock(canvas.lines, top, left, block), mark: undefined };
}

function splitLine({ lines, row, ...rest }: Canvas, end: number, start = end): Canvas {
  const all = spliced(lines, { row, column: 0 }, 0, []);
  const line = all[row] ?? [];
  return {
    ...rest,
    lines: all.toSpliced(row, 1, trimmed(line.slice(0, end)), line.slice(start)),
    row: row + 1,
    column: 0,
  };
}

function joinLines(canvas: Canvas, row: number, column: number): Canvas {
  const lines = spliced(canvas.lines, { row, column }, 0, canvas.lines[row + 1] ?? []).toSpliced(row + 1, 1);
  return { ...canvas, lines, row, column };
}

function wrapped(canvas: Canvas, wrapAt: number): Canvas {
  const start = breakIn(textOf(canvas.lines[canvas.row]), wrapAt);
  if (start === undefined) return canvas;
  const split = splitLine(canvas, start);
  return canvas.column >= start
    ? { ...split, column: canvas.column - start }
    : { ...split, row: canvas.row, column: canvas.column };
}

/** An edit that would push anything off the edge is refused. */
function within(next: Canvas, before: Canvas, { width, height }: CanvasRules): Canvas {
  const grewTooWide = (line: Line) => line.length > width && !before.lines.includes(line);
  if (next.lines.findLastIndex((line) => line.length > 0) >= height || next.lines.some(grewTooWide)) {
    return { ...before, refusal: 'That would push text off the edge.' };
  }
  return {
    ...next,
    row: Math.max(0, Math.min(height - 1, next.row)),
    column: Math.max(0, Math.min(width - 1, next.column)),
  };
}

/** Types or pastes. With a block marked, one character fills it. */
export function typedOnCanvas(canvas: Canvas, text: string, rules: CanvasRules, inserting: boolean): Canvas {
  if (canvas.mark && text.length === 1) return filled(canvas, text);
  let next = canvas;
  for (const character of text.replace(/\r\n?/g, '\n').replaceAll('\t', ' ')) {
    if (character === '\n')
      next = rules.flowing
        ? splitLine(next, next.column)
        : { ...next, row: next.row + 1, column: canvas.column };
    else {
      next = {
        ...next,
        lines: spliced(next.lines, next, inserting ? 0 : lineOf(character).length, lineOf(character)),
        column: next.column + lineOf(character).length,
      };
      if (rules.wrapAt) next = wrapped(next, rules.wrapAt);
    }
  }
  return within(next, canvas, rules);
}

function blockCommand(canvas: Canvas, command: string): Canvas {
  const { lines, row, column, mark, block } = canvas;
  if (command === 'putBlock') {
    return block
      ? { ...canvas, lines: withBlock(lines, row, column, block) }
      : { ...canvas, refusal: 'Copy or lift a block first.' };
  }
  if (!mark) return { ...canvas, refusal: 'Mark a block first: F7, and then the arrows.' };
  if (command === 'box') return { ...canvas, lines: framedBlock(canvas), mark: undefined };
  const { top, left, height, width } = markedArea(canvas);
  const taken = Array.from({ length: height }, (_, i) => cellsOf(lines[top + i], left, width));
  const rest = command === 'moveBlock' ? filled(canvas, BLANK.character) : canvas;
  const copied = taken.map((line) => line.map(({ character, literal }) => ({ character, literal })));
  return {
    ...rest,
    block: command === 'moveBlock' ? taken : copied,
    mark: undefined,
    row: top,
    column: left,
  };
}

function arrow(canvas: Canvas, command: string, rules: CanvasRules): Canvas {
  const direction = ARROWS.indexOf(command);
  const row = canvas.row + ([-1, 0, 1, 0][direction] ?? 0);
  const column = canvas.column + ([0, 1, 0, -1][direction] ?? 0);
  if (row < 0 || row >= rules.height || column < 0 || column >= rules.width) return canvas;
  const lines =
    canvas.pen && !canvas.mark ? stroke(canvas.lines, canvas, direction, canvas.pen) : canvas.lines;
  return { ...canvas, lines, row, column };
}

function applied(canvas: Canvas, command: string, rules: CanvasRules): Canvas {
  const { lines, row, column, mark, pen } = canvas;
  const text = textOf(lines[row]);
  const without = (from: number, count: number) => ({
    ...canvas,
    column: from,
    lines: spliced(lines, { row, column: from }, count, []),
  });
  switch (command) {
    case 'home':
      return { ...canvas, column: 0 };
    case 'end':
      return { ...canvas, column: text.length };
    case 'tab':
      return { ...canvas, column: column + TAB - (column % TAB) };
    case 'wordLeft':
    case 'wordRight':
      return { ...canvas, column: wordStart(text, column, command === 'wordLeft' ? -1 : 1) };
    case 'pageUp':
      return { ...canvas, row: row - PAGE };
    case 'pageDown':
      return {
        ...canvas,
        row: rules.flowing ? Math.min(row + PAGE, Math.max(row, lines.length)) : row + PAGE,
      };
    case 'enter':
      return rules.flowing ? splitLine(canvas, column) : { ...canvas, row: row + 1, column: 0 };
    case 'backspace':
      if (column > 0) return without(column - 1, 1);
      return rules.flowing && row > 0 ? joinLines(canvas, row - 1, textOf(lines[row - 1]).length) : canvas;
    case 'delete':
      if (mark) return filled(canvas, BLANK.character);
      return rules.flowing && column >= text.length ? joinLines(canvas, row, column) : without(column, 1);
    case 'erase':
      return without(column, Infinity);
    case 'insertLine':
      return { ...canvas, lines: lines.toSpliced(row, 0, []) };
    case 'deleteLine':
      return { ...canvas, lines: lines.toSpliced(row, 1) };
    case 'reformat':
      return rules.wrapAt
        ? reformatted(canvas, rules.wrapAt)
        : { ...canvas, refusal: 'Only a letter has paragraphs.' };
    case 'mark':
      return { ...canvas, mark: mark ? undefined : { row, column } };
    case 'draw':
      return { ...canvas, pen: pen === 2 ? undefined : pen === 1 ? 2 : 1 };
    default:
      return ARROWS.includes(command) ? arrow(canvas, command, rules) : blockCommand(canvas, command);
  }
}

export function editedCanvas(canvas: Canvas, command: string, rules: CanvasRules): Canvas {
  return within(applied(canvas, command, rules), canvas, rules);
}
