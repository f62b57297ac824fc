import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { ZipFile } from 'yazl';
import { cellCount } from '../../cells.ts';
import { shortened } from '../../screen/tidy.ts';
import { at } from '../../text.ts';
import { dayNumber } from '../../types/calendar.ts';
import type { ValueType } from '../../types/field-type.ts';
import { type Cell, textCell } from '../../types/value-type.ts';
import {
  beforeSpreadsheets,
  type CellLimit,
  decimalsOf,
  eachTypedRow,
  tooManyDigits,
} from '../table/typed-cells.ts';
import type { ExportSource, Writer } from '../table/writer.ts';
import { CODEBOOK_SHEET } from '../table/writer.ts';
import { formatCodes, formatIndex } from './format-codes.ts';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const MOST_DECIMALS = 15;
const MOST_IN_A_CELL = 32_767;
/** Styles 0 to 2 are plain, text and heading; then comes one for each count of decimals, a logical's, and the types' own. */
const [TEXT_STYLE, HEADING_STYLE, FIRST_NUMBER_STYLE] = [1, 2, 3];
const LOGICAL_STYLE = FIRST_NUMBER_STYLE + MOST_DECIMALS + 1;
const DAY_ZERO = dayNumber(1899, 12, 30);

function formCodes({ types }: ExportSource): string[] {
  return [...new Set(types.flatMap(formatCodes))];
}

/** A cell that is too narrow for its value shows ###. */
const narrowest = ({ holds, form = '', currency = '' }: ValueType, length: number) =>
  Math.max(length + currency.length, holds === 'logical' ? 'FALSE'.length : form.length);

const limit: CellLimit = (cell) => tooManyDigits(cell) ?? beforeSpreadsheets(cell);

/** XML cannot hold most control characters, so a workbook writes them as `_x000D_`. */
function escaped(text: string): string {
  return text.replace(/[&<>"\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[\dA-Fa-f]{4})/g, (character) => {
    const code = character.charCodeAt(0);
    return '&<>"'.includes(character)
      ? `&#${code};`
      : `_x${code.toString(16).toUpperCase().padStart(4, '0')}_`;
  });
}

function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

const textXml = (text: string, style: number) =>
  ` s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;

const columnXml = (index: number, cells: number) =>
  `<col min="${index + 1}" max="${index + 1}" width="${Math.min(50, cells + 2)}" customWidth="1"/>`;

function codebookSheet(rows: string[][]): string {
  const widths = at(rows, 0).map((_, i) =>
    columnXml(i, Math.max(...rows.map((cells) => cellCount(at(cells, i))))),
  );
  const lines = rows.map((cells, row) => {
    const style = row === 0 ? HEADING_STYLE : TEXT_STYLE;
    const filled = cells.map(
      (text, i) =>
        text && `<c r="${columnName(i)}${row + 1}"${textXml(shortened(text, MOST_IN_A_CELL), style)}`,
    );
    return `<row r="${row + 1}">${filled.join('')}</row>`;
  });
  return `<worksheet ${MAIN}><cols>${widths.join('')}</cols><sheetData>${lines.join('')}</sheetData></worksheet>`;
}

function fixedParts(source: ExportSource): Record<string, string> {
  const relations = (...items: [type: string, target: string][]) =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items
      .map(
        ([type, target], i) =>
          `<Relationship Id="rId${i + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
      )
      .join('')}</Relationships>`;
  const override = (part: string, type: string) =>
    `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const style = (format: number, font = 0) =>
    `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
  const numbers = Array.from({ length: MOST_DECIMALS + 1 }, (_, count) => (0).toFixed(count));
  const codes = [...numbers, '"TRUE";"TRUE";"FALSE"', ...formCodes(source)];
  const formats = codes.map((code, n) => `<numFmt numFmtId="${164 + n}" formatCode="${escaped(code)}"/>`);
  const styles = [style(0), style(49), style(49, 1), ...codes.map((_, n) => style(164 + n))];
  const font = (weight: string) => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
  const sheetName = escaped(source.name.replace(/[\\/?*[\]:']/g, '_').slice(0, 31));
  const codebook = source.codebook?.();
  const clashes = sheetName.toUpperCase() === CODEBOOK_SHEET.toUpperCase();
  const second = codebook
    ? `<sheet name="${CODEBOOK_SHEET}${clashes ? ' 2' : ''}" sheetId="2" r:id="rId3"/>`
    : '';
  const related: [string, string][] = [
    ['worksheet', 'worksheets/sheet1.xml'],
    ['styles', 'styles.xml'],
  ];
  if (codebook) related.push(['worksheet', 'worksheets/sheet2.xml']);
  return {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${override('workbook', 'sheet.main')}${override('worksheets/sheet1', 'worksheet')}${codebook ? override('worksheets/sheet2', 'worksheet') : ''}${override('styles', 'styles')}</Types>`,
    '_rels/.rels': relations(['officeDocument', 'xl/workbook.xml']),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets><sheet name="${sheetName}" sheetId="1" r:id="rId1"/>${second}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations(...related),
    ...(codebook && { 'xl/worksheets/sheet2.xml': codebookSheet(codebook) }),
    'xl/styles.xml': `<styleSheet ${MAIN}><numFmts count="${formats.length}">${formats.join('')}</numFmts><fonts count="2">${font('')}${font('<b/>')}</fonts><fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="${styles.length}">${styles.join('')}</cellXfs></styleSheet>`,
  };
}

async function writeSheet(source: ExportSource, sheet: PassThrough, failed: Promise<never>): Promise<void> {
  const { fields } = source;
  const letters = fields.map((_, i) => columnName(i));
  let row = 0;
  const codes = formCodes(source);
  const ownStyles = source.types.map((type) =>
    formatCodes(type).map((code) => LOGICAL_STYLE + 1 + codes.indexOf(code)),
  );
  const rowXml = (cells: Cell[]) => {
    const heading = ++row === 1;
    const cellXml = (cell: Cell, i: number) => {
      const { text } = cell;
      // An empty first cell keeps a blank record from being taken for a blank row.
      if (text === '' && (i > 0 || cells.some((other) => other.text))) return '';
      const start = `<c r="${letters[i]}${row}"`;
      const own = ownStyles[i]?.[formatIndex(cell)];
      if ('size' in cell) return `${start} s="${own}"><v>${cell.size}</v></c>`;
      if (cell.kind === 'number')
        return `${start} s="${own ?? FIRST_NUMBER_STYLE + decimalsOf(cell)}"><v>${Number(text)}</v></c>`;
      if (cell.kind === 'logical')
        return `${start} s="${LOGICAL_STYLE}" t="b"><v>${Number(cell.value)}</v></c>`;
      // A workbook's times have no offset, so one that has goes out as text.
      if ('days' in cell && !cell.hasOffset)
        return `${start} s="${own}"><v>${cell.days - (cell.kind === 'time' ? 0 : DAY_ZERO)}</v></c>`;
      return start + textXml(text, heading ? HEADING_STYLE : TEXT_STYLE);
    };
    return `<row r="${row}">${cells.map(cellXml).join('')}</row>`;
  };
  const widths = fields.map(({ length }, i) =>
    columnXml(i, Math.max(cellCount(at(source.names, i)), narrowest(at(source.types, i), length))),
  );
  const frozenNames =
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
  let pending = `${DECLARATION}<worksheet ${MAIN}>${frozenNames}<cols>${widths.join('')}</cols><sheetData>`;
  pending += rowXml(source.names.map(textCell));
  const pause = async () => {
    const ready = sheet.write(pending);
    pending = '';
    if (!ready) await Promise.race([once(sheet, 'drain'), failed]);
  };
  await eachTypedRow(
    source,
    limit,
    (cells) => {
      pending += rowXml(cells);
    },
    pause,
  );
  sheet.end(`${pending}</sheetData></worksheet>`);
}

/** Text goes out as text cells, so nothing in it is ever run, and the other types as the workbook's own. */
export const writeXlsx: Writer = async (source, sink) => {
  const zip = new ZipFile();
  for (const [path, xml] of Object.entries(fixedParts(source)))
    zip.addBuffer(Buffer.from(DECLARATION + xml), path);
  const sheet = new PassThrough();
  zip.addReadStream(sheet, 'xl/worksheets/sheet1.xml', { compressionLevel: 3 });
  zip.end();
  const drained = (async () => {
    for await (const chunk of zip.outputStream) sink(chunk as Buffer);
  })();
  const failed = drained.then(() => new Promise<never>(() => {}));
  failed.catch(() => sheet.destroy());
  await writeSheet(source, sheet, failed);
  await drained;
};
