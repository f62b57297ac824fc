import { SCREEN_COLUMNS } from 'pcfile-core/pure';

/**
 * The cell of each character of a superfield, and of the place after the last. A word that would
 * run over the right edge starts the next row, as long as the field has cells to spare.
 */
export function wrappedCells(text: string, firstColumn: number, cells: number): number[] {
  const positions: number[] = [];
  let gaps = 0;
  for (const { 0: word, index } of text.matchAll(/[^ ]+| /g)) {
    const room = SCREEN_COLUMNS - ((firstColumn - 1 + index + gaps) % SCREEN_COLUMNS);
    const moves =
      index > 0 && word.length > room && word.length <= SCREEN_COLUMNS && text.length + gaps + room <= cells;
    if (moves) gaps += room;
    for (let i = 0; i < word.length; i++) positions.push(index + i + gaps);
  }
  return [...positions, text.length + gaps];
}

/** The place in the text that a cell shows, or is nearest after. */
export function indexAtCell(positions: readonly number[], cell: number): number {
  return Math.max(
    0,
    positions.findLastIndex((position) => position <= cell),
  );
}
