import { expect, test } from 'vitest';
import * as core from '../../../../src/index.ts';
import { database, exported, rowsOf } from '../../../support.ts';
import { imported } from '../../support.ts';

test('a superfield goes out as a dBASE memo and comes back, as from another PC-File database', async () => {
  const rows = [
    ['a', 'é'.repeat(600)],
    ['b', ''],
    ['c', 'short'],
  ];
  const { db, path } = await database(['A:1', 'NOTE:700'], rows);
  await core.exportFile(db, path('out.dbf'));
  await core.importFile(db, path('out.dbf'));
  await core.importFile(db, path('T'));
  expect(rowsOf(db)).toEqual([...rows, ...rows, ...rows, ...rows]);
});

test('dBASE names that clash still come back to their own fields', async () => {
  const fields = ['PART#:3', 'PART:4'];
  const bytes = await exported((await database(fields, [['1', 'bolt']])).db, { format: 'dbf' });
  expect((await imported(fields, bytes, {}, 'in.dbf')).rows).toEqual([['1', 'bolt']]);
});
