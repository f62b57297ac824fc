import {
  countHeadingWords,
  figureColumns,
  filledCells,
  isFigure,
  isUnrepeated,
  type Rows,
  wordsOverFigures,
} from './heading-words.ts';

const DATELINE =
  /\d\d?[./-]\d\d?[./-]\d\d|\b(page|seite) \d|\b(as (at|of)|printed|exported|generated|stand:?) +\S/i;
const LABEL = /[:：] *$/;

/** A comment, or a label with its value, as banks and instruments put above a table. */
export function isPreamble([first = '', second = '']: string[]): boolean {
  return /^(# |##|\/\/)/.test(first) || (LABEL.test(first) && !LABEL.test(second));
}

const isSpaced = (row: string[]) =>
  row.slice(1).every((cell) => /^ |^$/.test(cell)) && filledCells(row).length > 1;

function canBeNames(cells: string[], below: Rows): boolean {
  return (
    below.length > 0 && !cells.some(isFigure) && filledCells(cells).length >= Math.max(2, cells.length - 1)
  );
}

/** A title above the names that takes several cells: a sentence that its commas have split, or one with a date. */
export function isSplitTitle([cells = [], next = [], ...below]: Rows): boolean {
  if (!canBeNames(next, below)) return false;
  const overFigures = figureColumns(below).some((column) => next[column]?.trim());
  const [own, following] = [countHeadingWords(cells), countHeadingWords(next)];
  if (isSpaced(cells) && !isSpaced(next) && !below.some(isSpaced))
    return (overFigures || following > 0) && following >= countHeadingWords(cells.slice(1));
  // Names that repeat need the row above to tell them apart.
  const dated = cells.some((cell) => DATELINE.test(cell)) && new Set(next).size === next.length;
  if (dated && following > own && wordsOverFigures(next, below) > 0) return true;
  return (
    cells.length > next.length &&
    following > own &&
    below.every((row) => row.length === next.length) &&
    overFigures
  );
}

/** Whether the second row could be the names as well as the first, so that the person must say. */
export function mayBeTitle([cells = [], next = [], ...below]: Rows): boolean {
  if (!canBeNames(next, below) || !isUnrepeated(next, below)) return false;
  if (isSpaced(cells) && !isSpaced(next) && !below.some(isSpaced))
    return countHeadingWords(cells) === 0 && cells.join(' ').split(/ +/).length > cells.length * 2;
  // Names are written alike, where a record has a name and then remarks such as `waived`.
  const alike = new Set(filledCells(next).map((cell) => /^\p{Ll}/u.test(cell))).size === 1;
  return alike && wordsOverFigures(next, below) > 1;
}

/** The row of names that follows comments, labels, or narrower lines and a gap. -1 if there is none. */
export function rowAfterPreamble(rows: Rows, numbers: number[], most: number): number {
  return rows.slice(0, most).findIndex((cells, index) => {
    if (index === 0 || isPreamble(cells)) return false;
    const [above, below] = [rows.slice(0, index), rows.slice(index + 1)];
    const setApart = (numbers[index] ?? 0) - (numbers[index - 1] ?? 0) > 1;
    const width = filledCells(cells).length;
    const introduced = above.every((row) => isPreamble(row) || (setApart && filledCells(row).length < width));
    const named = () => wordsOverFigures(cells, below) > 0 || countHeadingWords(cells) * 2 >= width;
    return introduced && canBeNames(cells, below) && named();
  });
}
