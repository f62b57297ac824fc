import { posix } from 'node:path';
import type { Job } from '../../job.ts';
import { type NumberCell, SheetRow } from '../sheet-row.ts';
import { badInput, type FileTable, INPUT_LIMITS, type TableSource } from '../table/table.ts';
import { checkSheetCount, noStoredResult, sheetTable } from '../workbook.ts';
import { numberCell } from './number-cell.ts';
import { builtInFormat, dateSystemOf, warnOfFalseDay } from './numbers.ts';
import { openPackage, type XlsxPackage } from './package.ts';
import { readSharedTexts, textGatherer } from './texts.ts';
import type { XmlListener } from './xml.ts';

function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = column * 26 + reference.charCodeAt(i) - 64;
  return column - 1;
}

/** The parts that a part points at, by id and by kind. */
async function readRelations(parts: XlsxPackage, from: string, job: Job): Promise<Map<string, string>> {
  const targets = new Map<string, string>();
  const folder = posix.dirname(`/${from}`);
  const open: XmlListener['open'] = (name, attribute) => {
    if (name !== 'Relationship') return;
    const part = posix.resolve(folder, attribute('Target') ?? '').slice(1);
    targets.set(attribute('Id') ?? '', part).set(posix.basename(attribute('Type') ?? ''), part);
  };
  await parts.read(posix.join(folder, '_rels', `${posix.basename(from)}.rels`).slice(1), { open }, job);
  return targets;
}

async function readWorkbook(parts: XlsxPackage, job: Job) {
  const main = (await readRelations(parts, '', job)).get('officeDocument') ?? 'xl/workbook.xml';
  const targets = await readRelations(parts, main, job);
  const sheets: { name: string; part: string; hidden: boolean }[] = [];
  let [from1904, byLibreOffice] = [false, false];

  const sheet: XmlListener['open'] = (name, attribute) => {
    if (name === 'fileVersion') byLibreOffice = attribute('appName') === 'Calc';
    if (name === 'workbookPr') from1904 = /^(1|true)$/.test(attribute('date1904') ?? '');
    if (name !== 'sheet') return;
    const hidden = /hidden/i.test(attribute('state') ?? '');
    sheets.push({ name: attribute('name') ?? '', part: targets.get(attribute(':id') ?? '') ?? '', hidden });
  };
  await parts.read(main, { open: sheet }, job);
  return {
    sheets,
    dates: dateSystemOf({ from1904, byLibreOffice }),
    strings: targets.get('sharedStrings') ?? '',
    styles: targets.get('styles') ?? '',
  };
}

/** The number format of each cell style. */
async function readFormats(parts: XlsxPackage, part: string, job: Job): Promise<string[]> {
  const defined = new Map<string, string>();
  const formats: string[] = [];
  let inCellStyles = false;
  const open: XmlListener['open'] = (name, attribute) => {
    const id = attribute('numFmtId') ?? '0';
    if (name === 'numFmt' && !defined.has(id)) defined.set(id, attribute('formatCode') ?? '');
    if (name === 'cellXfs') inCellStyles = true;
    if (name === 'xf' && inCellStyles) formats.push(defined.get(id) ?? builtInFormat(Number(id)));
  };
  await parts.read(part, { open }, job);
  return formats;
}

export async function openXlsx(source: TableSource, job: Job): Promise<FileTable> {
  const parts = await openPackage(source);
  const workbook = await readWorkbook(parts, job);
  if (workbook.sheets.length === 0) throw badInput(source, 'it is not an XLSX workbook');
  checkSheetCount(source, workbook.sheets.length);
  const formats = await readFormats(parts, workbook.styles, job);
  const sharedText = await readSharedTexts(source, parts, workbook.strings, job);
  const notices = new Set<string>();

  const reader =
    (part: string): FileTable['read'] =>
    (visit, reading, enough) => {
      if (!parts.has(part)) throw badInput(source, 'the workbook is damaged: a sheet is missing');
      const { tag, text, take } = textGatherer(source);
      let gathered = new SheetRow();
      let cell = { column: 0, type: '', style: 0, formula: false };
      let [row, characters] = [0, 0];
      let blankRecord = false;
      const cellText = (stored: string): string | NumberCell => {
        const { type, style, formula } = cell;
        if (formula && stored === '' && type !== 'str') throw noStoredResult(source, row);
        const shared = type === 's' && stored !== '' ? sharedText(Number(stored)) : stored;
        if (shared === undefined)
          throw badInput(source, 'a cell points at text that the workbook lacks', row);
        if (type === 'b') return stored === '1' ? 'TRUE' : 'FALSE';
        if (type === 'd') return stored.replace(/T00:00:00(\.0*)?Z?$/, '').replace('T', ' ');
        if (type !== 'n') return shared;
        const number = numberCell(stored, formats[style] ?? '', workbook.dates, source.asShown);
        warnOfFalseDay(number.text, notices);
        return number;
      };
      const open: XmlListener['open'] = (name, attribute) => {
        if (name === 'row')
          [gathered, row, cell.column, blankRecord, characters] = [
            new SheetRow(),
            Number(attribute('r') ?? row + 1),
            -1,
            false,
            0,
          ];
        else if (name === 'f') cell.formula = true;
        else if (name === 'c') {
          const reference = attribute('r');
          const column = reference ? columnOf(reference) : cell.column + 1;
          if (!(column >= 0 && column < INPUT_LIMITS.columns))
            throw badInput(source, 'a cell lies outside the sheet', row);
          cell = { column, type: attribute('t') ?? 'n', style: Number(attribute('s') ?? 0), formula: false };
        } else tag(name, true);
      };
      const close = (name: string) => {
        if (name === 'c') {
          const value = cellText(take());
          gathered.put(cell.column, value);
          characters += gathered.cells[cell.column]?.length ?? 0;
          if (characters > INPUT_LIMITS.rowCharacters)
            throw badInput(source, 'the row is over a million characters long', row);
          blankRecord = cell.column === 0 && cell.type === 'inlineStr' && cell.style === 1;
        } else if (name !== 'row') tag(name, false);
        else if (gathered.cells.length > 0 || blankRecord) visit(gathered.cells, row, gathered);
      };
      return parts.read(part, { open, close, text, enough, most: INPUT_LIMITS.unpackedBytes }, reading);
    };
  const sheets = workbook.sheets.map((sheet) => ({ ...sheet, read: reader(sheet.part) }));
  return sheetTable(source, sheets, notices, job);
}
