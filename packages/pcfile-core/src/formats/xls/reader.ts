import type { Job } from '../../job.ts';
import { SheetRow } from '../sheet-row.ts';
import { badInput, type FileTable, type TableSource } from '../table/table.ts';
import { noStoredResult, sheetTable } from '../workbook.ts';
import { numberCell } from '../xlsx/number-cell.ts';
import { dateSystemOf, warnOfFalseDay } from '../xlsx/numbers.ts';
import { type Book, damaged, readBook } from './book.ts';
import { type BiffRecord, RECORD, recordAt, recordsFrom, shortNumber } from './records.ts';

const CELLS: ReadonlySet<number> = new Set([
  RECORD.formula,
  RECORD.shortNumbers,
  RECORD.richText,
  RECORD.sharedText,
  RECORD.number,
  RECORD.text,
  RECORD.logical,
  RECORD.shortNumber,
]);
const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
};

const logicalOrError = (value: number, isError: boolean) =>
  isError ? (ERRORS[value] ?? '#N/A') : value ? 'TRUE' : 'FALSE';

/** Where each row's cells are, since a writer may store them in any order. */
function placesByRow({ stream }: Book, start: number): [number, number[]][] {
  const rows = new Map<number, number[]>();
  for (const { id, body, place } of recordsFrom(stream, start)) {
    if (!CELLS.has(id)) continue;
    const row = body.readUInt16LE(0) + 1;
    if (!rows.get(row)?.push(place)) rows.set(row, [place]);
  }
  return [...rows].sort(([a], [b]) => a - b);
}

/** A formula's stored result. It is never worked out. */
function resultOf(book: Book, { body, next }: BiffRecord): string | number | undefined {
  if (body.readUInt16LE(12) !== 0xffff) return body.readDoubleLE(6);
  const kind = body.readUInt8(6);
  if (kind > 0) return kind === 3 ? '' : logicalOrError(body.readUInt8(8), kind === 2);
  // A shared or an array formula stands between a cell and its text.
  const following = recordAt(book.stream, next);
  const text = following.id === RECORD.formulaText ? following : recordAt(book.stream, following.next);
  return text.id === RECORD.formulaText ? book.textsAt(text, 0).text(2) : undefined;
}

function rowAt(source: TableSource, book: Book, places: number[], row: number, notices: Set<string>) {
  const gathered = new SheetRow();
  for (const place of places) {
    const record = recordAt(book.stream, place);
    const { id, body } = record;
    let column = body.readUInt16LE(2);
    const put = (value: string | number | undefined, styleAt = 4) => {
      if (value === undefined)
        throw id === RECORD.formula
          ? noStoredResult(source, row)
          : badInput(source, 'a cell points at text that the workbook lacks', row);
      if (typeof value === 'number') {
        const code = book.formats[body.readUInt16LE(styleAt)] ?? '';
        const number = numberCell(String(value), code, dateSystemOf(book), source.asShown);
        warnOfFalseDay(number.text, notices);
        gathered.put(column, number);
      } else gathered.put(column, value);
      column++;
    };
    if (id === RECORD.formula && book.byLibreOffice && body.readDoubleLE(6) === 0)
      notices.add(
        `Column ${column + 1} has a formula whose result is 0. In an XLS file, LibreOffice also saves 0 in place of a formula's text. If it should be text, save the workbook as XLSX or ODS.`,
      );
    if (id === RECORD.sharedText) put(book.texts[body.readUInt32LE(6)]);
    else if (id === RECORD.number) put(body.readDoubleLE(6));
    else if (id === RECORD.formula) put(resultOf(book, record));
    else if (id === RECORD.logical) put(logicalOrError(body.readUInt8(6), body[7] === 1));
    else if (id === RECORD.text || id === RECORD.richText) put(book.textsAt(record, 6).text(2));
    else for (let at = 4; at + 6 <= body.length; at += 6) put(shortNumber(body.readInt32LE(at + 2)), at);
  }
  return gathered;
}

export async function openXls(source: TableSource, job: Job): Promise<FileTable> {
  const book = await readBook(source).catch((error: unknown) => Promise.reject(damaged(source, error)));
  const notices = new Set<string>();
  const soundly = <T>(read: () => T): T => {
    try {
      return read();
    } catch (error) {
      throw damaged(source, error);
    }
  };
  const sheets = book.sheets.map(({ name, hidden, start }) => {
    let rows: [number, number[]][] | undefined;
    const read: FileTable['read'] = async (visit, reading, enough) => {
      rows ??= soundly(() => placesByRow(book, start));
      for (const [done, [row, places]] of rows.entries()) {
        if (enough?.()) return;
        if (done % 256 === 0) await reading.step(`Reading ${source.name}`, done, rows.length);
        const gathered = soundly(() => rowAt(source, book, places, row, notices));
        if (gathered.cells.length > 0) visit(gathered.cells, row, gathered);
      }
    };
    return { name, hidden, read };
  });
  return sheetTable(source, sheets, notices, job);
}
