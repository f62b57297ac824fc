import { expect, test } from 'vitest';
import { created, FIELDS, imported } from '../support.ts';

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
