import { cellCount } from '../cells.ts';
import type { CodePage } from '../format/code-page.ts';
import type { Field } from '../format/fields.ts';
import { LIMITS, SCREEN_COLUMNS } from '../format/limits.ts';
import { at } from '../text.ts';
import { shownCells } from './layout.ts';
import type { Screen } from './tidy.ts';
import { screenProblem } from './validate.ts';

/** A row of another program's screen, with the fields that begin on it. */
interface ScreenRow {
  text: string;
  fields: number[];
  /** A superfield runs through it. */
  taken?: boolean;
}

const FIELD_ROWS = LIMITS.lastRow - LIMITS.firstRow + 1;

function fits(rows: readonly ScreenRow[]): boolean {
  return rows.every(
    (row, i) =>
      i < FIELD_ROWS || (row.fields.length === 0 && (i < LIMITS.pictureLines || !(row.text || row.taken))),
  );
}

/** Gives up empty rows, from the bottom upward, and then those that hold only the sides of a frame. */
function closedUp(given: readonly ScreenRow[]): ScreenRow[] {
  const rows = [...given];
  for (const spare of [/^$/, /^[ |│║]*$/]) {
    for (let i = rows.length - 1; i >= 0 && !fits(rows); i--) {
      const { text, fields, taken } = at(rows, i);
      if (fields.length === 0 && !taken && spare.test(text)) rows.splice(i, 1);
    }
  }
  return rows;
}

/** A superfield runs on over whole rows, which are opened for it. If its own row is shared, it goes below everything. */
function withRoomFor(rows: ScreenRow[], field: Field, index: number, all: readonly Field[]): Field {
  const own = rows.findIndex((row) => row.fields.includes(index));
  const { text, fields } = at(rows, own);
  const shared =
    cellCount(text) >= field.column || fields.some((other) => at(all, other).column > field.column);
  const column = shared ? cellCount(field.name) + 3 : field.column;
  if (shared) {
    rows[own] = { text, fields: fields.filter((other) => other !== index) };
    rows.push({ text: field.name, fields: [index] });
  }
  const more = Math.ceil((column + field.length) / SCREEN_COLUMNS) - 1;
  rows.splice(
    shared ? rows.length : own + 1,
    0,
    ...Array.from({ length: more }, () => ({ text: '', fields: [], taken: true })),
  );
  return { ...field, column, window: field.length };
}

/** Brings a screen of several pages, or a taller one, onto one of ours. Undefined if it does not go. */
export function onOnePage({ fields: given, picture }: Screen, page: CodePage): Screen | undefined {
  if (given.some(({ row }) => row < LIMITS.firstRow || row > 200)) return undefined;
  const height = Math.max(picture.length, ...given.map(({ row }) => row - LIMITS.firstRow + 1));
  const all = Array.from(
    { length: height },
    (_, i): ScreenRow => ({
      text: picture[i] ?? '',
      fields: [...given.keys()].filter((field) => at(given, field).row === LIMITS.firstRow + i),
    }),
  );
  const fields = given.map((field, i) =>
    field.length > LIMITS.fieldBytes
      ? withRoomFor(all, field, i, given)
      : {
          ...field,
          window: Math.min(shownCells(field), LIMITS.shownCells, LIMITS.lastColumn - field.column + 1),
        },
  );
  const rows = closedUp(all);
  const screen = {
    fields: fields.map((field, i) => ({
      ...field,
      row: LIMITS.firstRow + rows.findIndex((row) => row.fields.includes(i)),
    })),
    picture:
      picture.length > 0
        ? rows.slice(0, rows.findLastIndex(({ text }) => text) + 1).map(({ text }) => text)
        : [],
  };
  return fits(rows) && !screenProblem(screen, page) ? screen : undefined;
}
