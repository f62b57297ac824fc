import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { rewriteAsDos } from '../../notes-support.ts';
import { database } from '../../support.ts';

const FIELDS = ['NUM:4', 'NAME:12', 'CITY:8', 'LAND:4', 'PAID:4', 'MEMO:12'];
const NO_REPEATS = { checks: { NUM: { noRepeats: true } } };
const LINK = { id: 'a', hasKey: true, field: 'NUM', name: 'PAID', database: 'PAID.HDR', otherField: 'NUM' };
const START = 'Rang us on a';
const noteOf = (name) => `${START} Monday, says ${name}`;

async function club(count, settings = NO_REPEATS, fields = FIELDS) {
  const more = fields.slice(FIELDS.length).map(() => 'x');
  const rows = Array.from({ length: count }, (_, i) => [
    `${i + 1}`,
    `Name ${i}`,
    'Rome',
    'IT',
    'no',
    START,
    ...more,
  ]);
  const made = await database(fields, [], {
    'T.pcfile': JSON.stringify({ version: 3, types: { MEMO: { kind: 'note' } }, ...settings }),
    'T.pcfile-ids': 'PCFI\x01\0\0\0',
    'T.pcfile-notes': 'PCFN\x01\0\0\0',
  });
  for (const row of rows) await core.addRecord(made.db, row.with(5, noteOf(row[1])));
  /** Gives the names that have their own note afterwards. Nobody may have another's. */
  const rewrite = (changed) => {
    rewriteAsDos(made, changed, fields);
    const noted = made.db.valuesOf(made.db.slots).filter((values) => values[5].includes('Monday'));
    expect(noted.filter((values) => values[5] !== noteOf(values[1]))).toEqual([]);
    return noted.map((values) => values[1]);
  };
  return { rows, rewrite };
}

test('299 notes follow a unique number when another program changes a field everywhere, and packs', async () => {
  const { rows, rewrite } = await club(300);
  expect(rewrite(rows.toSpliced(7, 1).map((row) => row.with(4, 'yes')))).toHaveLength(299);
});

test.each([
  ['a link’s key', { links: [LINK] }, FIELDS, 4],
  [
    'a key that shares its sum with the changed field',
    NO_REPEATS,
    [...FIELDS, 'A:1', 'B:1', 'C:1', 'D:1'],
    9,
  ],
  ['numbers that were all changed', NO_REPEATS, FIELDS, 0],
])('notes follow their records with %s', async (_, settings, fields, changed) => {
  const { rows, rewrite } = await club(8, settings, fields);
  const rewritten = rows.slice(1).map((row, i) => row.with(changed, `${i + 1}`));
  expect(rewrite(rewritten.reverse())).toHaveLength(7);
});

test('a number that was given to another person proves nothing, even in the same place', async () => {
  const { rows, rewrite } = await club(4);
  expect(rewrite(rows.with(1, ['2', 'Eve', 'Rome', 'IT', 'no', '']))).toEqual(['Name 0', 'Name 2', 'Name 3']);
});

test('nor do numbers that moved on to the next person while a field changed everywhere', async () => {
  const { rows, rewrite } = await club(8);
  expect(rewrite(rows.slice(1).map((row, i) => row.with(0, `${i + 1}`).with(4, 'yes')))).toEqual([]);
});

test('nor does a number that repeats', async () => {
  const { rows, rewrite } = await club(6);
  const paid = rows.slice(2).map((row) => row.with(4, 'yes'));
  expect(rewrite([...paid, paid[0].with(2, 'Oslo')].reverse())).toEqual(['Name 5', 'Name 4', 'Name 3']);
});
