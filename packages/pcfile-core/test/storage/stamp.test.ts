import { expect, test } from 'vitest';
import { addRecord } from '../../src/internal.ts';
import { asAnotherUser, database, rowsOf } from '../support.ts';

/** The disk as a network client has it: what it has learnt of a file by its path stays. */
function caching(disk, handlesToo) {
  const known = new Map();
  const stat = (path) => known.get(path) ?? known.set(path, disk.stat(path)).get(path);
  const open = (path, access) => ({
    ...disk.open(path, access),
    ...(handlesToo && { size: () => stat(path).size }),
  });
  return new Proxy(disk, { get: (_, name) => ({ stat, open })[name] ?? disk[name]?.bind?.(disk) });
}

test.each([
  [false, ['Ann', 'Bo', 'Theirs', 'Ours']],
  [true, ['Ann', 'Bo', 'Theirs']],
])("cached sizes (of handles too: %s) never cut off another's record", async (handlesToo, expected) => {
  const { db, disk, open, read } = await database(['NAME:6'], [['Ann']]);
  await addRecord(db, ['Bo']);
  const ours = await open('T', { ...asAnotherUser(), disk: caching(disk, handlesToo) });
  await addRecord(db, ['Theirs']);
  if (handlesToo) await expect(addRecord(ours, ['Ours'])).rejects.toMatchObject({ code: 'changed-outside' });
  else await addRecord(ours, ['Ours']);
  expect(rowsOf(read()).flat()).toEqual(expected);
});
