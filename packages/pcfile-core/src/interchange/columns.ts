import type { StoredField } from '../format/definition.ts';
import { quoted } from '../text.ts';
import { dbfNames } from './dbf-format.ts';
import type { Table } from './table.ts';
import { uniqueNames } from './writer.ts';

/** For each column, the number of the field that it fills. */
export type Mapping = (number | undefined)[];

const loosely = (name: string) =>
  name
    .normalize('NFD')
    .toUpperCase()
    .replace(/[^\p{L}\d]/gu, '');

/** A column's name as a new field would get it. */
export function fieldNameFor(name: string, index: number, numeric: boolean): string {
  const stem = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/ß/g, 'ss')
    .replace(/\W+/g, '_')
    .replace(/^_+|_+$/g, '');
  const valid = /^[\w#]+$/.test(name) && !name.endsWith('#') ? name : stem;
  const named = valid.replace(/^(?=\d)/, '_') || `FIELD${index + 1}`;
  return numeric ? `${named.slice(0, 11)}#` : named.slice(0, 12).replace(/#$/, '_');
}

/** Pairs columns with fields by name: exactly if possible, else whatever the case, spacing or `#`. */
export function matchColumns(names: readonly string[], fields: readonly StoredField[]): Mapping {
  const own = fields.map(({ name }) => name);
  const [unique, short] = [uniqueNames(own), dbfNames(own)];
  const tests: ((name: string, field: StoredField, column: number) => boolean)[] = [
    (name, field) => name === field.name || name === unique[field.index],
    (name, field) => name.trim().toUpperCase() === field.name.toUpperCase(),
    (name, field) => name === short[field.index],
    (name, field) => loosely(name) !== '' && loosely(name) === loosely(field.name),
    (name, field, column) =>
      name.trim() !== '' && loosely(fieldNameFor(name, column, field.numeric)) === loosely(field.name),
  ];
  const mapping: Mapping = names.map(() => undefined);
  for (const test of tests) {
    names.forEach((name, column) => {
      mapping[column] ??= fields.find(
        (field) => !mapping.includes(field.index) && test(name, field, column),
      )?.index;
    });
  }
  return mapping;
}

export interface Heading {
  /** Undefined when the file has no names. */
  names?: string[];
  /** The last row that is not data; 0 if there is none. */
  row: number;
  /** The number of columns. */
  width: number;
  notes: string[];
}

const HEADING_ROWS = 20;
const filled = (cells: string[]) => cells.filter((cell) => cell.trim() !== '').length;

/** Names are words: numbers, dates and addresses are data. */
function looksLikeNames(cells: string[], below: string[][]): boolean {
  const isData = (cell: string) => /^[\s$€£(+-]*\d[\d\s.,:/()%-]*$|\S@\S+\.|^ .* {2}$/.test(cell);
  if (!cells.some(isData)) return true;
  // Years make fair names, above columns that hold something else.
  const year = (cell = '') => /^(19|20)\d\d$/.test(cell.trim());
  return (
    below.length > 0 &&
    cells.every((cell, i) => !isData(cell) || (year(cell) && !below.some((row) => year(row[i]))))
  );
}

function namedRow(rows: string[][], fields: readonly StoredField[]): number {
  const scores = rows.slice(0, HEADING_ROWS).map((cells, i) => {
    const matched = matchColumns(cells, fields).filter((field) => field !== undefined).length;
    // Further down, one cell that happens to equal a field's name is more likely to be data.
    const titlesAbove = rows.slice(0, i).every((above) => filled(above) < filled(cells));
    return i === 0 || (matched * 2 > filled(cells) && (titlesAbove || matched > 1)) ? matched : 0;
  });
  const best = Math.max(0, ...scores);
  return best > 0 ? scores.indexOf(best) : -1;
}

function firstFullRow(rows: string[][]): number {
  const counts = rows.map(filled).sort((a, b) => a - b);
  const usual = counts[Math.floor(counts.length * 0.75)] ?? 0;
  const isTitle = (cells: string[]) =>
    filled(cells) < usual && (filled(cells) === 1 || filled(cells) * 2 < usual);
  return Math.max(
    0,
    rows.slice(0, HEADING_ROWS).findIndex((cells) => !isTitle(cells)),
  );
}

/** Finds the row of names among a table's first rows, below any titles. */
export function findHeading(
  table: Table,
  sample: [string[], number][],
  header?: boolean,
  fields?: readonly StoredField[],
): Heading {
  const rows = sample.map(([cells]) => cells);
  if (table.names) return { names: table.names, row: 0, width: table.names.length, notes: [] };
  const unnamed = (notes: string[]): Heading => {
    const lengths = rows.map((cells) => cells.length).sort((a, b) => a - b);
    const usual = table.format === 'xlsx' ? lengths.at(-1) : lengths[lengths.length >> 1];
    const used = Math.max(0, ...rows.map((cells) => cells.findLastIndex(Boolean) + 1));
    const most = table.names === null ? fields?.length : Math.max(used, fields?.length ?? 0);
    return { row: 0, width: Math.min(usual ?? 0, most ?? Infinity), notes };
  };
  if (table.names === null || header === false || rows.length === 0) return unnamed([]);
  const byName = fields ? namedRow(rows, fields) : -1;
  const index = byName >= 0 ? byName : firstFullRow(rows);
  const [cells = [], row = 0] = sample[index] ?? [];
  if (byName < 0 && !header && !looksLikeNames(cells, rows.slice(index + 1))) {
    return unnamed(['The file seems to have no row of names, so every row is taken as a record.']);
  }
  const titles = sample
    .slice(0, index)
    .map(
      ([above, number]) =>
        `Row ${number} is taken as a title, and skipped: ${quoted(above.join(' ').trim())}.`,
    );
  const width =
    table.format === 'xlsx' ? Math.max(...rows.slice(index).map((below) => below.length)) : cells.length;
  const names = Array.from({ length: width }, (_, i) => cells[i]?.trim() ?? '');
  return { names, row, width, notes: titles };
}
