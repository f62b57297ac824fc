import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { ZipFile } from 'yazl';
import { cellCount } from '../../../cells.ts';
import { at } from '../../../text.ts';
import type { ExportSource, Writer } from '../../table/writer.ts';
import { isSpreadsheetNumber } from '../dos-output.ts';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const MOST_DECIMALS = 15;
/** Styles 0 to 2 are plain, text and heading; then comes one for each count of decimals. */
const [TEXT_STYLE, HEADING_STYLE, FIRST_NUMBER_STYLE] = [1, 2, 3];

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

function fixedParts({ name }: ExportSource): Record<string, string> {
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
  const decimals = Array.from({ length: MOST_DECIMALS + 1 }, (_, count) => count);
  const formats = decimals.map((n) => `<numFmt numFmtId="${164 + n}" formatCode="${(0).toFixed(n)}"/>`);
  const styles = [style(0), style(49), style(49, 1), ...decimals.map((n) => style(164 + n))];
  const font = (weight: string) => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
  const sheetName = escaped(name.replace(/[\\/?*[\]:']/g, '_').slice(0, 31));
  return {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${override('workbook', 'sheet.main')}${override('worksheets/sheet1', 'worksheet')}${override('styles', 'styles')}</Types>`,
    '_rels/.rels': relations(['officeDocument', 'xl/workbook.xml']),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets><sheet name="${sheetName}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations(['worksheet', 'worksheets/sheet1.xml'], ['styles', 'styles.xml']),
    'xl/styles.xml': `<styleSheet ${MAIN}><numFmts count="${formats.length}">${formats.join('')}</numFmts><fonts count="2">${font('')}${font('<b/>')}</fonts><fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="${styles.length}">${styles.join('')}</cellXfs></styleSheet>`,
  };
}

async function writeSheet(source: ExportSource, sheet: PassThrough, failed: Promise<never>): Promise<void> {
  const { fields } = source;
  const letters = fields.map((_, i) => columnName(i));
  let row = 0;
  const rowXml = (cells: string[]) => {
    const heading = ++row === 1;
    const cellXml = (text: string, i: number) => {
      // An empty first cell keeps a blank record from being taken for a blank row.
      if (text === '' && (i > 0 || cells.some(Boolean))) return '';
      const start = `<c r="${letters[i]}${row}"`;
      if (!heading && fields[i]?.numeric && isSpreadsheetNumber(text)) {
        return `${start} s="${FIRST_NUMBER_STYLE + (text.split('.')[1]?.length ?? 0)}"><v>${Number(text)}</v></c>`;
      }
      const style = heading ? HEADING_STYLE : TEXT_STYLE;
      return `${start} s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;
    };
    return `<row r="${row}">${cells.map(cellXml).join('')}</row>`;
  };
  const widths = fields.map(
    ({ length }, i) =>
      `<col min="${i + 1}" max="${i + 1}" width="${Math.min(50, Math.max(cellCount(at(source.names, i)), length) + 2)}" customWidth="1"/>`,
  );
  const frozenNames =
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
  let pending = `${DECLARATION}<worksheet ${MAIN}>${frozenNames}<cols>${widths.join('')}</cols><sheetData>`;
  pending += rowXml([...source.names]);
  const pause = async () => {
    const ready = sheet.write(pending);
    pending = '';
    if (!ready) await Promise.race([once(sheet, 'drain'), failed]);
  };
  await source.eachRow((cells) => {
    pending += rowXml(cells);
  }, pause);
  sheet.end(`${pending}</sheetData></worksheet>`);
}

/** Text goes out as text cells, so nothing in it is ever run, and numeric fields as numbers. */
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
