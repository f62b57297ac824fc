import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { ROLES } from '../../src/storage/database-files.ts';
import { zipOf } from '../containers/zip.ts';
import { rowsOf } from '../support.ts';
import { shop, travelling } from './shop.ts';

async function backedUp(more) {
  const made = shop(more);
  await core.backUp(await made.open('ORDERS'), made.path('B.zip'));
  const restore = (folder, options) =>
    core.restoreBackup(made.path('B.zip'), made.path(folder), { ...made.options, ...options });
  return { ...made, restore };
}

test('a backup restores to the same bytes, and opens where it lies', async () => {
  const { restore, inNew, getNew, snapshot, read } = await backedUp();
  await restore('new');
  expect(inNew()).toEqual(travelling());
  expect(inNew().map(getNew)).toEqual(inNew().map((name) => snapshot()[name]));
  expect(rowsOf(read('B.zip/ORDERS'))).toEqual([['Ann', 'A', '5']]);
});

test('every stored role is in it', async () => {
  const later = ROLES.slice(4).map((role) => `TAX.pcfile-${role}`);
  const { restore, inNew } = await backedUp(Object.fromEntries(later.map((name) => [name, ''])));
  await restore('new');
  expect(inNew()).toEqual([...travelling(), ...later].sort());
});

test('a looked-up database that is missing is named', async () => {
  const { open, path } = shop({ 'TAX.HDR': undefined });
  const db = await open('ORDERS');
  await core.backUp(db, path('B.zip'));
  expect(db.takeNotices()).toEqual([expect.stringMatching(/PARTS looks up TAX, which is left out/)]);
});

test('nothing is overwritten unasked; when asked, even a database that cannot be opened is, and is kept', async () => {
  const { restore, put, snapshot, options } = await backedUp();
  const sound = snapshot();
  put('ORDERS.HDR', 'ruined');
  put('ORDERS.pcfile', 'ruined too');
  const ruined = snapshot();
  await expect(restore('')).rejects.toThrow(/other files of these names: ORDERS.HDR, ORDERS.DTA/);
  expect(snapshot()).toEqual(ruined);
  const { kept } = await restore('', { replace: true });
  expect(snapshot()).toEqual(sound);
  expect(Buffer.from(core.readWhole(options.state.disk, join(kept, 'ORDERS.HDR'))).toString()).toBe('ruined');
});

test('a restore that fails leaves nothing', async () => {
  const { restore, disk, inNew } = await backedUp();
  disk.inject = (call) =>
    call.name === 'write' && /new.ORDERS\.INX/.test(call.path) ? 'disk-full' : undefined;
  await expect(restore('new')).rejects.toThrow('full');
  expect(inNew()).toEqual([]);
});

const listing = (files, version = 1) =>
  JSON.stringify({
    ...{ version, made: '2020-01-01', databases: [{ header: 'T.HDR', records: 0 }] },
    files: Object.entries(files).map(([name, text]) => ({
      name,
      size: 1,
      sha256: createHash('sha256').update(text).digest('hex'),
    })),
  });

test.each([
  [{ '../UP.REP': 'x' }, {}, /holds \.\.\/UP\.REP/],
  [{ 'sub/IN.REP': 'x' }, {}, /holds sub\/IN\.REP/],
  [{ 'run.exe': 'x' }, {}, /holds run\.exe/],
  [{ 'A.REP': 'x' }, { 'A.REP': 'y' }, /A\.REP is not the file that was backed up/],
  [{}, { 'A.REP': 'y' }, /lacks A\.REP/],
  [{}, {}, /newer PCFile Desktop/, 3],
])('%j listed as %j is refused before anything is written', async (held, listed, why, version = 1) => {
  const files = { 'T.HDR': 'h', ...held };
  const zip = await zipOf(
    { ...files, 'pcfile-backup.json': listing({ ...files, ...listed }, version) },
    { compress: true },
  );
  const { path, options, disk } = shop({ 'B.zip': zip });
  const written = disk.bytesWritten;
  await expect(core.restoreBackup(path('B.zip'), path('other'), options)).rejects.toThrow(why);
  expect([disk.bytesWritten, disk.stat(path('other'))]).toEqual([written, undefined]);
});
