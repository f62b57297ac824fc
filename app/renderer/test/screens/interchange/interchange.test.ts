import { workbook } from '../../../../../packages/pcfile-core/test/operations/workbook.ts';
import { expect, test } from '../../harness/fixture.ts';

const CSV = 'Variety;Price\nA name that is far too long for it;1,50\nShort;2,25\n';

test('import offers to widen a field, and columns can be mapped', async ({ desk, seeds: { keys, sees } }) => {
  desk.put('new.csv', CSV.replace('Price', 'Cost'));
  await keys('uinew{Enter}{ArrowDown}{Enter}price{Enter}{F10}w');
  await sees('Imported 2 records');
  expect(desk.rows().at(-2)).toMatchObject({
    VARIETY: 'A name that is far too long for it',
    'PRICE#': '1.50',
  });
});

test('a CSV file in the list becomes a new database', async ({ desk, launch }) => {
  desk.put('prices.csv', CSV);
  const { keys, sees, field } = await launch();
  await keys('prices{Enter}{Enter}{F10}');
  await sees('2 records, 2 fields');
  await keys('fe');
  await expect(field('Price')).toHaveValue('   2.25');
});

test("a workbook's sheet is chosen on screen", async ({ desk, launch }) => {
  const rows = (...texts) =>
    texts.map((text) => `<row><c t="inlineStr"><is><t>${text}</t></is></c></row>`).join('');
  const parts = {
    'xl/workbook.xml':
      '<workbook><sheets><sheet name="People" r:id="a"/><sheet name="Pets" r:id="b"/></sheets></workbook>',
    'xl/b.xml': `<worksheet><sheetData>${rows('Pet', 'Rex')}</sheetData></worksheet>`,
  };
  desk.put('book.xlsx', await workbook({ rows: rows('Name', 'Ann'), parts }));
  const { keys, sees } = await launch('book.xlsx');
  await keys('{Enter}spets{Enter}{F10}');
  await sees('Imported 1 record');
  expect(desk.rows('book')).toEqual([{ Pet: 'Rex' }]);
});

test("doubts are asked with the file's values, and a column's type can be changed", async ({
  desk,
  launch,
}) => {
  desk.put('dues.csv', 'No;Born;Sum\n7;03/04/2021;1.250\n8;05/06/2021;n/a\n');
  const { keys, sees } = await launch('dues.csv');
  await keys('{Enter}ttext{Enter}');
  await sees(/No \(\d+\) +text/);
  await keys('{F10}');
  await sees('Born: what does 03/04/2021 mean?');
  await keys('month{Enter}');
  await sees('Sum: 1.250 is 1250');
  await keys(',');
  await sees('1 value does not fit');
  await keys('{PageUp}{Enter}');
  await sees('2 records, 3 fields');
  expect(desk.rows('dues')[0]).toEqual({ No: '7', Born: '03/04/2021', 'Sum#': '1250' });
});

test('Options keep the columns, and an export spares the imported file', async ({ desk, launch }) => {
  const given = 'Name,Secret,Fee\nAda,x,1.50\nBo,y,2.25\nTotal,,3.75\n';
  desk.put('dues.2024.csv', given);
  const { keys, sees } = await launch('dues.2024.csv');
  await keys('{Enter}');
  await sees('Row 4 is the total');
  await keys('{ArrowDown} o');
  await sees('Keep totals');
  await keys('{F10}{F10}');
  await sees('2 records, 2 fields');
  await keys('ue{Enter}{Enter}{Enter}{Enter};{F10}');
  await sees('Exported 2 records');
  expect(desk.bytes('dues.2024.csv')).toBe(given);
  expect(desk.bytes('dues.2024-2.csv')).toBe('\xef\xbb\xbfName;Fee\r\nAda;1,50\r\nBo;2,25\r\n');
  await keys('eSt.John{F10}');
  await sees('St.John.csv');
});
