import { resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import cfb from 'cfb';
import { expect, test } from 'vitest';
import { ZipFile } from 'yazl';
import { ZipDisk } from '../../src/containers/archive/zip-disk.ts';
import { readWhole } from '../../src/disk/io.ts';
import { created, linesOf } from '../operations/support.ts';
import { workbook } from '../operations/workbook.ts';
import { database, exported } from '../support.ts';

const rowsOf = (...rows) =>
  rows
    .map(
      (cells) => `<row>${cells.map((cell) => `<c t="inlineStr"><is><t>${cell}</t></is></c>`).join('')}</row>`,
    )
    .join('');
const MEMBERS = rowsOf(['Name', 'Fee'], ['Al', 1], ['Bo', 2], ['Cy', 3], ['Di', 4]);
const lines = async (content, name) => (await linesOf(await content, {}, name)).lines;

function zipOf(files) {
  const zip = new ZipFile();
  for (const [path, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), path);
  zip.end();
  return buffer(zip.outputStream);
}

const ods = (rows) =>
  zipOf({
    'content.xml': `<office:document-content><table:table table:name="S">${rows}</table:table></office:document-content>`,
  });

test.each([
  [
    'Export Summary',
    rowsOf(['Made elsewhere.'], ['Sheet', 'Table', 'Worksheet'], ['Club', 'All', 'Data']),
    'Data',
  ],
  ['Sheet1', rowsOf(['Annual report'], ['Prepared in May']), 'Data'],
  ['Front', rowsOf(['Annual report'], ['Author', 'Al'], ['Date', 'May']), 'Data'],
  ['Feuil1', rowsOf(['Auteur', 'Al'], ['Date', '2024-01-02'], ['Lignes', 4]), 'Data'],
  ['Übersicht', rowsOf(['Ort', 'Zahl', 'Summe'], ['Ulm', 1, 2]), 'Data'],
  ['Board', rowsOf(['Name', 'Post'], ['Ed', 'Chair']), 'Board'],
])('a first sheet "%s" is read only if it is a table', async (name, rows, sheet) => {
  const parts = {
    'xl/workbook.xml': `<workbook><sheets><sheet name="${name}" r:id="a"/><sheet name="Data" r:id="b"/></sheets></workbook>`,
    'xl/b.xml': `<worksheet><sheetData>${MEMBERS}</sheetData></worksheet>`,
  };
  const { report } = await created(await workbook({ rows, parts }), {}, 'in.xlsx');
  expect([report.sheet, report.notices[0]]).toEqual([
    sheet,
    expect.stringContaining(`Only the sheet "${sheet}"`),
  ]);
});

test('a sheet of a few rows gives way to a far larger one', async () => {
  const many = rowsOf(['Name', 'Fee'], ...Array.from({ length: 30 }, (_, i) => [`N${i}`, i]));
  const parts = {
    'xl/workbook.xml':
      '<workbook><sheets><sheet name="A" r:id="a"/><sheet name="B" r:id="b"/></sheets></workbook>',
    'xl/b.xml': `<worksheet><sheetData>${many}</sheetData></worksheet>`,
  };
  const rows = rowsOf(['Area', 'Fees'], ['North', 10], ['South', 12]);
  expect((await created(await workbook({ rows, parts }), {}, 'in.xlsx')).report.sheet).toBe('B');
});

test("a page's headings that span rows and columns are joined, and a cell's comment is left out", async () => {
  const page = `<table><tr><th rowspan=2>Who<th colspan=2>Fee<th colspan=2>Gift<tr><th>Due<th>Paid<th>Due<th>Paid
    <tr><td><comment>ask<br>her</comment>Al<td>1<td>2<td>3<td>4<tr><td>Bo<td>5<td>6<td>7<td>8</table>`;
  expect(await lines(page, 'in.html')).toEqual([
    'Who|Fee Due|Fee Paid|Gift Due|Gift Paid',
    'Al|1|2|3|4',
    'Bo|5|6|7|8',
  ]);
});

test('our workbook has the view that its sheet names', async () => {
  const bytes = await exported((await database(['A:1'])).db, { format: 'xlsx' });
  const parts = new ZipDisk(bytes, resolve('/a.zip'));
  const book = Buffer.from(readWhole(parts, resolve('/a.zip/xl/workbook.xml'))).toString();
  expect(book).toContain('<bookViews><workbookView/></bookViews><sheets>');
});

test('a row of blanks in a workbook is an empty row', async () => {
  const rows = rowsOf([' ', ' '], ['Name', 'Fee'], ['Al', 1], [' '], ['Bo', 2]);
  expect(await lines(workbook({ rows }), 'in.xlsx')).toEqual(['Name|Fee', 'Al|1', 'Bo|2']);
});

test.each(['in.xls', 'in.html', 'in.csv'])(
  'a page called %s gives its table, and runs nothing',
  async (name) => {
    const page = `<!DOCTYPE html><meta charset="windows-1250"><style>td{}</style><table><tr><td>Menu<td>
    <table><tr><th>Town<th>Name<th>Note
    <tr><td rowspan=2>P\xf8erov<td> Al &amp;\n <b>Bo</b>&nbsp;<td>=1+1
    <tr><td>Cy<td>&lt;i&gt;<script>alert(1)</script>
    <tr><td colspan=2>Ely<td>x</table></table>`;
    expect(await lines(Buffer.from(page, 'latin1'), name)).toEqual([
      'Town|Name|Note',
      'Přerov|Al & Bo|=1+1',
      'Přerov|Cy|<i>',
      'Ely||x',
    ]);
  },
);

test('text that is called .xls is read as text', async () => {
  expect(await lines('Name\tFee\nAl\t1\n', 'in.xls')).toEqual(['Name|Fee', 'Al|1']);
});

test('an OpenDocument sheet has its repeats, blanks and types, and not its comments', async () => {
  const cell = (shown, more = '') => `<table:table-cell ${more}><text:p>${shown}</text:p></table:table-cell>`;
  const typed = (type, key, value, shown) =>
    cell(shown, `office:value-type="${type}" office:${key}="${value}"`);
  const rows = `<table:table-row>${['Name', 'Zip', 'Fee', 'Day', 'At'].map((name) => cell(name)).join('')}</table:table-row>
    <table:table-row table:number-rows-repeated="2">
    <table:table-cell><office:annotation><text:p>No</text:p></office:annotation><text:p>A<text:s text:c="2"/>B</text:p></table:table-cell>
    ${typed('float', 'value', 501, '00501')}${typed('currency', 'value', 1250.5, '1.250,50 €')}
    ${typed('date', 'date-value', '2021-03-04', '4.3.21')}${typed('time', 'time-value', 'PT13H05M00S', '1:05 PM')}
    <table:table-cell table:number-columns-repeated="16379"/></table:table-row>
    <table:table-row table:number-rows-repeated="1048573"><table:table-cell/></table:table-row>`;
  const record = 'A  B|00501|1250.50|2021-03-04|13:05';
  expect(await lines(ods(rows), 'in.ods')).toEqual(['Name|Zip|Fee|Day|At', record, record]);
});

const words = (...numbers) => Buffer.from(Uint16Array.from(numbers).buffer);
const record = (id, ...parts) => Buffer.concat([words(id, Buffer.concat(parts).length), ...parts]);
const bytes = (text) => Buffer.from(text, 'latin1');

function xls(version, shared, cells) {
  const [begin, end] = [record(0x809, words(version, 5)), record(0x0a)];
  const name = bytes(version === 0x500 ? '\x01S' : '\x01\0S');
  const book = (start) => Buffer.concat([begin, ...shared, record(0x85, words(start, 0, 0), name), end]);
  const container = cfb.utils.cfb_new();
  const stream = Buffer.concat([book(book(0).length), begin, ...cells, end]);
  cfb.utils.cfb_add(container, version === 0x500 ? 'Book' : 'Workbook', stream);
  return Buffer.from(cfb.write(container, { type: 'buffer' }));
}

test('a text of Excel 97 may go on in another record, with wider characters', async () => {
  const texts = [
    record(0xfc, words(2, 0, 2, 0, 4), bytes('\0Name'), words(5), bytes('\0Dvo')),
    record(0x3c, bytes('\x01'), Buffer.from('řa', 'utf16le')),
  ];
  const cells = [record(0xfd, words(1, 0, 0, 1, 0)), record(0xfd, words(0, 0, 0, 0, 0))];
  expect(await lines(xls(0x600, texts, cells), 'in.xls')).toEqual(['Name', 'Dvořa']);
});

test("a formula's result is read, as text or as a logical", async () => {
  const formula = (row, ...result) => record(0x06, words(row, 0, 0, ...result, 0, 0xffff, 0, 0, 0, 0));
  const cells = [formula(0, 0, 0), record(0x207, words(4), bytes('\0Name')), formula(1, 1, 1)];
  expect(await lines(xls(0x600, [], cells), 'in.xls')).toEqual(['Name', 'TRUE']);
  const row = (shown, more = '') =>
    `<table:table-row><table:table-cell ${more}><text:p>${shown}</text:p></table:table-cell></table:table-row>`;
  const rows =
    row('Name') + row('TRUE', 'table:formula="of:=TRUE()" office:value-type="float" office:value="1"');
  expect(await lines(ods(rows), 'in.ods')).toEqual(['Name', 'TRUE']);
});

test('Excel 95 has its code page, dates and short numbers', async () => {
  const label = (row, column, text) => record(0x204, words(row, column, 0, text.length), bytes(text));
  const shared = [record(0x42, words(1250)), record(0xe0, words(0, 0)), record(0xe0, words(0, 14))];
  const short = (value) => Buffer.from(Int32Array.of(value).buffer);
  const cells = [
    ...['Name', 'Fee', 'Day'].map((name, i) => label(0, i, name)),
    label(1, 0, 'Dvo\xf8a'),
    record(0xbd, words(1, 1, 0), short((-1250 << 2) | 3), words(1), short((44259 << 2) | 2), words(2)),
  ];
  expect(await lines(xls(0x500, shared, cells), 'in.xls')).toEqual([
    'Name|Fee|Day',
    'Dvořa|-12.5|2021-03-04',
  ]);
});

test('a ZIP file gives its one table', async () => {
  const table = 'Name,Fee\nAl,1\n';
  const files = { 'README.txt': 'Hello', '__MACOSX/._a.csv': 'x', 'club/a.csv': table };
  expect(await lines(zipOf(files), 'in.zip')).toEqual(['Name|Fee', 'Al|1']);
  expect(await lines(zipOf({ 'a.xlsx': await workbook({ rows: MEMBERS }) }), 'in.zip')).toHaveLength(5);
  await expect(lines(zipOf({ 'a.csv': table, 'b.csv': table }), 'in.zip')).rejects.toThrow(
    'several tables: a.csv, b.csv',
  );
});

const manyKeys = (count) => Array.from({ length: count }, (_, i) => `"${i}":1`).join();
const repeated = (rows, columns) =>
  ods(
    `<table:table-row table:number-rows-repeated="${rows}"><table:table-cell table:number-columns-repeated="${columns}"><text:p>x</text:p></table:table-cell></table:table-row>`,
  );

test.each([
  ['key.json', () => `[{"${'k'.repeat(400_000)}":{${manyKeys(5_000)}}}]`, 'a key is over 4,096 characters'],
  ['keys.json', () => `[{"${'k'.repeat(4_000)}":{${manyKeys(50_000)}}}]`, 'over 1,000 different keys'],
  ['deep.json', () => `[${'{"a":'.repeat(50_000)}1${'}'.repeat(50_000)}]`, 'nested over 256 deep'],
  ['deep.xlsx', () => workbook({ rows: '<a>'.repeat(100_000) }), 'nested over 256 deep'],
  ['deep.ods', () => ods('<a>'.repeat(100_000)), 'nested over 256 deep'],
  ['deep.html', () => `<table>${'<div>'.repeat(100_000)}`, 'nested over 256 deep'],
  ['heading.csv', () => `${'k'.repeat(5_000)},Name\n1,Al\n`, 'a heading is over 4,096 characters'],
  [
    'shared.xlsx',
    () =>
      workbook({
        rows: rowsOf(['Name']) + '<row><c t="s"><v>0</v></c></row>'.repeat(1_000),
        parts: { 'xl/sharedStrings.xml': `<sst><si><t>${'x'.repeat(1e6)}</t></si></sst>` },
      }),
    "unpack to over 1,000 times the file's size",
  ],
  ['wide.ods', () => repeated(1, 1e9), 'over 16,384 columns'],
  ['long.ods', () => repeated(1e9, 1), 'over 1,048,576 rows'],
  ['locked.xls', () => xls(0x600, [record(0x2f, words(1))], []), 'password-protected'],
  ['cut.xls', () => xls(0x600, [], [record(0x203, words(0, 0))]), 'damaged or cut short'],
  ['none.html', () => '<html><p>Hello', 'holds no table'],
])('%s is refused, with the cause', async (name, make, cause) => {
  await expect(lines(make(), name)).rejects.toThrow(cause);
});

test('a ZIP that is cut off gives its table if that is whole, and says so', async () => {
  const whole = await zipOf({ 'club.csv': 'Name,Fee\nAl,1\n', 'photo.jpg': 'x'.repeat(99) });
  const made = await linesOf(whole.subarray(0, whole.indexOf('photo.jpg') + 11), {}, 'in.zip');
  expect([made.lines, made.notices]).toEqual([
    ['Name|Fee', 'Al|1'],
    expect.stringContaining('it is cut off'),
  ]);
  await expect(linesOf(whole.subarray(0, 42), {}, 'in.zip')).rejects.toThrow(
    'in.zip is damaged: it is cut off',
  );
});
