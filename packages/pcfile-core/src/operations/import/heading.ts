import { basename } from 'node:path';
import { PcFileError } from '../../errors.ts';
import type { StoredField } from '../../format/fields.ts';
import { matchColumns } from '../../formats/table/column-names.ts';
import { hasSheets } from '../../formats/table/format-names.ts';
import { INPUT_LIMITS, pastLimit, type Table, type TableSource } from '../../formats/table/table.ts';
import { at, quoted } from '../../text.ts';
import { figureColumns, HEADING_WORDS, isFigure, isYear, type Rows } from './heading-words.ts';
import { joinedHeadings, namesGroups } from './second-heading.ts';
import { isPreamble, isSplitTitle, mayBeTitle, rowAfterPreamble } from './titles.ts';

export interface Heading {
  /** Undefined when the file has no names. */
  names?: string[];
  /** The last row that is not data; 0 if there is none. */
  row: number;
  /** The number of columns. */
  width: number;
  notices: string[];
  /** Rows above the names that could be records, or the names themselves. */
  doubts?: string[];
}

const HEADING_ROWS = 20;
const filled = (cells: string[]) => cells.filter((cell) => cell.trim() !== '').length;
const shown = (cells: string[]) => quoted(cells.filter(Boolean).join(', '));

/** Names are words: numbers, dates and addresses are data. */
function looksLikeNames(cells: string[], below: Rows): boolean {
  const numbered = (cell = '') => /^\d+[ ,]/.test(cell);
  return !cells.some((cell, i) => {
    // Years make fair names, above columns that hold something else.
    if (isYear(cell)) return below.length === 0 || below.some((row) => isYear(row[i]));
    if (numbered(cell) && below.some((row) => numbered(row[i]))) return true;
    return /^[\s$€£(+-]*\d[\d\s.,:/()%-]*$|\S@\S+\.|^ .* {2}$/.test(cell);
  });
}

/** Whether anything shows a row to be names: a word that headings use, or words above a column of figures. */
function provenNames(cells: string[], below: Rows): boolean {
  const figures = new Set(figureColumns(below));
  const isHeading = (cell: string) =>
    cell.split(/[\s_#.:]+/).some((word, _, words) => words.length <= 3 && HEADING_WORDS.test(word));
  return (
    looksLikeNames(cells, below) &&
    cells.some((cell, column) => cell.trim() !== '' && (isHeading(cell) || figures.has(column)))
  );
}

function namedRow(rows: Rows, fields: readonly StoredField[]): number {
  const matchesIn = (cells: string[]) =>
    matchColumns(cells, fields).filter((field) => field !== undefined).length;
  // No row could score higher, so the others need not be matched.
  if (matchesIn(rows[0] ?? []) === fields.length) return 0;
  const scores = rows.slice(0, HEADING_ROWS).map((cells, i) => {
    const matched = matchesIn(cells);
    // Further down, one cell that happens to equal a field's name is more likely to be data.
    const titlesAbove = rows.slice(0, i).every((above) => filled(above) < filled(cells));
    return i === 0 || (matched * 2 > filled(cells) && (titlesAbove || matched > 1)) ? matched : 0;
  });
  const best = Math.max(0, ...scores);
  return best > 0 ? scores.indexOf(best) : -1;
}

/** The first row that is as full as the rows below it. Those above it may be titles. */
function firstFullRow(rows: Rows): number {
  const usual = rows.map(filled).sort((a, b) => a - b)[Math.floor(rows.length * 0.75)] ?? 0;
  const isSparse = (cells: string[]) => {
    const blankCorner = cells[0] === '' && filled(cells) === usual - 1;
    const sparse = filled(cells) === 1 || filled(cells) * 2 <= usual || cells.length < usual;
    return filled(cells) < usual && sparse && !blankCorner;
  };
  return Math.max(
    0,
    rows.slice(0, HEADING_ROWS).findIndex((cells) => !isSparse(cells)),
  );
}

/** Where the names are, when no database's fields show it. */
function likelyRow(rows: Rows, numbers: number[]): { index: number; proven: boolean } {
  let index = Math.max(firstFullRow(rows), rowAfterPreamble(rows, numbers, HEADING_ROWS));
  while (index < HEADING_ROWS && isSplitTitle(rows.slice(index))) index++;
  if (mayBeTitle(rows.slice(index)) && !joinedHeadings(rows.slice(index)))
    return { index: index + 1, proven: false };
  const proven = (row: number) => provenNames(rows[row] ?? [], rows.slice(row + 1));
  if (proven(index)) return { index, proven: true };
  const above = rows.slice(0, index).findLastIndex((_, row) => proven(row));
  if (above >= 0) return { index: above, proven: true };
  return { index: looksLikeNames(rows[index] ?? [], rows.slice(index + 1)) ? index : 0, proven: false };
}

function withoutNames(
  table: Table,
  rows: Rows,
  fields: readonly StoredField[] | undefined,
  notices: string[],
  padRows?: boolean,
): Heading {
  const lengths = rows.map((cells) => cells.length).sort((a, b) => a - b);
  const usual = hasSheets(table.format) || padRows ? lengths.at(-1) : lengths[lengths.length >> 1];
  const used = Math.max(0, ...rows.map((cells) => cells.findLastIndex(Boolean) + 1));
  const most = table.names === null ? fields?.length : Math.max(used, fields?.length ?? 0);
  return { row: 0, width: Math.min(usual ?? 0, most ?? Infinity), notices };
}

/** Finds the row of names among a table's first rows. A row above it is skipped only if it cannot be a record. */
export function findHeading(
  table: Table,
  sample: [string[], number][],
  { header, headerRow, padRows, fields, path }: Omit<TableSource, 'name'>,
): Heading {
  // No name is longer, and a long note would slow every test below.
  const { nameCharacters } = INPUT_LIMITS;
  const rows = sample.map(([cells]) => cells.map((cell) => cell.slice(0, nameCharacters)));
  if (table.names) return { names: table.names, row: 0, width: table.names.length, notices: [] };
  if (table.names === null || header === false || rows.length === 0)
    return withoutNames(table, rows, fields, [], padRows);
  const told = sample.findIndex(([, number]) => number === headerRow);
  if (headerRow !== undefined && told < 0)
    throw new PcFileError('bad-value', `Row ${headerRow} is blank, or not among the first ${rows.length}.`);
  const byName = told < 0 && fields ? namedRow(rows, fields) : told;
  const numbers = sample.map(([, number]) => number);
  const found =
    byName >= 0 || header ? { index: Math.max(0, byName), proven: true } : likelyRow(rows, numbers);
  const belowGroups =
    told < 0 &&
    numbers[found.index - 1] === at(numbers, found.index) - 1 &&
    !isPreamble(at(rows, found.index - 1)) &&
    !isSplitTitle(rows.slice(found.index - 1)) &&
    namesGroups(rows.slice(found.index - 1));
  const { index, proven } = belowGroups ? { index: found.index - 1, proven: true } : found;
  const [cells = [], row = 0] = sample[index] ?? [];
  if (!proven && !looksLikeNames(cells, rows.slice(index + 1))) {
    return withoutNames(
      table,
      rows,
      fields,
      ['The file seems to have no row of names, so every row is taken as a record.'],
      padRows,
    );
  }
  if (cells.some((cell) => cell.length > nameCharacters))
    throw pastLimit({ name: basename(path) }, 'a heading is over # characters long', nameCharacters, row);
  const [notices, doubts]: [string[], string[]] = [[], []];
  const setApart = row - (sample[index - 1]?.[1] ?? 0) > 1;
  const namesWidth = filled(at(rows, found.index));
  for (const [above, number] of sample.slice(0, index)) {
    const narrow = filled(above) === 1 || (!hasSheets(table.format) && above.length < cells.length);
    const isTitle =
      isPreamble(above) ||
      (filled(above) < namesWidth && (setApart || (proven && narrow))) ||
      isSplitTitle([above, ...rows.slice(index)]);
    if (header || told >= 0 || isTitle)
      notices.push(`Row ${number} is taken as a title, and skipped: ${shown(above)}.`);
    else if (filled(above) >= namesWidth && !above.some(isFigure))
      doubts.push(`Row ${number}: ${shown(above)} could be the names, or a title above those in row ${row}.`);
    else
      doubts.push(
        `Row ${number}: ${shown(above)} looks like a record${proven ? '' : ' or the names'}, but stands above the ${proven ? '' : 'likely '}names in row ${row}.`,
      );
  }
  if (byName < 0 && !header && (fields || index > 0 || !proven))
    notices.push(`Row ${row} is taken as the names, not as a record: ${shown(cells)}.`);
  const joined = told < 0 ? joinedHeadings(rows.slice(index)) : undefined;
  const [second = [], secondRow = row] = joined ? (sample[index + 1] ?? []) : [];
  if (joined)
    notices.push(`Row ${secondRow} is taken as ${joined.what}, and joins the headings: ${shown(second)}.`);
  // An existing database may know the columns by either row alone.
  const matches = (names: string[]) =>
    matchColumns(names, fields ?? []).filter((field) => field !== undefined).length;
  const names = joined
    ? at(
        [joined.names, cells, second].sort((a, b) => matches(b) - matches(a)),
        0,
      )
    : cells;
  const width =
    hasSheets(table.format) || padRows
      ? Math.max(...rows.slice(index).map((below) => below.length))
      : cells.length;
  return {
    names: Array.from({ length: width }, (_, i) => names[i]?.trim() ?? ''),
    row: secondRow,
    width,
    notices,
    doubts,
  };
}
