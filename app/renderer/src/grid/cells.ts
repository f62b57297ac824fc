import { cellCount, padCells, sliceCells } from 'pcfile-core/pure';
import type { CSSProperties } from 'react';

export const CELL_WIDTH = 16;
export const CELL_HEIGHT = 32;
export const ROWS = 25;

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

export function cellUnder({ clientX, clientY }: { clientX: number; clientY: number }): Position {
  return {
    row: Math.floor((clientY * ROWS) / innerHeight) + 1,
    column: Math.floor((clientX * 80) / innerWidth) + 1,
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

/** The first item to show so that `current` stays in view, moving as little as possible. */
export function scrolledTo(current: number, first: number, room: number): number {
  return Math.max(0, Math.min(current, Math.max(first, current - room + 1)));
}

/** Where a movement command leads in a list; `current` for any other command. */
export function moved(id: string | undefined, current: number, count: number, page: number): number {
  const steps: Record<string, number> = {
    up: -1,
    down: 1,
    pageUp: -page,
    pageDown: page,
    first: -count,
    last: count,
  };
  return Math.max(0, Math.min(count - 1, current + (steps[id ?? ''] ?? 0)));
}
