import type { Disk } from '../../disk/disk.ts';
import { PcFileError } from '../../errors.ts';
import type { CodePage } from '../../format/code-page.ts';
import type { Definition, StoredField } from '../../format/fields.ts';
import type { Job } from '../../job.ts';
import { grouped } from '../../text.ts';
import type { FieldType } from '../../types/field-type.ts';

/** A workbook's number that has a format. */
export interface FormattedCell {
  /** Its exact value, without a currency, and as a fraction if it is a percentage. */
  bare: string;
  shown(): string;
  /** Its format is that of a length of time, so 3:45 is no time of day. */
  elapsed?: boolean;
}

/** What a format knows of a row, beyond its text. It is valid only during the visit. */
export interface RowFacts {
  /** Why the row may be no record, or no whole one, as in "is cut off". The person is asked. */
  doubt?: string;
  /** Flags the cells that the format itself holds as numbers. */
  numbers?: boolean[];
  formatted?: (FormattedCell | undefined)[];
  /** The text's code units, and where each cell begins in them, from `first` on; -1 for one that is not there as it stands. */
  units?: { codes: Uint16Array; starts: Int32Array; first: number };
}

/** `row` counts from 1, as a spreadsheet would show it. */
export type RowVisitor = (cells: string[], row: number, facts?: RowFacts) => void;

/** Some of a file's text in one encoding. */
export interface Reading {
  encoding: string;
  sample: string;
}

/** Another program's definition, with a field for each column. Its places need not lie on one screen. */
export interface SourceDesign extends Omit<Definition, 'dialect'> {
  codePage: number;
  /** What a database that is made from it cannot keep. */
  notices: string[];
}

/** What a format says of a column. A length of 0 is not known. */
export interface SourceColumn {
  numeric: boolean;
  length: number;
  heading?: string;
  type?: FieldType;
}

/** A file as rows of text. It can be read any number of times, and is never held whole. */
export interface FileTable {
  encoding?: string;
  delimiter?: string;
  /** Set when the format itself names the columns; null when it has no names at all. */
  names?: string[] | null;
  /** Set when the format itself gives the columns' kinds and lengths. */
  columns?: SourceColumn[];
  /** Set when the format has a screen and rules of its own. */
  design?: SourceDesign;
  /** Set when the encoding is too close to call. */
  readings?: Reading[];
  /** A workbook's sheets, and the one that is read. */
  sheets?: string[];
  sheet?: string;
  /** For each column, the last row read so far that has a number with a format. */
  lastFormattedRows?: number[];
  /** Things found while reading that the user should hear. */
  notices: Set<string>;
  /** Stops early once `enough` says so. Blank rows are left out. */
  read(visit: RowVisitor, job: Job, enough?: () => boolean): Promise<void>;
}

export interface Table extends FileTable {
  /** The name of its format. */
  format: string;
  /** The file's date, which is evidence of the century of the dates in it. */
  written?: Date;
}

/** What the user may say about a file; whatever is missing is detected. */
export interface ReadOptions {
  format?: string;
  encoding?: string;
  delimiter?: string;
  /** Whether the file has a row of names. */
  header?: boolean;
  /** The row that has the names. Those above it are skipped. */
  headerRow?: number;
  /** Takes the missing last cells of a short row as blank, also in the row of names. */
  padRows?: boolean;
  /** Rounds a workbook's numbers as the sheet shows them. */
  asShown?: boolean;
  /** Takes a row of totals as a record. */
  keepTotals?: boolean;
  /** Rows that are left out, and rows that are records, whatever they seem to be. */
  setAside?: number[];
  keepRows?: number[];
  /** What becomes of the rows that may or may not be records. */
  doubtfulRows?: 'keep' | 'set-aside';
  /** Leaves formula guards in place. */
  raw?: boolean;
  sheet?: string;
  /** For fixed-width files, and the count for one field a line; by default the database's. */
  widths?: number[];
}

export interface TableSource extends ReadOptions {
  disk: Disk;
  path: string;
  name: string;
  /** Of the database that is imported into, if it exists yet. */
  fields?: readonly StoredField[];
  page: CodePage;
}

export const INPUT_LIMITS = {
  fileBytes: 2 ** 30,
  unpackedBytes: 2 ** 30,
  rowCharacters: 2 ** 20,
  columns: 16_384,
  /** A workbook's table of texts, and any other part but a sheet. */
  sharedTextBytes: 2 ** 28,
  partBytes: 2 ** 25,
  sharedTexts: 2 ** 23,
  /** An XLS file is held whole. */
  xlsBytes: 2 ** 27,
  /** Elements within elements, or JSON's brackets. */
  nesting: 256,
  /** A heading, or a JSON key with those that it is nested in. */
  nameCharacters: 4_096,
  jsonKeys: 1_000,
  sheets: 4_096,
  sheetRows: 2 ** 20,
  /** A sheet's cells may hold this many characters for each byte of the file, or `sheetCharacters` if that is more. */
  growth: 1_000,
  sheetCharacters: 2 ** 25,
  /** Likewise its cells, empty ones too. */
  cellGrowth: 50,
  sheetCells: 2 ** 25,
} as const;

/** `what` ends in the limit's unit, and has # in place of its figure. */
export function pastLimit(
  source: Pick<TableSource, 'name'>,
  what: string,
  limit: number,
  row?: number,
): PcFileError {
  return badInput(source, `${what.replace('#', grouped(limit))}, the most that can be read`, row);
}

export function checkNesting(source: Pick<TableSource, 'name'>, depth: number): void {
  if (depth > INPUT_LIMITS.nesting) throw pastLimit(source, 'it is nested over # deep', INPUT_LIMITS.nesting);
}

export function badInput({ name }: Pick<TableSource, 'name'>, why: string, row?: number): PcFileError {
  return new PcFileError('bad-file', `${name}${row ? `, row ${row}` : ''}: ${why}.`, { line: row });
}

export function checkWidth(source: Pick<TableSource, 'name'>, cells: readonly string[], row: number): void {
  if (cells.length > INPUT_LIMITS.columns)
    throw pastLimit(source, 'it has over # columns', INPUT_LIMITS.columns, row);
}

export async function firstRows(
  table: Pick<FileTable, 'read'>,
  count: number,
  job: Job,
): Promise<[string[], number][]> {
  const rows: [string[], number][] = [];
  let [characters, cellCount] = [0, 0];
  // Each cell of a sample is looked at many times, so a sample is never more than a few of the largest rows.
  const enough = () =>
    rows.length >= count ||
    characters > 8 * INPUT_LIMITS.rowCharacters ||
    cellCount > 4 * INPUT_LIMITS.columns;
  const take: RowVisitor = (cells, row) => {
    if (enough()) return;
    rows.push([cells, row]);
    cellCount += cells.length;
    for (const cell of cells) characters += cell.length;
  };
  await table.read(take, job, enough);
  return rows;
}
