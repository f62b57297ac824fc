import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { desk, filesFor, rowsOf, seen } from '../support.ts';

const FIELDS = ['NAME:40', 'ID#:5 :UNIQUE*:'];
const ROWS = [
  ['Cy', '3'],
  ['/nn', '1'],
  ['Bob', '2'],
  ['Di', '4'],
];
const start = (more = {}) => desk({ ...filesFor(FIELDS, ROWS), 'in.csv': 'NAME\nEd\nFlo\nGus\n', ...more });

async function withHotJournal() {
  const folder = start();
  const db = await folder.open();
  const rows = rowsOf(db);
  folder.disk.inject = ({ name, path }) =>
    name === 'write' && path.endsWith('INX') ? 'power-cut' : undefined;
  await expect(core.deleteRecord(db, seen(db, 1))).rejects.toThrow('not ready');
  db.close();
  folder.disk.restart();
  expect(folder.text('T.DTA')[0]).toBe('/');
  return { folder, rows };
}

test('a reader on read-only media sees the state before an interrupted change', async () => {
  const { folder, rows } = await withHotJournal();
  const before = folder.snapshot();
  folder.disk.inject = ({ name }) =>
    ['write', 'create', 'remove', 'resize'].includes(name) ? 'write-protected' : undefined;
  const db = await folder.open();
  expect(rowsOf(db)).toEqual(rows);
  await expect(core.addTyped(db, [['NAME', 'Ed']])).rejects.toThrow('write-protected');
  expect(folder.snapshot()).toEqual(before);
  folder.disk.inject = () => undefined;
  await core.addTyped(db, [['NAME', 'Ed']]);
  db.close();
  expect(rowsOf(folder.read()).map(([name]) => name)).toEqual(['Cy', 'Ed', 'Bob', 'Di']);
});

test('a journal is not laid over files that have been replaced since', async () => {
  const { folder } = await withHotJournal();
  const others = [
    ['Quentin', '1'],
    ['Rosalind', '2'],
    ['Sam', '3'],
    ['Tess', '4'],
  ];
  for (const [name, bytes] of Object.entries(filesFor(FIELDS, others))) folder.put(name, bytes);
  const db = folder.read();
  expect([rowsOf(db), db.takeNotices()]).toEqual([
    others,
    [expect.stringContaining('changed the files since')],
  ]);
});

test('a journal from a newer version is neither used nor removed', async () => {
  const { folder } = await withHotJournal();
  folder.put('T.pcfile-journal', folder.get('T.pcfile-journal').fill(4, 4, 5));
  expect(() => folder.read()).toThrow('newer PCFile Desktop');
  expect(folder.names()).toContain('T.pcfile-journal');
});

test('saving one record writes bytes in proportion to the record', async () => {
  const written = async (count) => {
    const folder = desk(filesFor(FIELDS, Array(count).fill(['Ann', '0'])));
    const db = await folder.open();
    // The first save gives every record its id.
    await core.addTyped(db, [['NAME', 'Di']]);
    folder.disk.bytesWritten = 0;
    await core.addTyped(db, [['NAME', 'Ed']]);
    await core.modifyRecord(db, seen(db, 5), ['Flo', '0']);
    db.close();
    return folder.disk.bytesWritten;
  };
  expect(await written(20_000)).toBeLessThan((await written(200)) * 1.2);
});
