import { PcFileError } from '../errors.ts';
import type { Job } from '../job.ts';
import {
  badInput,
  checkWidth,
  type FileTable,
  firstRows,
  INPUT_LIMITS,
  pastLimit,
  type RowVisitor,
  type TableSource,
} from './table/table.ts';
import { CODEBOOK_SHEET } from './table/writer.ts';

export interface Sheet {
  name: string;
  hidden?: boolean;
  read: FileTable['read'];
}

const SAMPLE_ROWS = 40;
const OLD_SHEET_COLUMNS = 256;
const SHEETS_TRIED = 12;
const COVER_NAME =
  /(?<!\p{L})(cover|summary|read ?me|info|about|contents|index|instructions?|title|intro(duction)?|notes|metadata|overview|dashboard|legend|deckblatt|übersicht|zusammenfassung|inhalt|hinweise|sommaire|résumé|synthèse|portada|resumen|resumo|riepilogo|voorblad|overzicht)(?!\p{L})/iu;
/** A sheet of fewer rows gives way to a later one that holds so many times as much. */
const SMALL = { rows: 10, times: 8 };

export function checkSheetCount(source: TableSource, count: number): void {
  if (count > INPUT_LIMITS.sheets) throw pastLimit(source, 'it has over # sheets', INPUT_LIMITS.sheets);
}

/** Leaves out rows of blanks, and stops a small file that repeats its cells without end. */
function checked(source: TableSource, { read }: Sheet, lastFormattedRows: number[] = []): FileTable['read'] {
  const { growth, sheetCharacters, cellGrowth, sheetCells, rowCharacters } = INPUT_LIMITS;
  const size = source.disk.stat(source.path)?.size ?? 0;
  const most = Math.max(sheetCharacters, growth * size);
  const mostCells = Math.max(sheetCells, cellGrowth * size);
  return (visit, job, enough) => {
    let [total, cellCount] = [0, 0];
    const take: RowVisitor = (cells, row, facts) => {
      checkWidth(source, cells, row);
      const characters = cells.reduce((sum, cell) => sum + cell.length, 0);
      if (characters > rowCharacters)
        throw badInput(source, 'the row is over a million characters long', row);
      total += characters + cells.length;
      if (total > most)
        throw pastLimit(source, "its cells unpack to over # times the file's size", growth, row);
      cellCount += cells.length;
      if (cellCount > mostCells) throw pastLimit(source, 'the sheet has over # cells', mostCells, row);
      facts?.formatted?.forEach((_, column) => {
        lastFormattedRows[column] = Math.max(row, lastFormattedRows[column] ?? 0);
      });
      // A row of no cells at all is how our own workbooks hold a blank record.
      if (cells.length === 0 || cells.some((cell) => cell.trim() !== '')) visit(cells, row, facts);
    };
    return read(take, job, enough);
  };
}

/** A sheet that starts wider than old spreadsheets could be is first only counted, which finds one past a limit quickly. */
async function countIfWide(read: FileTable['read'], job: Job): Promise<void> {
  let [rows, widest] = [0, 0];
  const count: RowVisitor = ({ length }) => {
    rows++;
    widest = Math.max(widest, length);
  };
  await read(count, job, () => rows >= SAMPLE_ROWS && widest <= OLD_SHEET_COLUMNS);
}

/** Whether each row has a label and its value: there is a title, or the values are of several kinds. */
function labelsValues(rows: string[][]): boolean {
  const tabular = rows.filter(({ length }) => length > 1);
  const shapeOf = (value = '') =>
    /\p{L}/u.test(value) ? 'words' : /\d[-/:]\d/.test(value) ? 'date' : 'number';
  const shapes = new Set(tabular.slice(1).map(([, value]) => shapeOf(value)));
  return tabular.every(({ length }) => length === 2) && (rows[0]?.length === 1 || shapes.size > 1);
}

/** The first sheet with data, unless that only introduces a larger table. */
async function likeliest(source: TableSource, sheets: Sheet[], job: Job): Promise<Sheet | undefined> {
  let cover: { sheet: Sheet; size: number } | undefined;
  let [best, small] = [cover, cover];
  for (const sheet of sheets.length > 1 ? sheets.slice(0, SHEETS_TRIED) : []) {
    const sample = await firstRows({ read: checked(source, sheet) }, SAMPLE_ROWS, job).catch(
      (error: unknown) => {
        // A fault in a later sheet is no reason to refuse a table that has been found.
        if (small && error instanceof PcFileError && error.code === 'bad-file') return [];
        throw error;
      },
    );
    const rows = sample.map(([cells]) => cells.filter((cell) => cell.trim() !== ''));
    if (rows.length === 0) continue;
    const cells = rows.flat();
    const tabular = rows.filter(({ length }) => length > 1);
    const size = tabular.flat().length;
    const listsSheets = sheets.some((other) => other !== sheet && cells.includes(other.name));
    const introduces =
      rows.length < SAMPLE_ROWS &&
      (COVER_NAME.test(sheet.name) ||
        (rows[0]?.length === 1 && listsSheets) ||
        (rows.length < 15 && (tabular.length < 2 || labelsValues(rows))));
    const plainCover = cover && COVER_NAME.test(cover.sheet.name) && size > 0;
    if (
      !introduces &&
      (small ? size >= small.size * SMALL.times : !cover || plainCover || size > cover.size)
    ) {
      if (small || rows.length >= SMALL.rows) return sheet;
      small = { sheet, size };
    }
    cover ??= { sheet, size };
    if (!best || size > best.size) best = { sheet, size };
  }
  return (small ?? best)?.sheet ?? sheets[0];
}

/** One sheet of a workbook as a table: the one that was asked for, or else the one that has the records. */
export async function sheetTable(
  source: TableSource,
  sheets: Sheet[],
  notices: Set<string>,
  job: Job,
): Promise<FileTable> {
  const names = sheets.map(({ name }) => name);
  const listed = names.map((name) => `"${name}"`).join(', ');
  const own = sheets.filter(({ name }, i) => i === 0 || name !== CODEBOOK_SHEET);
  const sheet = source.sheet
    ? sheets.find(({ name }) => name.toUpperCase() === source.sheet?.toUpperCase())
    : await likeliest(
        source,
        own.filter(({ hidden }) => !hidden),
        job,
      );
  if (!sheet)
    throw badInput(source, listed ? `there is no such sheet. Its sheets are ${listed}` : 'it holds no table');
  if (!source.sheet && own.length > 1) notices.add(`Only the sheet "${sheet.name}" was read, of ${listed}.`);
  if (source.asShown) notices.add('Numbers were rounded as the sheet shows them.');
  await countIfWide(checked(source, sheet), job);
  const lastFormattedRows: number[] = [];
  const read = checked(source, sheet, lastFormattedRows);
  return { sheets: names, sheet: sheet.name, notices, lastFormattedRows, read };
}

export function noStoredResult(source: TableSource, row: number) {
  return badInput(
    source,
    'a formula has no stored result. Open the workbook in a spreadsheet and save it',
    row,
  );
}
