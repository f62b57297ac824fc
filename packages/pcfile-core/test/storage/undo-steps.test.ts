import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { UNDO_LIMITS } from '../../src/storage/undo-steps.ts';
import { database } from '../support.ts';

const FIELDS = ['NAME:6', 'N:2'];
const ROWS = [
  ['Ann', '1'],
  ['Bob', '2'],
  ['Cy', '3'],
];

test('refuses when the contents have changed, but not when the files were only touched', async () => {
  const { db, put, get, text } = await database(FIELDS, ROWS);
  await core.addRecord(db, ['Di', '4']);
  await core.addRecord(db, ['Ed', '5']);
  put('T.DTA', get('T.DTA'));
  expect(await core.undo(db)).toBe('add a record');
  put('T.DTA', text('T.DTA').replace('Bob', 'Rob'));
  await expect(core.undo(db)).rejects.toThrow('changed by another program');
  expect(db.count).toBe(4);
});

test('keeps a bounded number of steps, and the original for good', async () => {
  const { db, snapshot } = await database(FIELDS, ROWS);
  const before = snapshot();
  for (let i = 0; i < UNDO_LIMITS.steps + 5; i++) await core.addRecord(db, [String(i), '']);
  expect([...db.store.disk.find(db.store.folder, '*.patch')]).toHaveLength(UNDO_LIMITS.steps);
  await core.restoreOriginal(db);
  expect(snapshot()).toEqual(before);
});

test('a failing state folder never stops a save', async () => {
  const { db, options } = await database(FIELDS, ROWS);
  options.state.disk.inject = () => 'disk-full';
  await core.addRecord(db, ['Di', '4']);
  expect([db.count, db.takeNotices().at(-1)]).toEqual([4, expect.stringContaining('cannot be undone')]);
});
