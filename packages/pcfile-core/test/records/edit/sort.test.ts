import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { database, rowsOf, SEEDED, seen } from '../../support.ts';

test.each([
  [['A'], ['z', 'é', 'B', '', 'f', 'a', 'E'], ['', 'a', 'B', 'é', 'E', 'f', 'z']],
  [['A:desc'], ['a', 'B', 'A'], ['B', 'a', 'A']],
  [
    ['A,2,1', 'A'],
    ['bb', 'za', 'ab'],
    ['za', 'ab', 'bb'],
  ],
  [['A,R'], ['X', 'IX', 'L', 'iv'], ['iv', 'IX', 'X', 'L']],
  [['A,S'], ['Rolin', 'Ruby', 'Rawln'], ['Ruby', 'Rolin', 'Rawln']],
  [['(A+0)'], ['10', '-2', '9', '-10', '0'], ['-10', '-2', '0', '9', '10']],
])('by %j', async (keys, values, sorted) => {
  const { db, read } = await database(
    ['A:5'],
    values.map((value) => [value]),
  );
  await core.sortDatabase(db, keys);
  expect([rowsOf(read()).flat(), core.sortedBy(db)]).toEqual([sorted, keys.join(' ')]);
});

test('property: stable, a permutation, and the DTA is untouched', async () => {
  const row = fc.tuple(fc.stringMatching(/^[abAB/]?[abAB]{0,2}$/), fc.integer({ min: -3, max: 3 }));
  const property = fc.asyncProperty(
    fc.array(row, { minLength: 1, maxLength: 300, size: 'max' }),
    async (pairs) => {
      const rows = pairs.map(([text, number], i) => [text, String(number), String(i)]);
      const { db, get, read } = await database(['A:3', 'N#:2', 'ID:3'], rows);
      const data = get('T.DTA');
      await core.sortDatabase(db, ['A', 'N:desc']);
      const key = ([text]) => text.toUpperCase();
      const expected = rows
        .filter(([text]) => text[0] !== '/')
        .sort((a, b) => (key(a) > key(b)) - (key(a) < key(b)) || b[1] - a[1]);
      expect([rowsOf(read()), get('T.DTA')]).toEqual([expected, data]);
      expect((await core.checkDatabase(read())).findings).toEqual([]);
    },
  );
  await fc.assert(property, SEEDED);
});

const column = (values) =>
  database(
    ['A:12', 'B:3'],
    values.map((value) => [value, 'x']),
  );
const firsts = (db) => rowsOf(db).map(([value]) => value);

test.each([
  ['DMY', ['15.03.1999', '2.1.2020', '01.12.2020']],
  ['MDY', ['12/31/99', '1/2/00', '02/01/00']],
  ['YMD', ['1999-12-01', '2000-02-01', '2000-11-30']],
])('A,D finds the order %s in the column', async (order, sorted) => {
  const { db } = await column(sorted.toReversed());
  await core.sortDatabase(db, ['A,D']);
  expect([firsts(db), core.sortedBy(db)]).toEqual([sorted, `A,${order}`]);
});

test('A,D asks where the column does not show the order, and plain A stays a text sort', async () => {
  const { db } = await column(['02/01/2020', '01/12/2020']);
  await expect(core.sortDatabase(db, ['A,D'])).rejects.toThrow('Sort by A,DMY or A,MDY');
  await core.sortDatabase(db, ['A']);
  expect(firsts(db)).toEqual(['01/12/2020', '02/01/2020']);
  await core.sortDatabase(db, ['A,DMY']);
  expect(firsts(db)).toEqual(['02/01/2020', '01/12/2020']);
});

test('the order is named only while it holds, and again after an undo', async () => {
  const { db } = await column(['c', 'a', 'e']);
  await core.sortDatabase(db, ['A']);
  await core.modifyRecord(db, seen(db, 2), ['d', 'y']);
  await core.addRecord(db, ['f', '']);
  expect(core.sortedBy(db)).toBe('A');
  await core.modifyRecord(db, seen(db, 1), ['z', 'x']);
  expect(core.sortedBy(db)).toBeUndefined();
  await core.undo(db);
  expect(core.sortedBy(db)).toBe('A');
});

test('sorting for viewing writes nothing', async () => {
  const { read, snapshot } = await column(['c', 'a', 'b']);
  const [db, before] = [read(), snapshot()];
  await core.sortForViewing(db, ['A:desc']);
  expect([firsts(db), snapshot()]).toEqual([['c', 'b', 'a'], before]);
});
