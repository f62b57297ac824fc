import { at, baseLetter, cellCount } from 'pcfile-core/pure';

export interface Column {
  /** Its number among the columns that are shown. */
  index: number;
  /** The user has set its width. */
  fixed?: boolean;
  width: number;
}

export interface PlacedColumn extends Column {
  /** Its first cell, from 0. */
  start: number;
}

/** Before any spare room is shared out. The first column is narrower, since it never leaves. */
const WIDEST = 40;
const WIDEST_FIRST = 28;

/** Long columns are cut, unless the screen has room for more of them. */
export function fittedWidths(columns: readonly Column[], room: number): Column[] {
  const fitted = columns.map((column, i) => ({
    ...column,
    width: Math.min(column.width, column.fixed ? room : i === 0 ? WIDEST_FIRST : WIDEST),
  }));
  let spare = fitted.reduce((left, { width }) => left - width - 1, room + 1);
  for (const [i, column] of fitted.entries()) {
    const more = Math.max(0, Math.min(spare, at(columns, i).width - column.width));
    column.width += more;
    spare -= more;
  }
  return fitted;
}

/** The `frozen` first columns, and the others from `left` on. The last may be cut. */
export function columnsInView(
  columns: readonly Column[],
  left: number,
  room: number,
  frozen: number,
): PlacedColumn[] {
  let start = 0;
  return columns
    .filter((_, i) => i < frozen || i >= left)
    .flatMap((column) => {
      const placed = { ...column, start, width: Math.min(column.width, room - start) };
      start += column.width + 1;
      return placed.width > 0 ? [placed] : [];
    });
}

/** The least `left` at which a column shows whole. */
export function leftShowing(columns: readonly Column[], index: number, room: number, frozen: number): number {
  let [left, used] = [index + 1, frozen ? (columns[0]?.width ?? 0) : -1];
  while (left > frozen && used + 1 + at(columns, left - 1).width <= room)
    used += 1 + at(columns, --left).width;
  return Math.max(frozen, Math.min(left, index));
}

/** The stretches of a text, in cells, that hold one of the words, whatever their case and accents. */
export function matchesIn(text: string, words: readonly string[]): [from: number, to: number][] {
  const plain = (given: string) =>
    given.replace(/./g, (one) =>
      /\p{L}/u.test(one) && baseLetter(one).length === 1 ? baseLetter(one) : one,
    );
  const whole = plain(text);
  return words.map(plain).flatMap((word) => {
    const found: [number, number][] = [];
    for (let i = whole.indexOf(word); i >= 0; i = whole.indexOf(word, i + word.length))
      found.push([cellCount(text.slice(0, i)), cellCount(text.slice(0, i + word.length))]);
    return found;
  });
}
