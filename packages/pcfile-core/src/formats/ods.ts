import type { Job } from '../job.ts';
import { cellValue, type OdsCell } from './ods-cell.ts';
import { SheetRow } from './sheet-row.ts';
import {
  badInput,
  type FileTable,
  INPUT_LIMITS,
  pastLimit,
  type RowVisitor,
  type TableSource,
} from './table/table.ts';
import { checkSheetCount, noStoredResult, type Sheet, sheetTable } from './workbook.ts';
import { openPackage } from './xlsx/package.ts';
import type { XmlListener } from './xlsx/xml.ts';

const CONTENT = 'content.xml';
const WHOLE_PART = { prefixed: true, most: INPUT_LIMITS.unpackedBytes };
const CELL = /^table:(covered-)?table-cell$/;
/** Comments and drawings have paragraphs too. */
const ASIDE = /^(office:annotation$|draw:)/;
const SPACING: Record<string, string> = { 'text:s': ' ', 'text:tab': '\t', 'text:line-break': '\n' };

const countOf = (text?: string) => Math.max(1, Math.floor(Number(text)) || 1);

function sheetListener(
  source: TableSource,
  wanted: number,
  elapsedStyles: ReadonlySet<string | undefined>,
  visit: RowVisitor,
  enough?: () => boolean,
) {
  const { columns, rowCharacters, sheetRows } = INPUT_LIMITS;
  let [sheet, tables, asides, inText] = [-1, 0, 0, 0];
  let [row, repeats, column, characters] = [1, 1, 0, 0];
  let gathered = new SheetRow();
  /** The style that each run of columns gives to its cells. */
  const columnStyles: { end: number; style?: string }[] = [];
  let cell: OdsCell | undefined;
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
    if (name === 'table:table-column' && columnStyles.length < columns) {
      const end = (columnStyles.at(-1)?.end ?? 0) + countOf(attribute('table:number-columns-repeated'));
      columnStyles.push({ end, style: attribute('table:default-cell-style-name') });
    } else if (name === 'table:table-row') {
      [gathered, column, characters] = [new SheetRow(), 0, 0];
      repeats = countOf(attribute('table:number-rows-repeated'));
    } else if (CELL.test(name)) {
      const type =
        attribute('calcext:value-type') === 'error' ? 'error' : (attribute('office:value-type') ?? '');
      const isNumber = /^(float|percentage|currency)$/.test(type);
      const style = () =>
        attribute('table:style-name') ?? columnStyles.find(({ end }) => end > column)?.style;
      cell = {
        type,
        stored: attribute(isNumber ? 'office:value' : `office:${type}-value`) ?? '',
        currency: attribute('office:currency'),
        elapsed: type === 'time' && elapsedStyles.has(style()),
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
  const endCell = (ended: OdsCell) => {
    if (ended.formula && !ended.type && ended.paragraphs === 0) throw noStoredResult(source, row);
    const value = cellValue(ended, source.asShown);
    column += ended.repeats;
    // Blanks may repeat to the sheet's edge, as empty cells do.
    if (typeof value === 'string' && (ended.repeats > 1 ? value.trim() : value) === '') return;
    if (column > columns) throw pastLimit(source, 'it has over # columns', columns, row);
    for (let own = column - ended.repeats; own < column; own++) gathered.put(own, value);
  };
  const close = (name: string) => {
    const own = sheet === wanted && tables === 1 && asides === 0;
    if (name === 'table:table') tables--;
    else if (ASIDE.test(name)) asides--;
    else if (own && (name === 'text:p' || name === 'text:h')) inText--;
    else if (own && cell && CELL.test(name)) endCell(cell);
    else if (own && name === 'table:table-row') {
      const { cells } = gathered;
      if (cells.length > 0 && row + repeats - 1 > sheetRows)
        throw pastLimit(source, 'the sheet has over # rows', sheetRows);
      for (let i = 0; i < repeats && cells.length > 0 && !enough?.(); i++) visit(cells, row + i, gathered);
      row += repeats;
    }
  };
  return { open, close, text, enough: () => sheet > wanted || enough?.() === true, ...WHOLE_PART };
}

export async function openOds(source: TableSource, job: Job): Promise<FileTable> {
  const parts = await openPackage(source, 'ODS');
  const sheets: Sheet[] = [];
  const hiddenStyles = new Set<string | undefined>();
  // Holds the formats of lengths of time, and then the cell styles that use them.
  const elapsedStyles = new Set<string | undefined>();
  let [style, tables] = ['', 0];
  const readStyle: NonNullable<XmlListener['open']> = (name, attribute) => {
    if (name === 'style:style') style = attribute('style:name') ?? '';
    if (name === 'style:style' && elapsedStyles.has(attribute('style:data-style-name')))
      elapsedStyles.add(style);
    if (name === 'number:time-style' && attribute('number:truncate-on-overflow') === 'false')
      elapsedStyles.add(attribute('style:name') ?? '');
    if (name === 'style:table-properties' && attribute('table:display') === 'false') hiddenStyles.add(style);
  };
  const open: XmlListener['open'] = (name, attribute) => {
    readStyle(name, attribute);
    if (name !== 'table:table' || tables++ > 0) return;
    const number = sheets.length;
    sheets.push({
      name: attribute('table:name') ?? `Sheet${number + 1}`,
      hidden: hiddenStyles.has(attribute('table:style-name')),
      read: (visit, reading, enough) =>
        parts.read(CONTENT, sheetListener(source, number, elapsedStyles, visit, enough), reading),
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
  await parts.read('styles.xml', { open: readStyle, prefixed: true }, job);
  await parts.read(CONTENT, { open, close, ...WHOLE_PART }, job);
  return sheetTable(source, sheets, new Set(), job);
}
