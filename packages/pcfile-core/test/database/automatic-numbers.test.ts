import { expect, test, vi } from 'vitest';
import { nextNumber } from '../../src/database/automatic-numbers.ts';
import * as core from '../../src/internal.ts';
import { asAnotherUser, database, rowsOf, seen } from '../support.ts';

const FIELDS = ['NO:5 :UNIQUE*:', 'NAME:3'];

test('two people whose forms offered the same number get different ones', async () => {
  const { db, open } = await database(FIELDS, [
    ['60', 'a'],
    ['', 'b'],
  ]);
  const other = await open('T', asAnotherUser());
  const [mine, theirs] = [core.openForm(db).values, core.openForm(other).values];
  const [old, changed] = [seen(db, 2), core.openForm(db, 1).values];
  expect([mine[0], theirs[0], changed[0]]).toEqual(['61', '61', '61']);
  await core.addRecord(other, theirs.with(1, 'c'), theirs);
  await core.addRecord(db, mine.with(1, 'd'), mine);
  await core.modifyRecord(db, old, changed);
  expect(rowsOf(db).map(([number]) => number)).toEqual(['60', '63', '61', '62']);
});

test('a number that one person has undone is not given to another', async () => {
  const { db, open } = await database(FIELDS, [['60', 'a']]);
  await core.addTyped(db, []);
  await core.undo(db);
  expect(core.openForm(await open('T', asAnotherUser())).values[0]).toBe('62');
});

test('a number that a merge stores or removes is not given again', async () => {
  const { db } = await database(FIELDS, [
    ['1', 'a'],
    ['60', 'a'],
    ['2', 'a'],
  ]);
  await core.mergeRecords(db, seen(db, 1), [seen(db, 2)], ['1', 'a']);
  expect(db.definition.nextUnique).toBe(61);
  await core.mergeRecords(db, seen(db, 1), [seen(db, 2)], ['70', 'a']);
  expect(db.definition.nextUnique).toBe(71);
});

test('after a save of our own, the records are not read again', async () => {
  const { db } = await database(FIELDS, [['60', 'a']]);
  await core.addTyped(db, []);
  const opener = vi.fn(db.opener);
  expect(nextNumber({ contents: db.contents, files: db.files, opener })).toBe(62);
  expect(opener).not.toHaveBeenCalled();
});
