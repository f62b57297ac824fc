import { SCREEN_COLUMNS } from 'pcfile-core/pure';
import { type Size, screen, useScreen } from './store.ts';

/** PC-File's, which the entry screen and the menus keep. */
const CLASSIC_SIZE: Size = { columns: SCREEN_COLUMNS, rows: 25 };
export const USUAL_TEXT_SIZE = 20;

/** As many cells as fit the window at the user's text size. A small window gets smaller text, not fewer cells. */
export function fittingSize(): Size {
  const height = screen().appearance.textSize ?? USUAL_TEXT_SIZE;
  return {
    columns: Math.max(CLASSIC_SIZE.columns, Math.floor((2 * innerWidth) / height)),
    rows: Math.max(CLASSIC_SIZE.rows, Math.floor(innerHeight / height)),
  };
}

/** Of the screen that is showing. Its windows share it. */
export function shownSize({ layers } = screen()): Size {
  return layers.findLast(({ opaque }) => opaque)?.size ?? CLASSIC_SIZE;
}

export function useSize(): Size {
  return {
    columns: useScreen((state) => shownSize(state).columns),
    rows: useScreen((state) => shownSize(state).rows),
  };
}
