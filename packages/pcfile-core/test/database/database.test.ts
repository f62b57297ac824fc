import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { database, filesFor, rowsOf, seen } from '../support.ts';

const FIELDS = ['NAME:6', 'N:2'];
const ROWS = [
  ['Ann', '1'],
  ['Bob', '2'],
  ['Cy', '3'],
];

test('two windows both write, and each sees what the other saved', async () => {
  const { db, open } = await database(FIELDS, ROWS);
  const second = await open();
  await Promise.all([core.addRecord(second, ['Di', '4']), core.addRecord(db, ['Ed', '5'])]);
  await core.addRecord(second, ['Flo', '6']);
  db.refresh();
  expect(rowsOf(db).map(([name]) => name)).toEqual(['Ann', 'Bob', 'Cy', 'Di', 'Ed', 'Flo']);
});

test("another program's record is noticed and kept", async () => {
  const { db, put } = await database(FIELDS, ROWS);
  const shown = seen(db, 1);
  const theirs = [['Anna', '1'], ...ROWS.slice(1), ['Dos', '9']];
  for (const [name, bytes] of Object.entries(filesFor(FIELDS, theirs))) put(name, bytes);
  await core.addRecord(db, ['Di', '4']);
  expect([rowsOf(db), db.takeNotices()]).toEqual([
    [...theirs, ['Di', '4']],
    [expect.stringContaining('read again')],
  ]);
  await expect(core.modifyRecord(db, shown, ['Ann', '7'])).rejects.toMatchObject({
    code: 'record-changed',
  });
});
