import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { database, rowsOf } from '../../support.ts';
import { FIELDS, imported, ROWS, table } from '../support.ts';

test('rules run only for fields that the file does not supply', async () => {
  const fields = ['A#:4 (A*2)', 'B#:4 (A+1)', 'ID:3 :UNIQUE*:', 'C:2 "ok"'];
  const { rows, db } = await imported(fields, 'A\n5\n7\n');
  expect([rows, db.definition.nextUnique]).toEqual([
    [
      ['5', '6', '1', 'ok'],
      ['7', '8', '2', 'ok'],
    ],
    3,
  ]);
});

test('an import is one undo step, and a cancelled one changes nothing', async () => {
  const { db, put, path, snapshot } = await database(FIELDS, [['Old'], ['/x']]);
  put('in.csv', Buffer.from(table()));
  const before = snapshot();
  const job = new core.Job();
  job.cancel();
  await expect(core.importFile(db, path('in.csv'), { job })).rejects.toMatchObject({ code: 'cancelled' });
  await core.importFile(db, path('in.csv'));
  expect(rowsOf(db).map(([name]) => name)).toEqual(['Old', ...ROWS.map(([name]) => name)]);
  await core.undo(db);
  expect(snapshot()).toEqual(before);
});
