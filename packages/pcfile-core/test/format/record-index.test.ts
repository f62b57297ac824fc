import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { database, desk, filesFor, rowsOf } from '../support.ts';

const FIELDS = ['NAME:5', 'N#:3'];
const ROWS = [
  ['Ann', '  1'],
  ['Bob', '  2'],
  ['Cy', '  3'],
];

const ascii = `Cy  0003An  0001Bo  0002${'\\'.repeat(8)}`;

test('gives the order, in either form', () => {
  const order = [ROWS[2], ROWS[0], ROWS[1]];
  expect(rowsOf(desk(filesFor(FIELDS, ROWS, [2, 0, 1])).read())).toEqual(order);
  expect(rowsOf(desk({ ...filesFor(FIELDS, ROWS), 'T.INX': ascii }).read())).toEqual(order);
});

test('the first write converts four digits to binary, and says so', async () => {
  const { db, get } = await database(FIELDS, ROWS, { 'T.INX': ascii });
  await core.addRecord(db, ['Di', '4']);
  expect(get('T.INX')).toEqual(filesFor(FIELDS, [...ROWS, ['Di', '  4']], [2, 0, 1, 3])['T.INX']);
  expect(db.takeNotices()).toEqual([expect.stringContaining('converted')]);
});

test("PC-File III's wiped records and entries are no damage", () => {
  const db = desk({
    ...filesFor(FIELDS, ROWS),
    'T.DTA': 'Ann    1\r/////////Cy     3\r\\',
    'T.INX': 'Cy  0003////////An  0001\\',
  }).read();
  expect([rowsOf(db), db.takeNotices()]).toEqual([[ROWS[2], ROWS[0]], []]);
});

test('a bad one never hides or repeats a record', () => {
  const db = desk({
    ...filesFor(FIELDS, ROWS),
    'T.INX': 'Cy  \x03\0Cy  \x03\0xx  \x09\0/n  \x01\0',
  }).read();
  expect(rowsOf(db)).toEqual([ROWS[2], ROWS[0], ROWS[1]]);
  expect(db.takeNotices()[0]).toMatch(
    /leaves out 1 record; it has 1 entry repeated; it has 1 entry pointing/,
  );
});
