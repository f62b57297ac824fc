import { cellCount, sliceCells } from '../cells.ts';
import type { CodePage } from '../format/code-page.ts';
import type { Definition, Field } from '../format/fields.ts';
import { labelFor } from '../format/fields.ts';
import { LIMITS, SCREEN_COLUMNS } from '../format/limits.ts';
import { at, overlay, trimPadding } from '../text.ts';
import { asciiFrames } from './boxes.ts';
import { cellNumber } from './layout.ts';

export type Screen = Pick<Definition, 'fields' | 'picture'>;

/** Rows 4 to 21: the frame's top takes row 3. */
const FRAMED_ROWS = LIMITS.lastRow - LIMITS.firstRow;
const INNER_CELLS = SCREEN_COLUMNS - 2;
const MOST_COLUMNS = 4;
const LEAST_WINDOW = 8;
const LONGEST_SUPERFIELD_LABEL = 60;

/** Gives each column the width that it needs, taking from the widest until they all fit. */
function windowWidths(columns: Field[][], room: number): number[] {
  const widths = columns.map((column) =>
    Math.min(LIMITS.shownCells, Math.max(...column.map((f) => f.length))),
  );
  for (let total = widths.reduce((a, b) => a + b); total > room; total--) {
    const widest = widths.indexOf(Math.max(...widths));
    widths[widest] = at(widths, widest) - 1;
  }
  return widths;
}

/** Gives each column the width of its longest label. Headings are shortened only to leave each field a few cells. */
function labelWidths(columns: Field[][], room: number): number[] {
  const widths = columns.map((column) => Math.max(...column.map((field) => cellCount(labelFor(field)))));
  const windows = windowWidths(columns, Infinity).reduce(
    (sum, width) => sum + Math.min(width, LEAST_WINDOW),
    0,
  );
  while (widths.reduce((a, b) => a + b) + windows > room && Math.max(...widths) > LIMITS.nameBytes) {
    const widest = widths.indexOf(Math.max(...widths));
    widths[widest] = at(widths, widest) - 1;
  }
  return widths;
}

export function shortened(label: string, width: number): string {
  return cellCount(label) > width ? `${sliceCells(label, 0, width - 2)}..` : label;
}

function framed(fields: readonly Field[], mostRows: number, title: string): Screen {
  const columnCount = Math.ceil(fields.length / mostRows);
  const rows = Math.ceil(fields.length / columnCount);
  const columns = Array.from({ length: Math.ceil(fields.length / rows) }, (_, i) =>
    fields.slice(i * rows, (i + 1) * rows),
  );
  const gap = columnCount < MOST_COLUMNS ? 1 : 0;
  const labels = labelWidths(columns, INNER_CELLS - gap - columns.length * (3 + gap)).map(
    (width) => width + gap,
  );
  const widths = windowWidths(columns, INNER_CELLS - gap - labels.reduce((sum, n) => sum + n + 3, 0));
  const step = rows * 2 + 1 <= mostRows ? 2 : 1;
  const margin = rows * step + 2 <= mostRows + step - 1 ? 1 : 0;
  const height = (rows - 1) * step + 1 + 2 * margin;
  const lines = new Array<string>(height).fill(`║${' '.repeat(INNER_CELLS)}║`);
  let left = 2;
  const placed = columns.flatMap((column, c) => {
    const [label, width] = [at(labels, c), at(widths, c)];
    const from = left;
    left += label + width + 3;
    return column.map((field, r) => {
      const line = margin + r * step;
      const text = shortened(labelFor(field), label - gap);
      lines[line] = overlay(at(lines, line), from + label - gap - cellCount(text), text);
      const row = LIMITS.firstRow + 1 + line;
      return { ...field, row, column: from + label + 2, window: Math.min(field.length, width) };
    });
  });
  const rule = '═'.repeat(INNER_CELLS);
  const top = overlay(`╔${rule}╗`, 2, title ? ` ${title} ` : '');
  return { fields: placed, picture: [top, ...lines, `╚${rule}╝`] };
}

/** A superfield runs the full width of the screen, so it goes below the frame. */
function withSuperfield(fields: readonly Field[], superfield: Field, title: string): Screen {
  const label = shortened(labelFor(superfield), LONGEST_SUPERFIELD_LABEL);
  const column = cellCount(label) + 3;
  const needed = Math.ceil((column + superfield.length) / SCREEN_COLUMNS);
  let screen: Screen = { fields: [], picture: [] };
  if (fields.length > 0) {
    const fewest = Math.ceil(fields.length / (fields.length > 48 ? MOST_COLUMNS : 3));
    screen = framed(fields, Math.max(fewest, FRAMED_ROWS - 1 - needed), title);
  }
  // The frame gives up its bottom, then its top, when the fields need every row.
  while (screen.picture.length > FRAMED_ROWS) {
    const top = screen.picture.at(-1)?.startsWith('║');
    const moved = screen.fields.map((field) => ({ ...field, row: field.row - (top ? 1 : 0) }));
    screen = { fields: moved, picture: top ? screen.picture.slice(1) : screen.picture.slice(0, -1) };
  }
  const row = LIMITS.firstRow + screen.picture.length;
  return {
    fields: [...screen.fields, { ...superfield, row, column, window: superfield.length }],
    picture: [...screen.picture, label],
  };
}

/** The field with its heading as a screen in this code page can show it, or with none. */
export function withDrawableHeading({ heading, ...field }: Field, page: CodePage): Field {
  const label = heading && page.adapt(heading).text;
  return label && page.has(label) && !/\p{Cc}/u.test(label) ? { ...field, heading: label } : field;
}

/** Lays out 1 to 70 fields on one framed screen, with columns and windows as needed. */
export function tidyScreen(given: readonly Field[], title: string, page: CodePage): Screen {
  const fields = given.map((field) => withDrawableHeading(field, page));
  const last = at(fields, fields.length - 1);
  const heading = page.has(title) ? sliceCells(title, 0, 70) : '';
  const screen =
    last.length > LIMITS.fieldBytes
      ? withSuperfield(fields.slice(0, -1), last, heading)
      : framed(fields, FRAMED_ROWS, heading);
  const placed = screen.fields.map(({ row, column, window }, i) => ({
    ...at(given, i),
    row,
    column,
    window,
  }));
  return { fields: placed, picture: page.has('╔') ? screen.picture : screen.picture.map(asciiFrames) };
}

/** Whether a screen is just as `tidyScreen` made it, so that laying it out again loses nobody's work. */
export function isTidy({ fields, picture, description }: Definition, page: CodePage): boolean {
  if (fields.length > LIMITS.fields) return false;
  const tidy = tidyScreen(fields, description, page);
  const drawn = (lines: string[]) => lines.map(trimPadding).join('\n');
  return (
    drawn(tidy.picture) === drawn(picture) &&
    tidy.fields.every((field, i) => cellNumber(field) === cellNumber(at(fields, i)))
  );
}

/** A tidy screen in which each field shows no more cells than `most` allows it. */
export function tidyScreenWithin(
  fields: readonly Field[],
  title: string,
  page: CodePage,
  most: (field: Field, index: number) => number,
): Screen {
  const screen = tidyScreen(fields, title, page);
  const narrowed = (field: Field, i: number) =>
    field.length > LIMITS.fieldBytes
      ? field
      : { ...field, window: Math.min(field.window, most(at(fields, i), i)) };
  return { ...screen, fields: screen.fields.map(narrowed) };
}
