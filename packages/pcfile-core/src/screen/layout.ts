import { sliceCells } from '../cells.ts';
import type { Definition, Field } from '../format/fields.ts';
import { LIMITS, SCREEN_COLUMNS } from '../format/limits.ts';
import { at, fit, overlay } from '../text.ts';

/** Where a field is drawn. Its cells run on from the end of one row to the start of the next. */
export interface FieldPlace {
  page: number;
  row: number;
  column: number;
  cells: number;
}

export interface ScreenLayout {
  /** For each page, the text of rows 3 to 22. */
  pictures: string[][];
  places: FieldPlace[];
}

const LAST_PICTURE_ROW = LIMITS.firstRow + LIMITS.pictureLines - 1;
const FIELD_ROWS = LIMITS.lastRow - LIMITS.firstRow + 1;
/** From a name's first cell to its field's first cell, when the header has no picture. */
const LABEL_CELLS = 13;

export function cellNumber({ row, column }: Pick<Field, 'row' | 'column'>): number {
  return (row - 1) * SCREEN_COLUMNS + column - 1;
}

export function shownCells({ window, length }: Field): number {
  return window > 0 ? Math.min(window, length) : length;
}

function blankPicture(): string[] {
  return new Array<string>(LIMITS.pictureLines).fill('');
}

/** Shrinks a field to a window where it would run into the next one or off the screen. */
function fittedCells(field: Field, start: FieldPlace, others: FieldPlace[], last: boolean): number {
  const from = cellNumber(start);
  const wraps = last && shownCells(field) > LIMITS.shownCells;
  const edge = cellNumber({ row: wraps ? LAST_PICTURE_ROW : start.row, column: SCREEN_COLUMNS });
  const following = others.filter((other) => other.page === start.page && cellNumber(other) > from);
  const limit = Math.min(edge, ...following.map((other) => cellNumber(other) - 1));
  return Math.max(1, Math.min(shownCells(field), limit - from));
}

function withLabels(fields: readonly Field[], places: FieldPlace[]): string[][] {
  const pictures = Array.from({ length: Math.max(...places.map((p) => p.page)) + 1 }, blankPicture);
  fields.forEach(({ name }, i) => {
    const { page, row, column } = at(places, i);
    const before = places.filter((p) => p.page === page && p.row === row && p.column < column);
    const free = Math.max(0, ...before.map((p) => p.column + p.cells));
    const room = column - 2 - free;
    const label =
      room >= LABEL_CELLS - 1 ? fit(name, LABEL_CELLS - 1) : `${name} `.slice(0, Math.max(0, room));
    const picture = at(pictures, page);
    const line = row - LIMITS.firstRow;
    picture[line] = overlay(at(picture, line), Math.max(0, column - 2 - label.length), label);
  });
  return pictures;
}

function listedPlaces(fields: readonly Field[]): FieldPlace[] {
  const columns = fields.length > FIELD_ROWS ? 2 : 1;
  return fields.map((field, i) => {
    const second = columns === 2 && i % (2 * FIELD_ROWS) >= FIELD_ROWS;
    const alone = columns === 1 && i === fields.length - 1;
    const row = LIMITS.firstRow + (i % FIELD_ROWS);
    const column = LABEL_CELLS + 1 + (second ? SCREEN_COLUMNS / 2 : 0);
    const place = { page: Math.floor(i / (columns * FIELD_ROWS)), row, column, cells: 0 };
    const most = columns === 2 ? 25 : alone ? Infinity : LIMITS.shownCells;
    return { ...place, cells: Math.min(most, fittedCells(field, place, [], alone)) };
  });
}

function hasUsablePositions(fields: readonly Field[]): boolean {
  const onScreen = ({ row, column }: Field) =>
    row >= LIMITS.firstRow && row <= LAST_PICTURE_ROW && column >= 1 && column <= SCREEN_COLUMNS;
  return fields.every(onScreen) && new Set(fields.map(cellNumber)).size === fields.length;
}

/** The entry screen that a header describes, with every field in reach. */
export function screenLayout({ fields, picture }: Pick<Definition, 'fields' | 'picture'>): ScreenLayout {
  if (!hasUsablePositions(fields)) {
    const places = listedPlaces(fields);
    return { places, pictures: withLabels(fields, places) };
  }
  const starts = fields.map(({ row, column }) => ({ page: 0, row, column, cells: 0 }));
  const places = fields.map((field, i) => {
    const start = at(starts, i);
    return { ...start, cells: fittedCells(field, start, starts, i === fields.length - 1) };
  });
  if (picture.length === 0) return { places, pictures: withLabels(fields, places) };
  return {
    places,
    pictures: [blankPicture().map((_, i) => sliceCells(picture[i] ?? '', 0, SCREEN_COLUMNS))],
  };
}
