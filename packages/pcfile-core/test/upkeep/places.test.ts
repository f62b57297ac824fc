import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { club, valuesOf } from '../linked-support.ts';
import { rowsOf, seen } from '../support.ts';

/** The club, with CLUB moved to the folder `moved` and PAID left behind. */
async function movedClub() {
  const made = await club();
  const { disk, path, db, open } = made;
  for (const folder of ['moved', 'copy']) disk.makeFolder(path(folder));
  await core.renameDatabase(db, path('moved/CLUB'));
  const copyByHand = (name, to) => {
    for (const file of [...disk.find(path(name.replace(/\w+$/, '')), `${name.split('/').at(-1)}.*`)])
      made.put(file.name.replace(/^\w+/, to), made.get(name.replace(/\w+$/, file.name)));
  };
  return { ...made, copyByHand, db: await open('moved/CLUB') };
}

const COPIES = {
  'the app': ({ db, path }) => core.copyDatabase(db, path('copy/CLUB')),
  'a restore': async ({ db, path, options }) => {
    await core.backUp(db, path('B.zip'));
    await core.restoreBackup(path('B.zip'), path('copy'), options);
  },
  'the file manager': ({ copyByHand }) => {
    copyByHand('moved/CLUB', 'copy/CLUB');
    copyByHand('PAID', 'copy/PAID');
  },
};

test.each(Object.keys(COPIES))('a set that was copied by %s links only within itself', async (by) => {
  const made = await movedClub();
  const { db, open, read, path, payers } = made;
  await COPIES[by](made);
  const leadsTo = (name) => core.linksOf(read(name)).map(({ other }) => other.files.header);
  expect(['copy/CLUB', 'copy/PAID', 'moved/CLUB', 'PAID'].flatMap(leadsTo)).toEqual(
    ['copy/PAID.HDR', 'copy/CLUB.HDR', 'PAID.HDR', 'moved/CLUB.HDR'].map(path),
  );
  const copy = await open('copy/CLUB');
  await core.deleteRecord(copy, seen(copy, 1), 'carry');
  expect([payers().length, payers('copy/PAID').length]).toEqual([5, 3]);
  await core.deleteRecord(db, seen(db, 2), 'carry');
  expect([payers().length, payers('copy/PAID').length]).toEqual([4, 3]);
});

test('a copy without the other database never reaches the live one, even when its original is gone', async () => {
  const { copyByHand, read, disk, path } = await movedClub();
  copyByHand('moved/CLUB', 'copy/CLUB');
  expect(() => valuesOf(read('copy/CLUB'), 'COUNT(PAID)')).toThrow('may be a copy');
  disk.remove(path('moved/CLUB.HDR'));
  expect(core.linksOf(read('copy/CLUB'))).toEqual([]);
});

test('a link between folders holds when another program renames one end', async () => {
  const { copyByHand, read, disk, path } = await movedClub();
  copyByHand('moved/CLUB', 'moved/FOLK');
  disk.remove(path('moved/CLUB.HDR'));
  for (const name of ['moved/FOLK', 'PAID'])
    expect(core.linksOf(read(name))).toMatchObject([{ mutual: true }]);
});

test('a backup of a linked database shows its related records as they were', async () => {
  const { db, read, path } = await movedClub();
  await core.backUp(db, path('B.zip'));
  await core.deleteRecord(db, seen(db, 1), 'carry');
  expect(valuesOf(read('B.zip/CLUB'), 'COUNT(PAID)')).toEqual(['2', '1', '0']);
});

test.each([
  ['a copy', core.copyDatabase],
  ['a move', core.renameDatabase],
])('%s to a folder goes into it', async (_, act) => {
  for (const [typed, header] of [
    ['Archive/', 'Archive/CLUB.HDR'],
    ['Archive', 'Archive/CLUB.HDR'],
    ['Archive.HDR', 'Archive.HDR'],
    ['Other', 'Other.HDR'],
  ]) {
    const { db, disk, path, read } = await club();
    disk.makeFolder(path('Archive'));
    await expect(act(db, path('Missing/'))).rejects.toThrow('Missing');
    expect(await act(db, path(typed))).toBe(path(header));
    expect(rowsOf(read(header))).toHaveLength(3);
  }
});
