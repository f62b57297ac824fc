import { cellCount, type RowSpan } from 'pcfile-core/pure';
import { clipped } from '../../grid/cells.ts';

/** A click this near the start of a line is on its box. */
export const BOX_CELLS = 4;
const WIDEST_COLUMN = 24;
const BOXES: Record<RowSpan['fate'], string> = { heading: '   ', 'set-aside': '[ ]', doubtful: '[?]' };

const oneLine = (cell: string) => cell.trim().replace(/\r?\n/g, '¶');

export function columnWidths(rows: readonly (readonly string[])[]): number[] {
  const widths: number[] = [];
  for (const cells of rows)
    for (const [column, cell] of cells.entries())
      widths[column] = Math.min(WIDEST_COLUMN, Math.max(widths[column] ?? 1, cellCount(oneLine(cell))));
  return widths;
}

/** The last cell that is filled runs on over the empty ones, as in a spreadsheet. */
export function inColumns(cells: readonly string[], widths: readonly number[]): string {
  const filled = cells.slice(0, cells.findLastIndex((cell) => cell.trim()) + 1).map(oneLine);
  return filled.map((cell, i) => (i === filled.length - 1 ? cell : clipped(cell, widths[i] ?? 1))).join('  ');
}

/** A row's box and number. Without a `fate` it is a record. */
export function rowStart(row: number, digits: number, fate?: RowSpan['fate']): string {
  return `${fate ? BOXES[fate] : '[x]'} ${String(row).padStart(digits)}  `;
}

/** The reason stands at the right, and may take up to half of the line. */
export function withReason(line: string, reason: string, width: number): string {
  const told = ` ◄ ${reason}`;
  const room = Math.min(cellCount(told), Math.max(width >> 1, width - cellCount(line)));
  return clipped(line, width - room) + clipped(told, room);
}
