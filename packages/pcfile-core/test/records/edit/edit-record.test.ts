import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { database, desk, filesFor, seen } from '../../support.ts';

const FIELDS = ['NAME:5', 'N#:3'];
const ROWS = [
  ['Ann', '  1'],
  ['Bob', '  2'],
  ['Cy', '  3'],
];

test('a new record takes a deleted slot and its place in the index', async () => {
  const folder = desk(filesFor(FIELDS, ROWS, [2, 0, 1]));
  const db = await folder.open();
  await core.deleteRecord(db, seen(db, 2));
  expect(folder.snapshot()).toEqual({
    ...desk(filesFor(FIELDS, ROWS.with(0, ['/nn', '  1']), [2, 0, 1])).snapshot(),
    'T.pcfile-ids': expect.any(String),
  });
  await core.addRecord(db, ['Zoé', '9']);
  db.close();
  expect(folder.snapshot()).toEqual({
    ...desk(filesFor(FIELDS, ROWS.with(0, ['Zoé', '  9']), [2, 0, 1])).snapshot(),
    'T.pcfile-ids': expect.any(String),
  });
});

test('changing one field leaves every other byte', async () => {
  const { db, text } = await database(['A:3', 'N#:4', 'C:3'], [['a', '7', '\0\r\x01']]);
  await core.modifyRecord(db, seen(db, 1), db.values(0).with(0, 'b'));
  expect(text('T.DTA').slice(0, 11)).toBe('b  7   \0\r\x01\r');
});

test('a full database refuses another record', async () => {
  const { db } = await database(['A:1'], Array(65_533).fill(['x']));
  await expect(core.addRecord(db, ['y'])).rejects.toThrow('at most 65,533 records');
});
