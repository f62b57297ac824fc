import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { club } from '../../linked-support.ts';
import { asAnotherUser, seen } from '../../support.ts';

const AWAY = {
  moved: ({ disk, path }) => disk.rename(path('PAID.HDR'), path('PAID.OLD')),
  unreadable: ({ disk, path }) => core.writeWhole(disk, path('PAID.HDR'), Buffer.from('?')),
};

test.each(Object.keys(AWAY))('nothing is carried to a database that is %s', async (how) => {
  const made = await club();
  const { db, everything } = made;
  AWAY[how](made);
  const before = everything();
  for (const change of [
    () => core.deleteRecord(db, seen(db, 1)),
    () => core.deleteRecord(db, seen(db, 1), 'carry'),
    () => core.modifyRecord(db, seen(db, 1), ['7', 'Ann', '30'], 'carry'),
    () => core.mergeRecords(db, seen(db, 1), [seen(db, 2)], seen(db, 1).values),
  ])
    await expect(change()).rejects.toThrow('PAID may have related records, but cannot be reached.');
  expect(everything()).toEqual(before);
  await core.modifyRecord(db, seen(db, 1), ['1', 'Anne', '30']);
  await core.deleteRecord(db, seen(db, 2), 'leave');
  expect([db.count, seen(db, 1).values[1]]).toEqual([2, 'Anne']);
});

test('nor to one that a colleague has locked', async () => {
  const { db, open, payers } = await club();
  const [colleague, before] = [await open('PAID', asAnotherUser()), payers()];
  await colleague.hold('exclusive', () =>
    expect(core.deleteRecord(db, seen(db, 1), 'carry')).rejects.toThrow('PAID'),
  );
  expect([db.count, payers()]).toEqual([3, before]);
});
