import { expect, test } from 'vitest';
import { undeletableSlots } from '../../src/history/deleted-records.ts';
import { deletedRecord } from '../../src/history/deleted-values.ts';
import * as core from '../../src/internal.ts';
import { database, rowsOf, seen } from '../support.ts';

const FIELDS = ['NAME:6', 'N:2'];
const ROWS = [
  ['Ann', '1'],
  ['Bob', '2'],
  ['Cy', '3'],
];

test('undelete gets the first character from the history, else from the user', async () => {
  const { db } = await database(FIELDS, [...ROWS, ['/ld', '0'], ['//////', '//']]);
  await core.deleteRecord(db, seen(db, 2));
  expect(await undeletableSlots(db)).toEqual([1, 3]);
  expect([deletedRecord(db, 1).first, deletedRecord(db, 3).first]).toEqual(['B', undefined]);
  await expect(core.undeleteById(db, db.idOf(3), '/')).rejects.toThrow('cannot start with /');
  await core.undeleteById(db, db.idOf(3), 'O');
  expect(rowsOf(db).at(-1)).toEqual(['Old', '0']);
});
