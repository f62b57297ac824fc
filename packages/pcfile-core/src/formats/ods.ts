import type { Job } from '../job.ts';
import { fixed, plainNumber } from '../types/arithmetic.ts';
import { isSpreadsheetNumber } from './dos-output.ts';
import {
  badInput,
  type FileTable,
  INPUT_LIMITS,
  pastLimit,
  type RowVisitor,
  type TableSource,
} from './table/table.ts';
import { checkSheetCount, noStoredResult, type Sheet, sheetTable } from './workbook.ts';
import { openPackage, type XmlListener } from './xlsx/package.ts';

const CONTENT = 'content.xml';
const WHOLE_PART = { prefixed: true, most: INPUT_LIMITS.unpackedBytes };
const CELL = /^table:(covered-)?table-cell$/;
/** Comments and drawings have paragraphs too. */
const ASIDE = /^(office:annotation$|draw:)/;
const SPACING: Record<string, string> = { 'text:s': ' ', 'text:tab': '\t', 'text:line-break': '\n' };

const countOf = (text?: string) => Math.max(1, Math.floor(Number(text)) || 1);
const digitsOf = (text: string) => text.replace(/\D/g, '');

/** As in a workbook of Excel's: a code as it is shown, and an amount whole, with at least the decimals shown. */
function numberText(stored: string, shown: string, asShown?: boolean): string {
  const number = Number(stored);
  if (stored === '' || !Number.isFinite(number)) return shown;
  if (shown === (number ? 'TRUE' : 'FALSE')) return shown;
  const plain = /^-?\d+$/.test(stored) ? stored : plainNumber(number, 30);
  const isCode = /^[^.,/%]*$/.test(shown) && /^\D*0\d|\d[-)] ?\d/.test(shown);
  if (isCode && Number(digitsOf(shown)) === number) return shown.trim();
  const decimals = /[.,](\d{1,20})[^\d%]*$/.exec(shown)?.[1]?.length ?? 0;
  const rounded = [decimals, 0].map((n) => fixed(number, n)).find((one) => digitsOf(one) === digitsOf(shown));
  return rounded && (asShown || rounded.length > plain.length) ? rounded : plain;
}

const withoutZeroSeconds = (text: string) => text.replace(/(\d:\d\d):00$/, '$1');

function timeText(stored: string): string | undefined {
  const parts = /^(-?)P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/.exec(stored);
  if (!parts) return undefined;
  const [days = 0, hours = 0, minutes = 0, seconds = 0] = parts.slice(2).map((part) => Number(part ?? 0));
  const all = Math.round(((days * 24 + hours) * 60 + minutes) * 60 + seconds);
  const clock = [all / 3_600, (all / 60) % 60, all % 60].map((n) => String(Math.floor(n)).padStart(2, '0'));
  return parts[1] + withoutZeroSeconds(clock.join(':'));
}

interface Cell {
  type: string;
  stored: string;
  formula: boolean;
  repeats: number;
  paragraphs: number;
  shown: string;
}

function cellText({ type, stored, shown }: Cell, asShown?: boolean): string {
  if (type === 'boolean') return /^(true|1)$/.test(stored) ? 'TRUE' : 'FALSE';
  if (type === 'time') return timeText(stored) ?? shown;
  if (type === 'date')
    return (
      withoutZeroSeconds(stored.replace('T', ' ').replace(/\.\d+Z?$|Z$/, '')).replace(/ 00:00$/, '') || shown
    );
  return type === 'number' ? numberText(stored, shown, asShown) : shown || stored;
}

function sheetListener(source: TableSource, wanted: number, visit: RowVisitor, enough?: () => boolean) {
  const { columns, rowCharacters, sheetRows } = INPUT_LIMITS;
  let [sheet, tables, asides, inText] = [-1, 0, 0, 0];
  let [row, repeats, column, characters] = [1, 1, 0, 0];
  let [cells, numbers]: [string[], boolean[]] = [[], []];
  let cell: Cell | undefined;
  const text = (piece: string) => {
    if (!cell || inText === 0 || asides > 0) return;
    cell.shown += piece;
    characters += piece.length;
    if (characters > rowCharacters) throw badInput(source, 'the row is over a million characters long', row);
  };
  const open: XmlListener['open'] = (name, attribute) => {
    if (name === 'table:table' && tables++ === 0) sheet++;
    if (ASIDE.test(name)) asides++;
    if (sheet !== wanted || tables !== 1 || asides > 0) return;
    if (name === 'table:table-row') {
      [cells, numbers, column, characters] = [[], [], 0, 0];
      repeats = countOf(attribute('table:number-rows-repeated'));
    } else if (CELL.test(name)) {
      const stated =
        attribute('calcext:value-type') === 'error' ? 'error' : (attribute('office:value-type') ?? '');
      const type = /^(float|percentage|currency)$/.test(stated) ? 'number' : stated;
      cell = {
        type,
        stored: attribute(type === 'number' ? 'office:value' : `office:${type}-value`) ?? '',
        formula: attribute('table:formula') !== undefined,
        repeats: countOf(attribute('table:number-columns-repeated')),
        ...{ paragraphs: 0, shown: '' },
      };
    } else if (name === 'text:p' || name === 'text:h') {
      inText++;
      if (cell && cell.paragraphs++ > 0) text('\n');
    } else if (Object.hasOwn(SPACING, name))
      text(SPACING[name]?.repeat(Math.min(rowCharacters + 1, countOf(attribute('text:c')))) ?? '');
  };
  const endCell = (ended: Cell) => {
    if (ended.formula && !ended.type && ended.paragraphs === 0) throw noStoredResult(source, row);
    const value = cellText(ended, source.asShown);
    column += ended.repeats;
    if (!value) return;
    if (column > columns) throw pastLimit(source, 'it has over # columns', columns, row);
    while (cells.length < column - ended.repeats) cells.push('');
    const held = ended.type === 'number' && isSpreadsheetNumber(value);
    while (cells.length < column) numbers[cells.push(value) - 1] = held;
  };
  const close = (name: string) => {
    const own = sheet === wanted && tables === 1 && asides === 0;
    if (name === 'table:table') tables--;
    else if (ASIDE.test(name)) asides--;
    else if (own && (name === 'text:p' || name === 'text:h')) inText--;
    else if (own && cell && CELL.test(name)) endCell(cell);
    else if (own && name === 'table:table-row') {
      if (cells.length > 0 && row + repeats - 1 > sheetRows)
        throw pastLimit(source, 'the sheet has over # rows', sheetRows);
      for (let i = 0; i < repeats && cells.length > 0 && !enough?.(); i++) visit(cells, row + i, { numbers });
      row += repeats;
    }
  };
  return { open, close, text, enough: () => sheet > wanted || enough?.() === true, ...WHOLE_PART };
}

export async function openOds(source: TableSource, job: Job): Promise<FileTable> {
  const parts = await openPackage(source, 'ODS');
  const sheets: Sheet[] = [];
  const hiddenStyles = new Set<string | undefined>();
  let [style, tables] = ['', 0];
  const open: XmlListener['open'] = (name, attribute) => {
    if (name === 'style:style') style = attribute('style:name') ?? '';
    if (name === 'style:table-properties' && attribute('table:display') === 'false') hiddenStyles.add(style);
    if (name !== 'table:table' || tables++ > 0) return;
    const number = sheets.length;
    sheets.push({
      name: attribute('table:name') ?? `Sheet${number + 1}`,
      hidden: hiddenStyles.has(attribute('table:style-name')),
      read: (visit, reading, enough) =>
        parts.read(CONTENT, sheetListener(source, number, visit, enough), reading),
    });
    checkSheetCount(source, sheets.length);
  };
  const close = (name: string) => {
    if (name === 'table:table') tables--;
  };
  await parts.read(
    'META-INF/manifest.xml',
    {
      open(name) {
        if (name === 'encryption-data')
          throw badInput(source, 'it is password-protected. Save it without a password');
      },
    },
    job,
  );
  await parts.read(CONTENT, { open, close, ...WHOLE_PART }, job);
  return sheetTable(source, sheets, new Set(), job);
}
