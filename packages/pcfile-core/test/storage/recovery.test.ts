import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { asAnotherUser, database, desk, filesFor, rowsOf, seen } from '../support.ts';

const FIELDS = ['NAME:40'];
const rows = (count) => Array.from({ length: count }, (_, i) => [i === 1 ? '/gone' : `Name ${i}`]);
const ROLES = ['T.HDR', 'T.DTA', 'T.INX'];
const pack = (db) => core.packDatabase(db);
const add = (db) => core.addRecord(db, ['Added']);
const touchAnother = (db) => core.modifyRecord(db, seen(db, 7), ['Newer']);

/** A folder where the power went at a file's nth write after the journal was flushed. */
async function cutOff(count, change, file, nth) {
  const folder = desk(filesFor(FIELDS, rows(count)));
  const db = await folder.open();
  let flushed = false;
  folder.disk.inject = ({ name, path }) => {
    flushed ||= name === 'flush';
    return flushed && name === 'write' && path.endsWith(file) && --nth <= 0 ? 'power-cut' : undefined;
  };
  await expect(change(db)).rejects.toThrow('not ready');
  folder.disk.restart(() => true);
  return folder;
}

test('a log that is lost after a crash does not keep the records from being rolled back', async () => {
  const folder = await database(FIELDS, rows(50));
  await touchAnother(folder.db);
  const before = folder.snapshot();
  folder.disk.inject = ({ name, path }) =>
    name === 'write' && path.endsWith('INX') ? 'power-cut' : undefined;
  await expect(pack(folder.db)).rejects.toThrow('not ready');
  folder.disk.restart(() => true);
  folder.disk.remove(folder.path('T.pcfile-log'));
  expect(folder.read().takeNotices()).toEqual([expect.stringContaining('has been taken back')]);
  expect(folder.snapshot()).toEqual(before);
});

test.each([
  ['pack, then more records', 50, pack, [pack, add]],
  ['pack, then a change in place', 50, pack, [pack, touchAnother]],
  ['a large pack, then a change in place', 30_000, pack, [pack, touchAnother]],
  ['pack, and a copy that was never packed', 50, pack, [touchAnother]],
  ['add, and another record in its slot', 50, add, [(db) => core.addRecord(db, ['Other'])]],
  ['add, then a change to another record', 50, add, [add, touchAnother]],
])('a newer copy is left as it is: %s', async (_, count, killed, later) => {
  const folder = await cutOff(count, killed, 'journal', 1);
  const elsewhere = await database(FIELDS, rows(count));
  for (const change of later) await change(elsewhere.db);
  for (const name of ROLES) folder.put(name, elsewhere.get(name));
  expect(folder.read().takeNotices()).toEqual([expect.stringContaining('left as they are')]);
  expect(ROLES.filter((name) => !folder.get(name).equals(elsewhere.get(name)))).toEqual([]);
  expect(folder.names().filter((name) => name.includes('journal'))).toEqual([
    expect.stringMatching(/pcfile-journal-\d+$/),
  ]);
});

test.each([
  ['DTA', 3],
  ['INX', 1],
  ['journal', 1],
])('a large change that was cut off in the %s is taken back', async (file, nth) => {
  const folder = await cutOff(30_000, pack, file, nth);
  expect(folder.read().takeNotices()).toEqual([expect.stringContaining('has been taken back')]);
  expect(folder.get('T.DTA').equals(filesFor(FIELDS, rows(30_000))['T.DTA'])).toBe(true);
});

test('a journal that cannot be removed does not refuse the next save', async () => {
  const { db, disk, open, names } = await database(FIELDS, rows(1));
  disk.inject = ({ name }) => (name === 'remove' ? 'access-denied' : undefined);
  await add(db);
  await add(db);
  await add(await open('T', asAnotherUser()));
  expect(names()).toContain('T.pcfile-journal');
  expect(rowsOf(await open())).toHaveLength(4);
});

test('a creation that is cut off at any call leaves the name free, or the database whole', async () => {
  const definition = core.fastDefinition([core.newField('A', 5)]);
  let call = 0;
  for (let reached = true; reached; call++) {
    const { disk, path, options, read } = desk();
    let calls = 0;
    disk.inject = () => (calls++ === call ? 'power-cut' : undefined);
    await core
      .createDatabase(path('T'), definition, options)
      .catch((error) => expect(error.code).toBe('disk'));
    reached = calls > call;
    disk.restart(() => true);
    await core
      .createDatabase(path('T'), definition, options)
      .catch((error) => expect(error.code).toBe('exists'));
    expect(read().shape).toBe('A:5');
  }
  expect(call).toBeGreaterThan(20);
});
