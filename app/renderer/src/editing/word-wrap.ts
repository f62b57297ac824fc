import { at, cellCount, charactersOf, SCREEN_COLUMNS } from 'pcfile-core/pure';

/**
 * The cell of each code unit of a field's text, and of the place after the last. In a superfield a word
 * that would run over the right edge starts the next row, as long as the field has cells to spare.
 */
export function wrappedCells(
  text: string,
  firstColumn: number,
  cells: number,
  columns: number = SCREEN_COLUMNS,
): number[] {
  const positions: number[] = [];
  const wraps = firstColumn + cells > columns + 1;
  let [next, spare] = [0, cells - cellCount(text)];
  const keepWhole = (width: number) => {
    const room = columns - ((firstColumn - 1 + next) % columns);
    if (!wraps || next === 0 || width <= room || width > columns || room > spare) return;
    [next, spare] = [next + room, spare - room];
  };
  for (const [word] of text.matchAll(/[^ ]+| /g)) {
    keepWhole(cellCount(word));
    for (const character of charactersOf(word)) {
      keepWhole(cellCount(character));
      for (let i = 0; i < character.length; i++) positions.push(next);
      next += cellCount(character);
    }
  }
  return [...positions, next];
}

/** The text with the gaps that `wrappedCells` left in it. */
export function spreadOut(text: string, positions: readonly number[]): string {
  let [line, index, cell] = ['', 0, 0];
  for (const character of charactersOf(text)) {
    line += ' '.repeat(at(positions, index) - cell) + character;
    cell = at(positions, index) + cellCount(character);
    index += character.length;
  }
  return line;
}

/** The place in the text that a cell shows, or is nearest after. */
export function indexAtCell(positions: readonly number[], cell: number): number {
  return Math.max(0, positions.indexOf(positions.findLast((position) => position <= cell) ?? 0));
}

/** The gap between characters that is nearest to a point, given in cells. */
export function gapNearest(positions: readonly number[], point: number): number {
  const before = indexAtCell(positions, point);
  const after = positions.findIndex((position) => position > point);
  return after >= 0 && point > (at(positions, before) + at(positions, after)) / 2 ? after : before;
}
