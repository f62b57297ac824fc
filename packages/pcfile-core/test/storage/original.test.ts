import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { asAnotherUser, database, filesFor, rowsOf } from '../support.ts';

const FIELDS = ['NAME:6'];
const [FIRST, SECOND] = [
  [['Ann'], ['Bob']],
  [['Yves'], ['Zoe']],
];

async function swapped() {
  const folder = await database(FIELDS, FIRST);
  await core.addRecord(folder.db, ['Cy']);
  for (const [name, bytes] of Object.entries(filesFor(FIELDS, SECOND))) folder.put(name, bytes);
  return { ...folder, db: await folder.open() };
}

test("another database at the same path is not replaced by the first one's copy", async () => {
  const { db } = await swapped();
  await expect(core.restoreOriginal(db)).rejects.toThrow(/changed or replaced by someone else.*ORIGINAL.HDR/);
  expect(rowsOf(db)).toEqual(SECOND);
});

test("it gets a copy of its own, and the first one's is kept", async () => {
  const { db, options } = await swapped();
  await core.addRecord(db, ['Di']);
  await core.restoreOriginal(db);
  const earlier = core.Database.read(`${db.store.folder}/EARLIER-1`, { disk: options.state.disk });
  expect([rowsOf(db), rowsOf(earlier)]).toEqual([SECOND, FIRST]);
});

test("restoring takes back someone else's record only when told to", async () => {
  const { db, open } = await database(FIELDS, FIRST);
  await core.addRecord(db, ['Cy']);
  await core.addRecord(await open('T', asAnotherUser()), ['Theirs']);
  await core.addRecord(db, ['Di']);
  await expect(core.restoreOriginal(db)).rejects.toMatchObject({ code: 'changed-outside' });
  await core.restoreOriginal(db, undefined, { anyway: true });
  expect(rowsOf(db)).toEqual(FIRST);
});

test.each([
  ['the copy', /ORIGINAL/],
  ['the whole state folder', /./],
])('when %s failed at first, a later state is not kept as the original', async (_, failing) => {
  const { db, options } = await database(FIELDS, FIRST);
  options.state.disk.inject = ({ name, path }) =>
    name === 'create' && failing.test(path) ? 'disk-full' : undefined;
  await core.addRecord(db, ['Cy']);
  options.state.disk.inject = () => undefined;
  await core.addRecord(db, ['Di']);
  await core.addRecord(db, ['Ed']);
  await expect(core.restoreOriginal(db)).rejects.toThrow('There is no copy');
});

test('the copy stays the original when only the first undo step was lost', async () => {
  const { db, options, open } = await database(FIELDS, FIRST);
  options.state.disk.inject = ({ path }) => (path.includes('history.json.') ? 'disk-full' : undefined);
  await core.addRecord(db, ['Cy']);
  options.state.disk.inject = () => undefined;
  const later = await open();
  await core.addRecord(later, ['Di']);
  await core.restoreOriginal(later, undefined, { anyway: true });
  expect(rowsOf(later)).toEqual(FIRST);
});

test("someone else's change to the first record does not make it another database", async () => {
  const { db, open } = await database(FIELDS, FIRST);
  await core.addRecord(db, ['Cy']);
  const theirs = await open('T', asAnotherUser());
  await core.modifyRecord(theirs, { slot: 0, values: ['Ann'] }, ['Anna']);
  await core.addRecord(db, ['Di']);
  await core.restoreOriginal(db, undefined, { anyway: true });
  expect(rowsOf(db)).toEqual(FIRST);
});
