import { basename } from 'node:path';
import { PcFileError } from '../../errors.ts';
import { matchColumns } from '../../formats/table/column-names.ts';
import { hasSheets } from '../../formats/table/format-names.ts';
import { INPUT_LIMITS, pastLimit, type Table, type TableSource } from '../../formats/table/table.ts';
import { at, quoted } from '../../text.ts';
import { evidenceOf, filledCells, joinedNames, type Rows } from './heading-words.ts';

export interface Heading {
  /** Undefined when the file has no names. */
  names?: string[];
  /** The first row of names, and the last row that is not data; 0 if there is none. */
  namesRow?: number;
  row: number;
  /** The titles and the names as written, which each page may repeat. */
  lines?: Rows;
  width: number;
  notices: string[];
  /** Rows that could be titles, names or records. */
  doubts?: string[];
}

const HEADING_ROWS = 20;
const filled = (cells: string[] = []) => filledCells(cells).length;

/** The row that has most of a database's names. Below the first, one name alone is more likely data. */
function namedRow(rows: Rows, matches: (cells: string[]) => number): number {
  const scores = rows.slice(0, HEADING_ROWS).map((cells, i) => {
    const [matched, underTitles] = [matches(cells), rows.slice(0, i).every((r) => filled(r) < filled(cells))];
    return i === 0 || (matched * 2 > filled(cells) && (underTitles || matched > 1)) ? matched : 0;
  });
  return scores.some(Boolean) ? scores.indexOf(Math.max(...scores)) : -1;
}

/** Where the names would be: in the first row that spans the table, unless the next has as good a claim. */
function likelyRow(rows: Rows, isSetApart: (index: number) => boolean, padRows?: boolean): number {
  const widths = rows.map(filled).sort((a, b) => a - b);
  // Titles and footnotes may outnumber the records, but one row alone sets no width above two.
  const usual = Math.max(widths.at(-2) ?? 0, Math.min(2, at(widths, rows.length - 1)));
  const isNarrow = (cells: string[]) => filled(cells) < usual - (cells[0] ? 0 : 1);
  const first = Math.max(
    0,
    rows.slice(0, HEADING_ROWS).findIndex((cells) => !isNarrow(cells)),
  );
  const [cells = [], next = []] = rows.slice(first);
  const [own, rival] = [evidenceOf(rows.slice(first)), evidenceOf(rows.slice(first + 1))];
  const isSentence = cells.slice(1).every((cell) => /^ \S+ /.test(cell)) && !next[1]?.startsWith(' ');
  const standsOut = cells.length > 1 ? isSentence : isSetApart(first + 1) && !isSetApart(first + 2);
  // One word among figures, such as `waived`, is ordinary below a row that has nothing of a title.
  const isTitleLike = cells.length !== next.length || cells.some((cell) => /^ |\d\D\d/.test(cell));
  const headsToo = rival.headsAlone && (rival.heads > 1 || isTitleLike);
  const isRival = !rival.hasFigures && filled(next) >= usual && (headsToo || standsOut);
  if (isRival && !joinedNames(rows.slice(first))) return first + 1;
  // A narrower row above a record is a row of names with gaps.
  const hasGaps = first > 0 && filled(rows[first - 1]) > 1 && !isSetApart(first);
  if (hasGaps && joinedNames(rows.slice(first - 1))) return first - 1;
  if (own.hasFigures && !own.couldName) return Math.max(0, first - 1);
  return hasGaps && !own.heads && (padRows || rows[first - 1]?.length === cells.length) ? first - 1 : first;
}

/** Finds the row of names among a table's first rows. A row above it is skipped only if it cannot be a record. */
export function findHeading(
  table: Table,
  first: [string[], number][],
  source: Omit<TableSource, 'name'>,
): Heading {
  const { header, headerRow, fields, setAside, keepRows } = source;
  if (table.names) return { names: table.names, row: 0, width: table.names.length, notices: [] };
  const sample = first.filter(([, row]) => !setAside?.includes(row) && !keepRows?.includes(row));
  // No name is longer, and a long note would slow every test below.
  const { nameCharacters } = INPUT_LIMITS;
  const rows = sample.map(([cells]) => cells.map((cell) => cell.slice(0, nameCharacters)));
  const isPadded = hasSheets(table.format) || source.padRows;
  const withoutNames = (...notices: string[]): Heading => {
    const lengths = first.map(([cells]) => cells.length).sort((a, b) => a - b);
    const used = Math.max(fields?.length ?? 0, ...first.map(([cells]) => cells.findLastIndex(Boolean) + 1));
    const most = table.names === null ? (fields?.length ?? Infinity) : used;
    return { row: 0, width: Math.min(lengths.at(isPadded ? -1 : lengths.length >> 1) ?? 0, most), notices };
  };
  if (table.names === null || header === false || rows.length === 0) return withoutNames();
  const told = sample.findIndex(([, row]) => row === headerRow);
  if (headerRow !== undefined && told < 0)
    throw new PcFileError('bad-value', `Row ${headerRow} is blank, or not among the first ${rows.length}.`);
  const matches = (names: string[]) =>
    fields ? matchColumns(names, fields).filter((field) => field !== undefined).length : 0;
  const known = told >= 0 ? told : matches(at(rows, 0)) === fields?.length ? 0 : namedRow(rows, matches);
  const rowAt = (index: number) => sample[index]?.[1] ?? 0;
  const isSetApart = (index: number) => rowAt(index) - rowAt(index - 1) > 1;
  const isTold = known >= 0 || header === true;
  let index = isTold ? Math.max(0, known) : likelyRow(rows, isSetApart, isPadded);
  if (told < 0 && index > 0 && !isSetApart(index) && joinedNames(rows.slice(index - 1))) index--;
  const [cells, row] = at(sample, index);
  const { heads, hasFigures, couldName, recurs } = evidenceOf(rows.slice(index));
  if (!isTold && hasFigures && !couldName && !heads)
    return withoutNames('The file seems to have no row of names, so every row is taken as a record.');
  if (cells.some((cell) => cell.length > nameCharacters))
    throw pastLimit(
      { name: basename(source.path) },
      'a heading is over # characters long',
      nameCharacters,
      row,
    );

  const joined = told < 0 ? joinedNames(rows.slice(index)) : undefined;
  const last = joined ? index + 1 : index;
  const text = (i: number) => quoted(filledCells(at(rows, i)).join(', '));
  const doubts = rows.slice(0, header || told >= 0 ? 0 : index).flatMap((above, i) => {
    const isUneven = !hasSheets(table.format) && above.length !== cells.length;
    const isNarrow = filled(above) < filled(joined ?? cells);
    const isAlone = isNarrow && filled(above) === 1;
    const isApart = rowAt(index) - rowAt(i) > index - i;
    if ((isNarrow && isApart) || ((isTold || heads) && (isAlone || isUneven))) return [];
    return `Row ${rowAt(i)} may be a record, the names, or a title above those in row ${row}: ${text(i)}.`;
  });
  const mayBeRecord = heads ? hasFigures && !couldName : hasFigures || recurs;
  if (mayBeRecord && !isTold && !joined)
    doubts.push(`Row ${row} may be the names, or a record: ${text(index)}.`);
  // An existing database may know the columns by either row alone.
  const names = joined
    ? at(
        [joined, cells, at(rows, last)].sort((a, b) => matches(b) - matches(a)),
        0,
      )
    : cells;
  const width = isPadded ? Math.max(...rows.slice(index).map(({ length }) => length)) : cells.length;
  return {
    names: Array.from({ length: width }, (_, i) => names[i]?.trim() ?? ''),
    namesRow: row,
    row: rowAt(last),
    lines: rows.slice(0, last + 1),
    width,
    notices: fields && !isTold ? [`Row ${row} is taken as the names, not as a record: ${text(index)}.`] : [],
    doubts,
  };
}
