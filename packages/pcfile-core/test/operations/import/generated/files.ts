import { buffer } from 'node:stream/consumers';
import iconv from 'iconv-lite';
import { ZipFile } from 'yazl';
import { workbook } from '../../workbook.ts';
import { BLANK } from './cells.ts';

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const each = (list, write) => list.map(write).join('');

function csv(rows, { columns, saving }) {
  const { delimiter, quotesAll, fillsRows, lineEnd, encoding, byteOrderMark } = saving;
  const quoted = ({ shown }) =>
    quotesAll || shown.includes(delimiter) || shown.includes('"')
      ? `"${shown.replaceAll('"', '""')}"`
      : shown;
  const filled = (cells) => (fillsRows ? columns.map((_, i) => cells[i] ?? BLANK) : cells);
  const text = each(rows, (cells) => filled(cells).map(quoted).join(delimiter) + lineEnd);
  return iconv.encode(text, encoding, { addBOM: byteOrderMark || encoding === 'utf-16le' });
}

function html(rows, { columns, saving, habit, above = [] }) {
  const encoding = saving.encoding === habit.encoding ? habit.encoding.replace('cp', 'windows-') : 'utf-8';
  const body = each(rows, (cells, row) => {
    const tag = row === above.length && saving.quotesAll ? 'th' : 'td';
    const span = cells.length === 1 && saving.fillsRows ? ` colspan="${columns.length}"` : '';
    return `<tr>${each(cells, ({ shown }) => `<${tag}${span}>${escaped(shown)}</${tag}>`) || '<td>&nbsp;</td>'}</tr>\n`;
  });
  const page = `<!DOCTYPE html><html><head><meta charset="${encoding}"></head><body><table>${body}</table></body></html>`;
  return iconv.encode(page, encoding);
}

function xlsx(rows) {
  const formats = [...new Set(rows.flat().flatMap(({ held }) => held?.format ?? []))];
  const cell = ({ shown, held }, place) => {
    if (held) return `<c r="${place}" s="${formats.indexOf(held.format) + 1}"><v>${held.value}</v></c>`;
    return shown && `<c r="${place}" t="inlineStr"><is><t>${escaped(shown)}</t></is></c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${each(cells, (one, column) => cell(one, `${'ABCDEFGHIJ'[column]}${i + 1}`))}</row>`;
  return workbook({ rows: each(rows, row), formats });
}

const ISO_CURRENCIES = { $: 'USD', '£': 'GBP', '€': 'EUR', zł: 'PLN', kr: 'SEK', '¥': 'JPY', Ft: 'HUF' };

function odsValue({ kind, value, iso, sign }) {
  const currency = sign ? ` office:currency="${ISO_CURRENCIES[sign] ?? sign}"` : '';
  return `office:value-type="${kind}" ${iso ? `office:${kind}-value="${iso}"` : `office:value="${value}"`}${currency}`;
}

function ods(rows) {
  const cell = ({ shown, held }) =>
    shown
      ? `<table:table-cell ${held ? odsValue(held) : 'office:value-type="string"'}><text:p>${escaped(shown)}</text:p></table:table-cell>`
      : '<table:table-cell/>';
  const body = each(
    rows,
    (cells) => `<table:table-row>${each(cells, cell) || cell(BLANK)}</table:table-row>`,
  );
  const spaces = each(
    ['office', 'table', 'text'],
    (name) => ` xmlns:${name}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`,
  );
  const content = `<?xml version="1.0" encoding="UTF-8"?><office:document-content${spaces}><office:body><office:spreadsheet><table:table table:name="One">${body}</table:table></office:spreadsheet></office:body></office:document-content>`;
  const zip = new ZipFile();
  zip.addBuffer(Buffer.from('application/vnd.oasis.opendocument.spreadsheet'), 'mimetype', {
    compress: false,
  });
  zip.addBuffer(Buffer.from(content), 'content.xml', { compress: false });
  zip.end();
  return buffer(zip.outputStream);
}

/** Each takes the rows' cells and their table, and gives the file's bytes. */
export const WRITERS = { csv, xlsx, ods, html };
