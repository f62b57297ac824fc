import { expect, test } from 'vitest';
import { findDuplicates, mergeRecords, modifyRecord, undo } from '../../../src/internal.ts';
import { likeness } from '../../../src/types/likeness.ts';
import { club } from '../../linked-support.ts';
import { LONG, withNotes } from '../../notes-support.ts';
import { database, rowsOf } from '../../support.ts';
import { recordIn } from '../record-in.ts';

test.each([
  ["O'Neil, Zoë", 'o neil zoe'],
  ['Straße 5', 'STRASSE5'],
  ['Łukasz Sæther', 'Lukasz Saether'],
  ['Zoe\u0308', 'Zoe'],
  ['Button~Jim', 'Jim Button'],
  ['Οδυσσέας', 'ΟΔΥΣΣΕΑΣ'],
  ['ＡＢＣ－１', 'abc 1'],
])('%s is like %s', (one, other) => expect(likeness(one)).toBe(likeness(other)));

test.each([
  ['Ann', 'Anna'],
  ['山田', '山本'],
  ['राम', 'रमा'],
  ['Flat 1', 'Flat 2'],
])('%s is not like %s', (one, other) => expect(likeness(one)).not.toBe(likeness(other)));

test('numbers are alike by what they mean, and marks alone are no key', async () => {
  const rows = [
    ['-', '1.5'],
    ['?', '15'],
    ['Zoë', '-1.5'],
    ['Z.O.E.', '1.50'],
    ['', '555-1234'],
    ['', '5551234'],
  ];
  const { db } = await database(['NAME:8', 'N#:8'], rows);
  expect(await findDuplicates(db, ['NAME'])).toEqual([[2, 3]]);
  expect(await findDuplicates(db, ['N'])).toEqual([
    [0, 3],
    [4, 5],
  ]);
});

const FIELDS = ['NO:2', 'NAME:8', 'DUES#:3', 'TWICE#:3 (DUES*2)'];
const ROWS = [
  ['1', 'Zoe', '  5', ' 10'],
  ['2', 'Al', '', ''],
  ['3', 'Zoë', '  7', ' 14'],
  ['4', 'ZOE', '', ''],
];
const UNIQUE = { 'T.pcfile': JSON.stringify({ version: 2, checks: { NO: { noRepeats: true } } }) };

test('a merge keeps one identity, frees the values of the others, recalculates, and is one undo step', async () => {
  const { db } = await database(FIELDS, ROWS, UNIQUE);
  const [first, , kept, last] = ROWS.map((_, slot) => recordIn(db, slot));
  await expect(mergeRecords(db, kept, [first, last], ['2', 'Zoë', '5', ''])).rejects.toThrow(
    'another record has',
  );
  await mergeRecords(db, kept, [first, last], ['1', 'Zoë', '5', '14']);
  expect(rowsOf(db)).toEqual([ROWS[1], ['1', 'Zoë', '  5', ' 10']]);
  expect(db.idOf(2)).toBe(kept.id);
  expect(await undo(db)).toBe('merge 3 records');
  expect(rowsOf(db)).toEqual(ROWS);
});

test('a record that has changed since it was shown is not merged away, nor one with itself', async () => {
  const { db } = await database(FIELDS, ROWS);
  const [kept, other] = [recordIn(db, 0), recordIn(db, 2)];
  await expect(mergeRecords(db, kept, [kept], kept.values)).rejects.toThrow('different records');
  await modifyRecord(db, other, ['3', 'Zoë', '9', '']);
  await expect(mergeRecords(db, kept, [other], kept.values)).rejects.toThrow('has changed this record');
  expect(db.count).toBe(4);
});

test("the other record's note is taken whole", async () => {
  const { db } = await withNotes([
    ['Ann', 'Ely', ''],
    ['ANN', '', LONG],
  ]);
  await mergeRecords(db, recordIn(db, 0), [recordIn(db, 1)], ['Ann', 'Ely', LONG]);
  expect(rowsOf(db)).toEqual([['Ann', 'Ely', LONG]]);
});

test.each([
  ['its own', '1', ['001', '1', '1.0', '9', '']],
  ["the other's", '2', ['2', '2', '2', '9', '']],
])('related records follow a merge that keeps %s key, and come back with one undo', async (_, key, after) => {
  const { db, payers } = await club();
  const before = payers();
  await mergeRecords(db, recordIn(db, 0), [recordIn(db, 1)], [key, 'Ann', '30']);
  expect(payers()).toEqual(after);
  await undo(db);
  expect([payers(), db.count]).toEqual([before, 3]);
});
