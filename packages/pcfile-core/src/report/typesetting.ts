import { cellCount } from '../cells.ts';
import { wrapText } from '../text.ts';
import type { LabelSheet } from './label-sheet.ts';
import { PAPERS, type ReportOptions } from './options.ts';

/** DejaVu Sans Mono's cell, in ems. At this line height its frame characters join. */
export const CELL = { width: 0.602, height: 1.164 } as const;

/** Lines of text, and where their top left corner goes on the paper. In points. */
interface TextBlock {
  x: number;
  y: number;
  size: number;
  lines: string[];
  /** How far a line may reach, in a script whose letters are wider than a cell. */
  cells?: number;
}

export interface PaperPage {
  width: number;
  height: number;
  blocks: TextBlock[];
}

const PAGE_MARGIN = 36;
const LABEL_MARGIN = { x: 7, y: 3 };
const LARGEST_TYPE = 11;
export const SMALLEST_TYPE = 7;
/** 66 lines across A4 come to a little less, which is near enough. */
const LEAST_SIZE = 6.8;

function typeSize(width: number, height: number, columns: number, lines: number): number {
  return Math.min(LARGEST_TYPE, width / (columns * CELL.width), height / (lines * CELL.height));
}

/** The cells and the lines that the paper holds at a type size. */
export function roomOn(paper: ReportOptions['paper'], turned: boolean, size = SMALLEST_TYPE) {
  const [width = 0, height = 0] = (turned ? PAPERS[paper].toReversed() : PAPERS[paper]).map(
    (side) => side - 2 * PAGE_MARGIN,
  );
  return {
    columns: Math.floor(width / (size * CELL.width)),
    lines: Math.floor(height / (size * CELL.height)),
  };
}

/** How many lines of this width go on one sheet, in type that can be read. */
export function mostLines(paper: ReportOptions['paper'], columns: number): number {
  return roomOn(paper, columns > roomOn(paper, false).columns, LEAST_SIZE).lines;
}

/** Sets pages of the given extent as large as fits, turning the paper if that makes them larger. */
export function pageSetter(paper: ReportOptions['paper'], columns: number, lines: number) {
  const [short, long] = PAPERS[paper];
  const sizeOn = (width: number, height: number) =>
    typeSize(width - 2 * PAGE_MARGIN, height - 2 * PAGE_MARGIN, columns, lines);
  const [width, height] = sizeOn(long, short) > sizeOn(short, long) ? [long, short] : [short, long];
  const size = sizeOn(width, height);
  const x = Math.max(PAGE_MARGIN, (width - Math.max(80, columns) * size * CELL.width) / 2);
  return (text: string[]): PaperPage => ({
    width,
    height,
    blocks: [
      { x, y: PAGE_MARGIN, size, lines: text, cells: (width - x - PAGE_MARGIN) / (size * CELL.width) },
    ],
  });
}

/** A label's lines, wrapped where the smallest type would cross its edge; and whether they then fit. */
export function fittedLabel(sheet: LabelSheet, lines: string[]): { lines: string[]; fits: boolean } {
  const across = Math.max(1, Math.floor((sheet.width - 2 * LABEL_MARGIN.x) / (LEAST_SIZE * CELL.width)));
  const down = Math.max(1, Math.floor((sheet.height - 2 * LABEL_MARGIN.y) / (LEAST_SIZE * CELL.height)));
  const wrapped = lines.flatMap((line) => wrapText(line, across));
  return { lines: wrapped.slice(0, down), fits: wrapped.length <= down };
}

/** Each label's text is centred from top to bottom, and shrinks where it would cross an edge. */
export function setLabels(sheet: LabelSheet, labels: string[][]): PaperPage {
  const [width, height] = PAPERS[sheet.paper];
  const blocks = labels.map((lines, i): TextBlock => {
    const columns = Math.max(1, ...lines.map(cellCount));
    const fitted = typeSize(
      sheet.width - 2 * LABEL_MARGIN.x,
      sheet.height - 2 * LABEL_MARGIN.y,
      columns,
      lines.length,
    );
    const size = Math.min(10, fitted);
    const x = sheet.left + (i % sheet.across) * sheet.stepX + LABEL_MARGIN.x;
    const top = sheet.top + Math.floor(i / sheet.across) * sheet.stepY;
    const cells = (sheet.width - 2 * LABEL_MARGIN.x) / (size * CELL.width);
    return { x, y: top + (sheet.height - lines.length * size * CELL.height) / 2, size, lines, cells };
  });
  return { width, height, blocks: blocks.filter(({ lines }) => lines.length > 0) };
}
