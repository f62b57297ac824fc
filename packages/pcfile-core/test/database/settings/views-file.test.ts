import { expect, test } from 'vitest';
import { addRecord, changeViews, readViews, undo } from '../../../src/internal.ts';
import { asAnotherUser, database } from '../../support.ts';

const withViews = (text) => database(['NAME:6'], [['Ann']], { 'T.pcfile-views': text });
const read = (db, section) => Object.fromEntries(readViews(db, section));

test('a change keeps unknown sections and others’ entries, and is no undo step', async () => {
  const { db, open, text } = await withViews('{"version":1,"later":[1,2]}');
  const other = await open('T', asAnotherUser());
  await addRecord(db, ['Bo']);
  await Promise.all([
    changeViews(db, 'reports', (entries) => entries.set('A.REP', 1)),
    changeViews(other, 'reports', (entries) => entries.set('__proto__', 2)),
  ]);
  await undo(db);
  expect([db.count, text('T.pcfile-views')]).toEqual([
    1,
    '{"version":2,"later":[1,2],"reports":{"A.REP":1,"__proto__":2}}\n',
  ]);
});

test('on a write-protected disk changes go to the state folder, and join the file later', async () => {
  const stored = '{"version":1,"reports":{"a":1,"b":2}}';
  const { db, disk, text } = await withViews(stored);
  disk.inject = ({ name }) => (name === 'create' ? 'write-protected' : undefined);
  await changeViews(db, 'reports', (entries) => entries.set('c', 3).delete('a'));
  expect([read(db, 'reports'), text('T.pcfile-views')]).toEqual([{ b: 2, c: 3 }, stored]);
  disk.inject = () => undefined;
  await changeViews(db, 'reports', (entries) => entries.set('d', 4));
  expect(JSON.parse(text('T.pcfile-views')).reports).toEqual({ b: 2, c: 3, d: 4 });
  expect([...db.store.disk.find(db.store.folder, '*')]).toEqual([]);
});

test.each([
  ['{"version":3,"reports":{"a":1}}', /newer PCFile Desktop/],
  ['{"vers', /damaged/],
])('%s is named and never overwritten', async (stored, why) => {
  const { db, text } = await withViews(stored);
  await changeViews(db, 'reports', (entries) => entries.set('c', 3));
  expect([read(db, 'reports'), text('T.pcfile-views')]).toEqual([{ c: 3 }, stored]);
  expect(db.takeNotices()).toEqual([expect.stringMatching(why)]);
});
