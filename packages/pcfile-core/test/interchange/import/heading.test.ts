import { expect, test } from 'vitest';
import { created, FIELDS, imported, linesOf } from '../support.ts';

test.each([
  [',Total\nAnn,one\nBob,two\n', ['FIELD1', 'Total']],
  ['Report,2024\nName,City,Town\nA,B,C\nD,E,F\n', ['Name', 'City', 'Town']],
  ['Ann Lee,12 High St\nBob Ray,4 Low Rd\n', ['FIELD1', 'FIELD2']],
  ['Item,Price\nGum,£5\nPen,$2\n', ['Item', 'Price']],
])('a new database from %j keeps both records', async (content, names) => {
  const { db } = await created(content);
  expect([db.fields.map(({ name }) => name), db.count]).toEqual([names, 2]);
});

test('a row that is taken as names without matching any is told of, and one column with commas is not split', async () => {
  const { report } = await imported(FIELDS, 'Ann,Rome\nBob,Oslo\n', { byPosition: true });
  expect(report.notes).toEqual(['Row 1 is taken as the names, not as a record: "Ann, Rome".']);
  await expect(created('Name\nSmith, John\nDoe, Jane\n')).rejects.toThrow(
    'Row 2: it has 2 cells where the table has 1',
  );
});

test.each([
  [
    'Stock list,,,2024-05-01\n\nItem,Qty,Price,Bin\nbolt,2,1.5,A\nnut,3,2.5,B\n',
    {},
    ['Item|Qty|Price|Bin', 'bolt|2|1.5|A', 'nut|3|2.5|B'],
    /Row 1 is taken as a title/,
  ],
  ['Ada,Voss,Kent\nBo,Lund,Bath\n', {}, ['Ada|Voss|Kent', 'Bo|Lund|Bath'], /Row 1 is taken as the names/],
  [
    'name,town\nAda,Kent,x\nBo,Bath,y\n',
    { padRows: true },
    ['name|town|FIELD3', 'Ada|Kent|x', 'Bo|Bath|y'],
    /^$/,
  ],
  ['name,qty,note\nAda,1\nBo,2,x\n', { padRows: true }, ['name|qty|note', 'Ada|1|', 'Bo|2|x'], /^$/],
  ['Name\nVoss,Ada\nLund,Bo\n', { delimiter: 'tab' }, ['Name', 'Voss,Ada', 'Lund,Bo'], /^$/],
  [
    'Friends\nWho,Where\nAda,Kent\nBo,Bath\n',
    { headerRow: 2 },
    ['Who|Where', 'Ada|Kent', 'Bo|Bath'],
    /Row 1 is taken as a title/,
  ],
  [
    'Ada,,\nBo,Lund,Bath\nCy,Moor,York\n',
    { header: false },
    ['FIELD1|FIELD2|FIELD3', 'Ada||', 'Bo|Lund|Bath', 'Cy|Moor|York'],
    /^$/,
  ],
])('%j with %j loses no record', async (content, options, lines, notes) => {
  expect(await linesOf(content, options)).toMatchObject({ lines, notes: expect.stringMatching(notes) });
  if (Object.keys(options).length > 0)
    await expect(linesOf(content)).rejects.toThrow(/looks like a record|cells where/);
});
