import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { database } from '../../support.ts';

const FIELDS = ['NAME:12', 'LONG_NAME_1:6', 'LONG_NAME_2:3', 'AMT#:8'];

test('a file gets a BOM, replaces its target only when whole, and is never a database file', async () => {
  const { db, path, get, put, disk, names } = await database(FIELDS, [['Ann']]);
  put('out.csv', 'old');
  disk.inject = ({ name }) => (name === 'write' ? 'short' : undefined);
  await expect(core.exportFile(db, path('out.csv'))).rejects.toThrow('out.csv: the disk is full');
  expect([get('out.csv').toString(), names().length]).toEqual(['old', 4]);
  disk.restart();
  await core.exportFile(db, path('out.csv'));
  expect(get('out.csv').toString()).toMatch(/^\ufeffNAME,/);
  for (const name of ['T.DTA', 't.inx', 'OTHER.HDR', 'T.REP'])
    await expect(core.exportFile(db, path(name))).rejects.toThrow("a database's own file");
});
