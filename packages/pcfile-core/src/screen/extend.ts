import { cellCount, spaced } from '../cells.ts';
import { type Field, labelFor } from '../format/fields.ts';
import { LIMITS, SCREEN_COLUMNS } from '../format/limits.ts';
import { at, overlay, trimPadding } from '../text.ts';
import { armsOf, boxCharacter } from './boxes.ts';
import { cellNumber, screenLayout, shownCells } from './layout.ts';
import { type Screen, shortened } from './tidy.ts';

const LONGEST_PROMPT = 30;

const promptOf = (field: Field) => shortened(labelFor(field), LONGEST_PROMPT);

function freeCells(screen: Screen): boolean[] {
  const free = new Array<boolean>(LIMITS.lastRow * SCREEN_COLUMNS).fill(true);
  screen.picture.map(spaced).forEach((line, i) => {
    const start = cellNumber({ row: LIMITS.firstRow + i, column: 1 });
    for (let c = 0; c < line.length; c++) if (line[c] !== ' ') free[start + c] = false;
  });
  for (const field of screen.fields.filter(({ row }) => row > 0)) {
    free.fill(false, cellNumber(field) - 1, cellNumber(field) + shownCells(field) + 1);
  }
  return free;
}

function runOf(free: boolean[], row: number, column: number): number {
  let length = 0;
  while (column + length <= SCREEN_COLUMNS && free[cellNumber({ row, column: column + length })]) length++;
  return length;
}

/** Finds an empty stretch for a new field and its name: below the others if possible. */
function placeAnywhere(screen: Screen, field: Field): Screen | undefined {
  const free = freeCells(screen);
  const lowest = Math.max(LIMITS.firstRow - 1, ...screen.fields.map(({ row }) => row));
  const ruled = (row: number) => /[─═]/.test(screen.picture[row - LIMITS.firstRow] ?? '');
  const rows = Array.from(
    { length: LIMITS.lastRow - LIMITS.firstRow + 1 },
    (_, i) => LIMITS.firstRow + i,
  ).filter((row) => !ruled(row));
  for (const row of [...rows.filter((r) => r > lowest), ...rows.filter((r) => r <= lowest).reverse()]) {
    // The first choice lines the new field up under the lowest one.
    const under =
      (screen.fields.find((other) => other.row === lowest)?.column ?? 0) - cellCount(promptOf(field)) - 3;
    const columns = Array.from({ length: SCREEN_COLUMNS - 2 }, (_, i) => i + 2);
    for (const column of under >= 1 ? [under, ...columns] : columns) {
      const room = runOf(free, row, column) - cellCount(promptOf(field)) - 4;
      if (room < Math.min(field.length, 10)) continue;
      const window = Math.min(field.length, room, LIMITS.shownCells);
      const placed = { ...field, row, column: column + cellCount(promptOf(field)) + 3, window };
      const line = row - LIMITS.firstRow;
      const picture = Array.from({ length: Math.max(screen.picture.length, line + 1) }, (_, i) =>
        trimPadding(overlay(screen.picture[i] ?? '', column, i === line ? promptOf(field) : '')),
      );
      return { picture, fields: screen.fields.map((other) => (other === field ? placed : other)) };
    }
  }
  return undefined;
}

const lineAt = ({ picture }: Screen, row: number) => picture[row - LIMITS.firstRow] ?? '';
const isSuperfield = (field: Field) => shownCells(field) > LIMITS.shownCells;

function withLine(screen: Screen, row: number, line: string): Screen {
  const lines = Math.max(screen.picture.length, row - LIMITS.firstRow + 1);
  const picture = Array.from({ length: lines }, (_, i) => screen.picture[i] ?? '');
  return { ...screen, picture: picture.with(row - LIMITS.firstRow, trimPadding(line)) };
}

/** A line's upright strokes alone: the sides of whatever frames it runs through. */
function sidesOf(line: string): string {
  return [...line]
    .map((character) => (character === '|' || armsOf(character)?.[2] ? sideFor(character) : ' '))
    .join('');
}

function sideFor(character: string): string {
  const weight = armsOf(character)?.[2];
  return weight ? boxCharacter([weight, 0, weight, 0]) : character;
}

/** The text left of a field, back to a frame, another field or a gap. `start` counts from 0. */
function labelOf(screen: Screen, { row, column }: Field) {
  const left = trimPadding(spaced(lineAt(screen, row)).slice(0, Math.max(0, column - 2)));
  const text = /(?:[^ |─-╬]+ )*[^ |─-╬]+$/.exec(left)?.[0] ?? '';
  return { text, start: left.length - text.length, end: left.length };
}

/** The labels of a column of fields are flush left if they start together and do not end together. */
function labelsAreFlushLeft(screen: Screen, anchor: Field): boolean {
  const labels = screen.fields
    .filter(({ row, column }) => row > 0 && column === anchor.column)
    .map((field) => labelOf(screen, field));
  const together = (edge: 'start' | 'end') => new Set(labels.map((label) => label[edge])).size;
  return together('start') < together('end');
}

/** Writes a name as `anchor`'s label is written, on `field`'s row. The field moves right if the name needs that. */
function labelled(screen: Screen, field: Field, anchor: Field, model: Screen): Screen | undefined {
  const [{ row }, name] = [field, promptOf(field)];
  const label = labelOf(model, anchor);
  const end = label.text ? label.end : anchor.column - 3;
  const free = freeCells({ ...screen, fields: screen.fields.filter((other) => other !== field) });
  let start = labelsAreFlushLeft(model, anchor) ? label.start : end - cellCount(name);
  let earliest = end;
  while (earliest > 0 && free[cellNumber({ row, column: earliest })]) earliest--;
  start = Math.max(start, earliest);
  const column = Math.max(anchor.column, start + cellCount(name) + 2);
  const room = runOf(free, row, start + 1) - (column - start);
  const wanted = Math.min(shownCells(field), LIMITS.shownCells);
  if (
    room < Math.min(wanted, 10) ||
    (isSuperfield(field) && field.row === anchor.row && column > anchor.column)
  )
    return undefined;
  const window =
    field.length > LIMITS.fieldBytes || (isSuperfield(field) && field.row === anchor.row)
      ? field.length
      : Math.min(wanted, room);
  const placed = {
    ...field,
    column,
    window: window === shownCells(field) && field.row === anchor.row ? field.window : window,
  };
  const fields = screen.fields.map((other) => (other === field ? placed : other));
  return withLine({ ...screen, fields }, row, overlay(lineAt(screen, row), start, name));
}

/** Opens an empty row, by moving down what lies below; undefined if the screen is full. */
function withRowAt(screen: Screen, row: number): Screen | undefined {
  const used = screen.picture.findLastIndex((line) => line.trim() !== '') + 1;
  if (used >= LIMITS.pictureLines || screen.fields.some((field) => field.row >= LIMITS.lastRow))
    return undefined;
  const { picture } = withLine(screen, row - 1, lineAt(screen, row - 1));
  return {
    picture: picture
      .toSpliced(row - LIMITS.firstRow, 0, trimPadding(sidesOf(lineAt(screen, row - 1))))
      .slice(0, LIMITS.pictureLines),
    fields: screen.fields.map((field) => (field.row >= row ? { ...field, row: field.row + 1 } : field)),
  };
}

/** Puts a new field under the lowest row of fields and in line with them, so inside their frame. */
function placeInLine(screen: Screen, field: Field): Screen | undefined {
  const others = screen.fields.filter((other) => other.row > 0 && !isSuperfield(other));
  const [anchor] = others.toSorted((a, b) => b.row - a.row || a.column - b.column);
  if (!anchor || anchor.row >= LIMITS.lastRow || field.length > LIMITS.fieldBytes) return undefined;
  const row = anchor.row + 1;
  const vacant = !/[^ |│║]/.test(lineAt(screen, row)) && screen.fields.every((other) => other.row !== row);
  const opened = withRowAt(screen, row) ?? (vacant ? screen : undefined);
  const placed = { ...field, row };
  const fields = opened?.fields.with(screen.fields.indexOf(field), placed);
  return opened && fields && labelled({ ...opened, fields }, placed, anchor, screen);
}

/** Changes a field's label too, where that was the field's old name or heading and the new one has room. */
export function relabelled(screen: Screen, index: number, oldName: string, oldHeading?: string): Screen {
  const field = at(screen.fields, index);
  const { text, start } = labelOf(screen, field);
  const bare = (name: string) => name.toUpperCase().replace(/[#:. ]+$/, '');
  const was = { ...field, name: oldName, heading: oldHeading };
  if (field.name === oldName && labelFor(field) === labelFor(was)) return screen;
  if (bare(text) !== bare(oldName) && bare(text) !== bare(promptOf(was))) return screen;
  const cleared = withLine(
    screen,
    field.row,
    overlay(lineAt(screen, field.row), start, ' '.repeat(text.length)),
  );
  return labelled(cleared, field, field, screen) ?? screen;
}

function grown(screen: Screen, index: number): Screen {
  const field = at(screen.fields, index);
  const shown = shownCells(field);
  const room = Math.max(0, runOf(freeCells(screen), field.row, field.column + shown + 1) - 1);
  const window = Math.min(field.length, LIMITS.shownCells, shown + room);
  return { ...screen, fields: screen.fields.with(index, { ...field, window }) };
}

/**
 * Keeps a screen that someone has drawn: each of the `widened` fields grows while there is room,
 * and fields with no position go in empty space. Undefined if they cannot.
 */
export function extendedScreen({ fields, picture }: Screen, widened: readonly number[]): Screen | undefined {
  const placed = fields.filter(({ row }) => row > 0);
  if (placed.length === 0) return undefined;
  const drawn = picture.length > 0 ? picture : at(screenLayout({ fields: placed, picture }).pictures, 0);
  let screen: Screen | undefined = widened.reduce(grown, { fields, picture: drawn });
  for (const [index, { row }] of fields.entries()) {
    if (!screen || row > 0) continue;
    const field: Field = at(screen.fields, index);
    screen = placeInLine(screen, field) ?? placeAnywhere(screen, field);
  }
  return screen;
}
