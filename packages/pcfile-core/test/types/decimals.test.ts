import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cloneDatabase } from '../../src/definition/clone.ts';
import * as core from '../../src/internal.ts';
import { database, rowsOf, SEEDED } from '../support.ts';

const found = async (db, text) => [...(await core.selectSlots(db, { kind: 'expression', text }))];
const LONG = [
  '12345678901234567',
  '12345678901234568',
  '12345678901234569',
  '-12345678901234567.5',
  '012345678901234567.0',
];

test.each([
  ['ACCT="12345678901234567"', [0, 4]],
  ['ACCT=12345678901234568', [1]],
  ['ACCT>12345678901234567', [1, 2]],
  ['ACCT!="12345678901234569"', [0, 1, 3, 4]],
  ['ACCT<-12345678901234567.4', [3]],
  ['CODE=12345678901234569', [2]],
  ['ACCT=CODE', [0, 1, 2, 3, 4]],
])('%s is exact', async (text, slots) => {
  const { db } = await database(
    ['ACCT#:22', 'CODE:22'],
    LONG.map((number) => [number, number]),
  );
  expect(await found(db, text)).toEqual(slots);
});

test.each([
  ['AMT=""', [1]],
  ['AMT=" "', [1]],
  ['""=AMT', [1]],
  ['AMT!=""', [0, 2, 3, 4]],
  ['AMT="N/A"', [2]],
  ['AMT="12abc"', []],
  ['AMT=0', [0, 1, 4]],
  ['AMT="12"', [3]],
])('%s tells 0 from a blank and from a word', async (text, slots) => {
  const { db } = await database(['AMT#:5'], [['    0'], [''], ['N/A'], ['   12'], ['0.00']]);
  expect(await found(db, text)).toEqual(slots);
});

test.each([
  ['DUE(@DAY#,mdy)<(@TODAY#)', [0]],
  ['(@TODAY#)-DUE(@DAY#,mdy)>30', [0]],
  ['DUE(@DAY#,mdy)=0', [1, 2]],
])('%s does not take a missing date for an old one', async (text, slots) => {
  const { db } = await database(['DUE:10'], [['1/2/1990'], [''], ['soon'], ['1/2/2190']]);
  expect(await found(db, text)).toEqual(slots);
});

test('numbers of any length sort by value, both ways', async () => {
  const near = fc
    .tuple(fc.constantFrom(-(10n ** 22n), 0n, 10n ** 22n), fc.bigInt(-999n, 999n))
    .map(([base, step]) => base + step);
  const written = (hundredths) =>
    `${hundredths < 0 ? '-' : ''}${String(hundredths).replace('-', '').padStart(3, '0').replace(/..$/, '.$&')}`;
  await fc.assert(
    fc.asyncProperty(fc.array(near, { minLength: 1 }), fc.boolean(), async (numbers, down) => {
      const { db } = await database(
        ['N#:30'],
        numbers.map((number) => [written(number)]),
      );
      await core.sortDatabase(db, [down ? 'N:desc' : 'N']);
      expect(rowsOf(db).flat()).toEqual(
        numbers.toSorted((a, b) => Number(down ? b - a : a - b)).map(written),
      );
    }),
    SEEDED,
  );
});

test('shortening, rounding and masks keep every whole digit', async () => {
  const { db, path, read } = await database(['N#:18'], [], { 'in.csv': 'N\n12345678901234567.25\n' });
  await core.importFile(db, path('in.csv'), { truncate: true });
  const wide = await database(['N#:22'], [['12345678901234567.25']]);
  await cloneDatabase(
    wide.db,
    path('C'),
    { fields: [{ ...core.newField('N#', 19), source: 0 }], picture: [], description: '', tidy: true },
    { allowLoss: true },
  );
  expect([rowsOf(read()), rowsOf(wide.read('C'))]).toEqual([
    [[' 12345678901234567']],
    [['12345678901234567.3']],
  ]);
  const calculate = (text, mask) => core.calculate(text, mask, core.emptyScope()).text;
  expect([calculate('(12345678901234567.25).1'), calculate('12345678901234567', '#'.repeat(17))]).toEqual([
    '12345678901234567.3',
    '12345678901234567',
  ]);
});
