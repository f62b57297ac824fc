import { expect, test } from 'vitest';
import { imported, linesOf } from '../../operations/support.ts';
import { workbook } from '../../operations/workbook.ts';

const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
const rowsOf = (...cells) =>
  ['Value', ...cells]
    .map((cell, i) => `<row>${text(i ? 'x' : 'Name')}${i ? cell : text(cell)}</row>`)
    .join('');
const values = async (book, options) =>
  (await linesOf(await workbook(book), options, 'in.xlsx')).lines.slice(1).map((line) => line.slice(2));
const sheet = (rows) => `<worksheet><sheetData>${rows}</sheetData></worksheet>`;

test("an element of another namespace is not the workbook's", async () => {
  const properties = '<workbookPr date1904="1"/><extLst><x15:workbookPr a="1"/></extLst>';
  expect(await values({ properties, formats: ['yyyy-mm-dd'], rows: rowsOf(number(42_802, 1)) })).toEqual([
    '2021-03-09',
  ]);
});

test('a typed number never has thousands marks, and a cell with both kinds of text is read once', async () => {
  const both = '<c t="inlineStr"><v>25</v><is><t>25</t></is></c>';
  expect(await values({ rows: rowsOf(number(1.125), text('2,5'), both) })).toEqual(['1.125', '2.5', '25']);
});

test('the first sheet with data is read, unless another is named', async () => {
  const book = (first) => ({
    rows: first,
    parts: {
      'xl/workbook.xml':
        '<workbook><sheets><sheet name="One" r:id="a"/><sheet name="Two" r:id="b"/></sheets></workbook>',
      'xl/b.xml': sheet(rowsOf(number(2))),
    },
  });
  expect([
    await values(book('')),
    await values(book(rowsOf(number(1)))),
    await values(book(rowsOf(number(1))), { sheet: 'two' }),
  ]).toEqual([['2'], ['1'], ['2']]);
});

test('the parts may lie anywhere in the package', async () => {
  const relations = (type, target) =>
    `<Relationships><Relationship Id="a" Type="http://x/${type}" Target="${target}"/></Relationships>`;
  const parts = {
    '_rels/.rels': relations('officeDocument', 'book.xml'),
    '_rels/book.xml.rels': relations('worksheet', 'sheets/a.xml'),
    'book.xml': '<workbook><sheets><sheet name="One" r:id="a"/></sheets></workbook>',
    'sheets/a.xml': sheet(rowsOf(number(2))),
  };
  expect(await values({ rows: '', parts })).toEqual(['2']);
});

test('a > in an attribute is harmless wherever a piece ends', async () => {
  const cells = Array.from({ length: 3_000 }, (_, i) => `<c note="${'a>'.repeat(40)}" s="0"><v>${i}</v></c>`);
  expect(await values({ rows: rowsOf(...cells) })).toEqual(cells.map((_, i) => String(i)));
});

test('numbers that do not fit can be taken as the sheet shows them', async () => {
  const bytes = await workbook({ formats: ['0.00'], rows: rowsOf(number(21.639175, 1), number(10 / 3, 1)) });
  const into = (options) => imported(['NAME:10', 'VALUE#:7'], bytes, options, 'in.xlsx');
  await expect(into()).rejects.toThrow('"21.639175" has 9 characters');
  expect((await into({ asShown: true })).rows).toEqual([
    ['x', '21.64'],
    ['x', '3.33'],
  ]);
});
