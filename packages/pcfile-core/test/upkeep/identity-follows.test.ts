import { describe, expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { originalDate } from '../../src/storage/original.ts';
import { club, valuesOf } from '../linked-support.ts';
import { asAnotherUser, seen } from '../support.ts';

const DAILY = { beforeWrite: core.backUpDaily };
const add = (db, number = '7') => core.addTyped(db, [[db.fields[0].name, number]]);
const stateOf = (db) => ({
  steps: db.undoSteps.steps('undo', true).length,
  backups: core.listBackups(db).length,
  original: originalDate(db.store) !== undefined,
  draft: db.store.disk.stat(`${db.store.folder}/draft-1.json`) !== undefined,
});
const ALL = { steps: 1, backups: 1, original: true, draft: true };
const NONE = { steps: 0, backups: 0, original: false, draft: false };

/** The club, in which a colleague has saved once and is typing. */
async function shared() {
  const made = await club();
  const { disk, path, names, put, get, open } = made;
  disk.makeFolder(path('away'));
  const user = { ...asAnotherUser(), ...DAILY };
  const theirs = await open('CLUB', user);
  await add(theirs);
  core.writeWhole(theirs.store.disk, `${theirs.store.folder}/draft-1.json`, Buffer.from('{}'));
  const byHand = (to, moving) => {
    for (const name of names().filter((one) => one.startsWith('CLUB.'))) {
      put(name.replace('CLUB', to), get(name));
      if (moving) disk.remove(path(name));
    }
  };
  return { ...made, byHand, user, theirState: async (name) => stateOf(await open(name, user)) };
}

describe("a colleague's state", () => {
  test.each(['FOLK', 'away/CLUB'])('follows to %s, by the app or by hand', async (to) => {
    for (const move of [
      ({ db, path }) => core.renameDatabase(db, path(to)),
      ({ byHand }) => byHand(to, true),
    ]) {
      const made = await shared();
      await move(made);
      expect([await made.theirState(to), await made.theirState(to)]).toEqual([ALL, ALL]);
    }
  });

  test('stays with the original of a copy, even when that is renamed later', async () => {
    const { db, path, byHand, theirState } = await shared();
    byHand('TRIAL');
    await core.copyDatabase(db, path('away/CLUB'));
    expect([await theirState('TRIAL'), await theirState('CLUB')]).toEqual([NONE, ALL]);
    byHand('FOLK', true);
    for (const copy of ['TRIAL', 'away/CLUB']) expect(await theirState(copy)).toEqual(NONE);
    expect(await theirState('FOLK')).toEqual(ALL);
  });

  test.each(['they', 'another'])(
    'is not given to a new database that %s made under the old name',
    async (who) => {
      const { byHand, theirState, open, path, user } = await shared();
      byHand('FOLK', true);
      await core.copyDatabase(await open('PAID', who === 'they' ? user : {}), path('CLUB'));
      expect([await theirState('CLUB'), await theirState('FOLK')]).toEqual([NONE, ALL]);
    },
  );
});

test('the original is restored where the database is now, with its present links', async () => {
  const { db, open, path, disk } = await club();
  disk.makeFolder(path('away'));
  const user = asAnotherUser();
  await add(await open('CLUB', user));
  await core.renameDatabase(db, path('away/FOLK'));
  const moved = await open('away/FOLK', user);
  await core.restoreOriginal(moved, undefined, { anyway: true });
  expect(valuesOf(moved, 'COUNT(PAID)')).toEqual(['2', '1', '0']);
  expect(core.linksOf(moved)).toMatchObject([{ mutual: true }]);
  expect((await open('away/FOLK')).takeNotices()).toEqual([]);
});

/** With the state folder on the same disk, as in real use. */
async function backedUpDaily() {
  const made = await club();
  made.options.state.disk = made.disk;
  made.disk.makeFolder(made.path('away'));
  return { ...made, db: await made.open('CLUB', DAILY) };
}

test.each(['by hand', 'daily'])('a backup made %s is restored over the renamed database', async (how) => {
  const { db, open, path, disk, options, payers } = await backedUpDaily();
  await core.backUp(db, path('B.zip'));
  await core.deleteRecord(db, seen(db, 1), 'carry');
  await core.renameDatabase(db, path('away/FOLK'));
  const moved = await open('away/FOLK');
  const { identity } = moved;
  const file = how === 'daily' ? core.listBackups(moved)[0].file : path('B.zip');
  await expect(core.restoreBackup(file, path('away'), options)).rejects.toThrow('FOLK.DTA');
  const { header } = await core.restoreBackup(file, path('away'), { ...options, replace: true });
  expect([...disk.find(path('away'), '*.HDR')].map(({ name }) => path(`away/${name}`))).toEqual([header]);
  const restored = await open('away/FOLK');
  expect(restored.takeNotices()).toEqual([]);
  expect([restored.count, restored.identity, payers().length]).toEqual([
    3,
    identity,
    how === 'daily' ? 3 : 5,
  ]);
  expect(core.linksOf(restored).map(({ mutual, other }) => [mutual, other.files.header])).toEqual([
    [true, path('PAID.HDR')],
  ]);
});

test('a copy and a set that is restored elsewhere get identities of their own', async () => {
  const { db, read, path, options } = await backedUpDaily();
  await core.backUp(db, path('B.zip'));
  await core.restoreBackup(path('B.zip'), path('new'), options);
  await core.copyDatabase(db, path('away/'));
  const all = ['', 'new/', 'away/'].flatMap((folder) =>
    ['CLUB', 'PAID'].map((name) => read(folder + name).identity),
  );
  expect(new Set(all).size).toBe(6);
});

test('an automatic backup shows the related records of its day, and says when it cannot', async () => {
  const { db, open, read } = await backedUpDaily();
  const shown = () => {
    const backup = core.Database.read(core.listBackups(db).at(-1).path, read('CLUB').options);
    return [valuesOf(backup, 'COUNT(PAID)').join(), ...backup.takeNotices()];
  };
  await add(db);
  expect(shown()).toEqual(['2,1,0', expect.stringMatching(/PAID has no backup of .* as they are now/)]);
  await add(await open('PAID', DAILY), '3');
  expect(shown()).toEqual(['2,1,0']);
  expect(valuesOf(db, 'COUNT(PAID)').join()).toBe('2,1,1,0');
});
