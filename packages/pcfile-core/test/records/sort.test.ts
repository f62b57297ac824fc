import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as core from '../../src/index.ts';
import { database, rowsOf, SEEDED } from '../support.ts';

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
