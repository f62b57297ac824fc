import { armsOf, cellCount, hasRightToLeft, type ShownCharacter, shownCharacters } from 'pcfile-core/pure';
import type { ReactNode } from 'react';

/** A stretch of cells, counted as the text was typed. */
export type CellRange = readonly [from: number, to: number];

/** Arabic letters, and those of them that never reach for the next one. */
const JOINS = /^(?!\u0621)[\u0620-\u064a\u066e-\u06d3\u06d5\u06fa-\u06fc\u0750-\u077f]/;
const JOINS_ONLY_BEFORE =
  /^[\u0622-\u0625\u0627\u0629\u062f-\u0632\u0648\u0671-\u0677\u0688-\u0699\u06c0\u06c3-\u06cb\u06cd\u06cf\u06d2\u06d3\u06d5]/;

function joined(first?: ShownCharacter, second?: ShownCharacter): boolean {
  if (!first || !second || first.text.includes('\u200c')) return false;
  return JOINS.test(first.text) && !JOINS_ONLY_BEFORE.test(first.text) && JOINS.test(second.text);
}

/** Each character in a box that is moved to its cell. The page keeps the typed order, for a screen reader. */
export function reorderedCells(text: string, ordered?: number, [from, to]: CellRange = [0, 0]): ReactNode[] {
  return shownCharacters(text, ordered).map((one, i, all) => {
    const selected = one.cell >= from && one.cell < to;
    if (one.text === ' ' && one.shownAt === one.cell && !selected) return ' ';
    const classes = [
      'glyph moved',
      armsOf(one.text) && 'drawn',
      cellCount(one.text) === 2 && 'wide',
      JOINS.test(one.text) && 'arabic',
      joined(all[i - 1], one) && 'joins-previous',
      joined(one, all[i + 1]) && 'joins-next',
      selected && 'selected',
    ];
    return (
      <span
        key={one.cell}
        className={classes.filter(Boolean).join(' ')}
        dir={one.rightToLeft ? 'rtl' : undefined}
        style={{ left: `calc(${one.shownAt - one.cell} * var(--cell))` }}
      >
        {one.text}
      </span>
    );
  });
}

/** Where the cursor for a typed cell is drawn. A `bar` stands before its character, or after the last. */
export function shownCursor(text: string, cell: number, bar: boolean): { cell: number; past: boolean } {
  const characters = hasRightToLeft(text) ? shownCharacters(text) : [];
  const own = characters.find((one) => one.cell === cell);
  if (own) return { cell: own.shownAt, past: own.rightToLeft };
  const last = characters.at(-1);
  if (!bar || !last || last.cell + 1 !== cell) return { cell, past: false };
  return { cell: last.shownAt + Number(!last.rightToLeft), past: false };
}

/** The point in the typed text, in cells, that is shown at `point`. */
export function typedPoint(text: string, point: number): number {
  if (!hasRightToLeft(text)) return point;
  const under = shownCharacters(text).find(
    ({ shownAt, text: own }) => point >= shownAt && point < shownAt + cellCount(own),
  );
  if (!under) return point;
  const within = point - under.shownAt;
  return under.cell + (under.rightToLeft ? Math.min(0.99, 1 - within) : within);
}
