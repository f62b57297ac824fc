import { clipped } from '../../grid/cells.ts';

export const NAME_CELLS = 14;
const LEAST_CELLS = 21;

/** The columns of `count` records on a screen: as many as fit, around the one that is `current`. */
export function sideBySide(columns: number, count: number, current: number) {
  const shown = Math.min(count, Math.floor((columns - NAME_CELLS) / (LEAST_CELLS + 1)));
  const width = Math.floor((columns - NAME_CELLS) / shown) - 1;
  return {
    first: Math.max(0, Math.min(current - (shown >> 1), count - shown)),
    shown,
    width,
    line: (cells: string[]) => cells.map((cell) => `│${clipped(cell.replaceAll('\n', '¶'), width)}`).join(''),
  };
}
