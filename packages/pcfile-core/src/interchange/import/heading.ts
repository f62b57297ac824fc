import type { StoredField } from '../../format/fields.ts';
import { quoted } from '../../text.ts';
import { matchColumns } from '../table/column-names.ts';
import type { Table } from '../table/table.ts';

export interface Heading {
  /** Undefined when the file has no names. */
  names?: string[];
  /** The last row that is not data; 0 if there is none. */
  row: number;
  /** The number of columns. */
  width: number;
  notes: string[];
  /** Rows above the names that look like records, not titles. */
  doubts?: string[];
}

type Rows = string[][];

const HEADING_ROWS = 20;
const filled = (cells: string[]) => cells.filter((cell) => cell.trim() !== '').length;
const shown = (cells: string[]) => quoted(cells.filter(Boolean).join(', '));

/** Names are words: numbers, dates and addresses are data. */
function looksLikeNames(cells: string[], below: Rows): boolean {
  const year = (cell = '') => /^(19|20)\d\d$/.test(cell.trim());
  const numbered = (cell = '') => /^\d+[ ,]/.test(cell);
  return !cells.some((cell, i) => {
    // Years make fair names, above columns that hold something else.
    if (year(cell)) return below.length === 0 || below.some((row) => year(row[i]));
    if (numbered(cell) && below.some((row) => numbered(row[i]))) return true;
    return /^[\s$€£(+-]*\d[\d\s.,:/()%-]*$|\S@\S+\.|^ .* {2}$/.test(cell);
  });
}

function namedRow(rows: Rows, fields: readonly StoredField[]): number {
  const scores = rows.slice(0, HEADING_ROWS).map((cells, i) => {
    const matched = matchColumns(cells, fields).filter((field) => field !== undefined).length;
    // Further down, one cell that happens to equal a field's name is more likely to be data.
    const titlesAbove = rows.slice(0, i).every((above) => filled(above) < filled(cells));
    return i === 0 || (matched * 2 > filled(cells) && (titlesAbove || matched > 1)) ? matched : 0;
  });
  const best = Math.max(0, ...scores);
  return best > 0 ? scores.indexOf(best) : -1;
}

function firstFullRow(rows: Rows): number {
  const usual = rows.map(filled).sort((a, b) => a - b)[Math.floor(rows.length * 0.75)] ?? 0;
  const isTitle = (cells: string[]) => {
    const blankCorner = cells[0] === '' && filled(cells) === usual - 1;
    const sparse = filled(cells) === 1 || filled(cells) * 2 < usual || cells.length < usual;
    return filled(cells) < usual && sparse && !blankCorner;
  };
  const first = rows.slice(0, HEADING_ROWS).findIndex((cells) => !isTitle(cells));
  // "Name" above "Smith, John" is one column with commas in it, not a title above two.
  const prose =
    first === 1 && rows[0]?.length === 1 && rows[1]?.slice(1).every((cell) => cell.startsWith(' '));
  return prose ? 0 : Math.max(0, first);
}

function withoutNames(
  table: Table,
  rows: Rows,
  fields: readonly StoredField[] | undefined,
  notes: string[],
): Heading {
  const lengths = rows.map((cells) => cells.length).sort((a, b) => a - b);
  const usual = table.format === 'xlsx' ? lengths.at(-1) : lengths[lengths.length >> 1];
  const used = Math.max(0, ...rows.map((cells) => cells.findLastIndex(Boolean) + 1));
  const most = table.names === null ? fields?.length : Math.max(used, fields?.length ?? 0);
  return { row: 0, width: Math.min(usual ?? 0, most ?? Infinity), notes };
}

/** Finds the row of names among a table's first rows, below any titles. `header` is the user's word on it. */
export function findHeading(
  table: Table,
  sample: [string[], number][],
  header?: boolean,
  fields?: readonly StoredField[],
): Heading {
  const rows = sample.map(([cells]) => cells);
  if (table.names) return { names: table.names, row: 0, width: table.names.length, notes: [] };
  if (table.names === null || header === false || rows.length === 0)
    return withoutNames(table, rows, fields, []);
  const byName = fields ? namedRow(rows, fields) : -1;
  const index = byName >= 0 ? byName : header ? 0 : firstFullRow(rows);
  const [cells = [], row = 0] = sample[index] ?? [];
  if (byName < 0 && !header && !looksLikeNames(cells, rows.slice(index + 1))) {
    return withoutNames(table, rows, fields, [
      'The file seems to have no row of names, so every row is taken as a record.',
    ]);
  }
  const [notes, doubts]: [string[], string[]] = [[], []];
  for (const [above, number] of sample.slice(0, index)) {
    if (header || filled(above) < filled(cells))
      notes.push(`Row ${number} is taken as a title, and skipped: ${shown(above)}.`);
    else
      doubts.push(
        `Row ${number}: ${shown(above)} looks like a record, but stands above the names in row ${row}.`,
      );
  }
  if (byName < 0 && (fields || index > 0))
    notes.push(`Row ${row} is taken as the names, not as a record: ${shown(cells)}.`);
  const width =
    table.format === 'xlsx' ? Math.max(...rows.slice(index).map((below) => below.length)) : cells.length;
  return {
    names: Array.from({ length: width }, (_, i) => cells[i]?.trim() ?? ''),
    row,
    width,
    notes,
    doubts,
  };
}
