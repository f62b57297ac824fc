import { expect, test } from 'vitest';
import { created } from '../support.ts';

test('a new database gets names, lengths, numeric fields, a code page and a frame', async () => {
  const long = 'x'.repeat(300);
  const { db } = await created(
    `Customer name (full),Notes,2nd,Zip,Amount,Amount\nŁukasz,${long},007,98101,1.50,2\nAnn,,12,10001,-20,3\n`,
  );
  const shapes = db.fields.map(({ name, length }) => `${name}:${length}`);
  expect(shapes).toEqual(['Customer_nam:6', '_2nd:3', 'Zip:5', 'Amount#:4', 'Amount2#:1', 'Notes:300']);
  expect([db.page.number, db.definition.picture[0][0]]).toEqual([852, '╔']);
  expect(db.values(0)).toEqual(['Łukasz', '007', '98101', '1.50', '2', long]);
});
