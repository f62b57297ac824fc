import { afterEach, expect, test, vi } from 'vitest';
import * as core from '../../src/internal.ts';
import { desk, filesFor, seen } from '../support.ts';

afterEach(() => vi.useRealTimers());

test('a purge names the backups that hold the record, in its slot or only in their log', async () => {
  const { open } = desk(filesFor(['NAME:6'], [['Ann']]));
  const on = (day) => {
    vi.setSystemTime(new Date(2024, 2, day, 12));
    return open('T', { beforeWrite: core.backUpDaily });
  };
  await core.addRecord(await on(1), ['Bo']);
  const db = await on(2);
  const id = db.idOf(1);
  await core.deleteRecord(db, seen(db, 2));
  await core.packDatabase(db);
  const { remaining } = await core.purgeRecord(await on(3), id);
  expect(remaining.map((file) => file.slice(-9))).toEqual(['03-03.zip', '03-02.zip']);
});
