import { expect, test } from 'vitest';
import { numberCell } from '../../src/formats/xlsx/number-cell.ts';
import { zipOf } from '../containers/zip.ts';
import { imported, linesOf } from '../operations/support.ts';
import { workbook } from '../operations/workbook.ts';

const text = (words) => `<row><c t="inlineStr"><is><t>${words}</t></is></c></row>`;
const number = (value, style) => `<row><c s="${style}"><v>${value}</v></c></row>`;
const formats = ['0%', '00000', 'dddd, d mmmm yyyy', '0.00'];
const book = (...rows) => workbook({ rows: text('Result') + rows.join(''), formats });

test.each([
  ['0.07', '0%', '7%'],
  ['0.72345', '0.0%', '72.345%'],
  ['-1.5', '0.0%', '-150.0%'],
  ['5', '0"%"', '5'],
  ['-1234.5', '"$"#,##0.00', '-$1234.50'],
  ['12.345', '#,##0.00\\ [$zł-415]', '12.345 zł'],
  ['3', '[$CHF-807] #,##0.00', '3.00 CHF'],
  ['3', '_-* #,##0.00\\ "€"_-;\\-* #,##0.00\\ "€"_-', '€3.00'],
  ['3', '[$-409]0.0" kg"', '3.0'],
  ['3', '0.00" zł"', '3.00 zł'],
  ['1.0625', '[h]:mm', '25:30:00'],
])('%s in the format %s is exactly %s', (stored, code, exact) => {
  expect(numberCell(stored, code, 'excel').text).toBe(exact);
});

test('a column of text gets what its cells show, and has room for it', async () => {
  const file = await book(text('ill'), number(0.7234, 1), number(123, 2), number(45_546, 3), text('n/a'));
  const { lines } = await linesOf(file, {}, 'in.xlsx');
  expect(lines).toEqual(['Result', 'ill', '72%', '00123', 'Wednesday, 11 September 2024', 'n/a']);
});

test('a column with a type gets exact values', async () => {
  const amounts = await linesOf(await book(number(21.639, 4), number(3.125, 4)), {}, 'in.xlsx');
  expect(amounts.lines).toEqual(['Result', '21.639', '3.125']);
  const shares = await imported(['RESULT#:8'], await book(number(0.7234, 1)), {}, 'in.xlsx');
  expect(shares.rows).toEqual([['0.7234']]);
});

test('an ODS cell gives what it shows to text, and its value to a number', async () => {
  const row = (attributes, shown) =>
    `<table:table-row><table:table-cell ${attributes}><text:p>${shown}</text:p></table:table-cell></table:table-row>`;
  const rows = row('', 'Result') + row('office:value-type="percentage" office:value="0.7234"', '72%');
  const file = await zipOf({ 'content.xml': `<d><table:table table:name="S">${rows}</table:table></d>` });
  expect((await imported(['RESULT:8'], file, {}, 'in.ods')).rows).toEqual([['72%']]);
  expect((await imported(['RESULT#:8'], file, {}, 'in.ods')).rows).toEqual([['0.7234']]);
});
