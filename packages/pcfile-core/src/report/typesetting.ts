import { cellCount } from '../cells.ts';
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
}

export interface PaperPage {
  width: number;
  height: number;
  blocks: TextBlock[];
}

const PAGE_MARGIN = 36;
const LABEL_MARGIN = { x: 7, y: 3 };
const LARGEST_TYPE = 11;

function typeSize(width: number, height: number, columns: number, lines: number): number {
  return Math.min(LARGEST_TYPE, width / (columns * CELL.width), height / (lines * CELL.height));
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
    blocks: [{ x, y: PAGE_MARGIN, size, lines: text }],
  });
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
    return { x, y: top + (sheet.height - lines.length * size * CELL.height) / 2, size, lines };
  });
  return { width, height, blocks: blocks.filter(({ lines }) => lines.length > 0) };
}
