import { cellCount, padCells, sliceCells } from 'pcfile-core/pure';
import type { CSSProperties } from 'react';
import { shownSize } from '../state/size.ts';

export const CELL_WIDTH = 16;
export const CELL_HEIGHT = 32;
/** The heading and its rule; the message and the keys. */
export const HEADING_ROWS = 2;
export const FOOTER_ROWS = 3;

/** 1-based, as in the header. */
export interface Position {
  row: number;
  column: number;
}

export function placeAt({ row, column }: Position, width?: number, height?: number): CSSProperties {
  return {
    top: (row - 1) * CELL_HEIGHT,
    left: (column - 1) * CELL_WIDTH,
    width: width && width * CELL_WIDTH,
    height: height && height * CELL_HEIGHT,
  };
}

/** How many cells right of the screen's edge the `Origin` round an element lies. */
export function shiftOf(element: unknown): number {
  return Number(
    (element instanceof Element && element.closest<HTMLElement>('[data-shift]')?.dataset.shift) || 0,
  );
}

export function cellUnder({
  clientX,
  clientY,
  target,
}: {
  clientX: number;
  clientY: number;
  target?: unknown;
}): Position {
  const { columns, rows } = shownSize();
  return {
    row: Math.floor((clientY * rows) / innerHeight) + 1,
    column: Math.floor((clientX * columns) / innerWidth) + 1 - shiftOf(target),
  };
}

/** Cuts with a mark, so that nobody takes a part for the whole. */
export function clipped(text: string, width: number): string {
  return cellCount(text) > width ? `${sliceCells(text, 0, Math.max(0, width - 1))}»` : padCells(text, width);
}

/** For paths, whose end matters most. */
export function clippedLeft(text: string, width: number): string {
  return cellCount(text) > width ? `«${sliceCells(text, cellCount(text) + 1 - width)}` : text;
}

export function centred(text: string, width: number): string {
  return clipped(' '.repeat(Math.max(0, (width - cellCount(text)) >> 1)) + text, width);
}

export { moved, scrolledTo } from '../editing/scrolling.ts';
