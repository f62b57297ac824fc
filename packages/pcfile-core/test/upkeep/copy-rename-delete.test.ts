import { expect, test } from 'vitest';
import * as core from '../../src/index.ts';
import { database, rowsOf } from '../support.ts';

const FIELDS = ['NAME:6', 'N:2'];
const ROWS = [
  ['Ann', '1'],
  ['Bob', '2'],
  ['Cy', '3'],
];

test('copy, rename and delete take the files that belong, and overwrite nothing', async () => {
  const { db, path, names, open, options } = await database(FIELDS, ROWS, {
    'T.KEY': '"x"',
    'T.TXT': 'other',
  });
  await core.copyDatabase(db, path('U'));
  await expect(core.copyDatabase(db, path('u'))).rejects.toThrow('already exists');
  await expect(core.copyDatabase(db, path('CON'))).rejects.toThrow('cannot name a file');
  await core.renameDatabase(db, path('V'));
  const binned = await core.deleteDatabase(await open('U'));
  expect(names()).toEqual(['T.TXT', 'V.DTA', 'V.HDR', 'V.INX', 'V.KEY']);
  expect(rowsOf(core.Database.read(binned, { disk: options.state.disk }))).toEqual(ROWS);
});
