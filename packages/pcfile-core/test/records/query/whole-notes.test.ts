import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { outlineOf } from '../../../src/records/query/search.ts';
import { NOTE_FIELDS, withNotes } from '../../notes-support.ts';
import { database, seen } from '../../support.ts';

const START = 'The same start. '.repeat(20);
const ROWS = [
  ['c', '', `${START}pear`],
  ['a', '', START.trim()],
  ['b', '', `${START}Apple`],
  ['d', '', `${START}pear`],
  ['f', '', 'Яблоко'],
  ['e', '', 'Груша и слива'],
];
const view = (more) => ({ kind: 'view', filters: [], order: [], ...more });
const names = async (db, order) =>
  Array.from(await core.selectSlots(db, view({ order })), (slot) => db.values(slot)[0]).join('');

test('a sort sees the whole of a note or an expression, and the next key parts only equal ones', async () => {
  const { db } = await withNotes(ROWS);
  expect(await names(db, ['MEMO'])).toBe('abcdef');
  expect(await names(db, ['MEMO:desc'])).toBe('fecdba');
  expect(await names(db, ['MEMO', 'NAME:desc'])).toBe('abdcef');
  expect(await names(db, ['(UPPER(MEMO))'])).toMatch(/^abcd/);
});

test('groups, graphs and duplicates tell apart notes that only begin alike', async () => {
  const { db } = await withNotes(ROWS);
  const { groups } = await outlineOf(db, view({ group: 'MEMO' }), []);
  expect(groups.map(({ count }) => count)).toEqual([1, 1, 2, 1, 1]);
  expect((await core.graphData(db, { by: 'MEMO' })).series[0].values).toEqual([1, 1, 2, 1, 1]);
  expect([...(await core.selectSlots(db, { kind: 'duplicates', parts: ['MEMO'] }))]).toEqual([0, 3]);
});

test('a test and No repeats see the whole note', async () => {
  const checks = { MEMO: { noRepeats: true, test: 'LEN(TRIM(MEMO))<330' } };
  const settings = JSON.stringify({ version: 4, types: { MEMO: { kind: 'note' } }, checks });
  const { db } = await database(NOTE_FIELDS, [], {
    'T.pcfile': settings,
    'T.pcfile-notes': 'PCFN\x01\0\0\0',
  });
  for (const row of ROWS.slice(0, 3)) await core.addRecord(db, row);
  await core.addRecord(db, ['g', '', `${START}plum`]);
  await expect(core.addRecord(db, ['h', '', `${START}plum`])).rejects.toThrow('another record has');
  const change = (end) => core.modifyRecord(db, seen(db, 1), ['c', '', START + end]);
  await expect(change('apple')).rejects.toThrow('another record has');
  await expect(change('a pear, and much more')).rejects.toThrow('fails the test');
  await change('quince');
  const errors = [];
  await core.visitErrors(db, (error) => errors.push(error));
  expect(errors).toEqual([]);
});
