import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { created, imported } from '../../operations/support.ts';
import { database, desk, exported, rowsOf } from '../../support.ts';

test('a superfield goes out as a dBASE memo and comes back, as from another PC-File database', async () => {
  const rows = [
    ['a', 'é'.repeat(600)],
    ['b', ''],
    ['c', 'short'],
  ];
  const { db, path } = await database(['A:1', 'NOTE:700'], rows);
  await core.exportFile(db, path('out.dbf'));
  await core.importFile(db, path('out.dbf'), { addAnyway: true });
  await core.importFile(db, path('T'), { addAnyway: true });
  expect(rowsOf(db)).toEqual([...rows, ...rows, ...rows, ...rows]);
});

test('dBASE names that clash still come back to their own fields', async () => {
  const fields = ['PART#:3', 'PART:4'];
  const bytes = await exported((await database(fields, [['1', 'bolt']])).db, { format: 'dbf' });
  expect((await imported(fields, bytes, {}, 'in.dbf')).rows).toEqual([['1', 'bolt']]);
});

test.each([
  [858, 'In €'],
  [775, 'Šiauliai'],
  [855, 'Ниш'],
])('code page %d, which the header has no code for, is named in a .cpg file', async (codePage, text) => {
  const { path, put, get, options, read } = desk();
  put('in.csv', Buffer.from(`Name\n${text}\n`));
  await core.importAsNew(path('T'), path('in.csv'), {}, { ...options, codePage });
  await core.exportFile(read(), path('out.dbf'));
  expect([get('out.dbf')[29], get('out.cpg').toString()]).toEqual([0, `CP${codePage}`]);
  await core.importAsNew(path('BACK'), path('out.dbf'), {}, options);
  expect(rowsOf(read('BACK'))).toEqual([[text]]);
});

test("a table's decimals become its field's", async () => {
  const { db } = await database(['FEE#:8'], [['1.50'], ['2.25']]);
  const back = await created(await exported(db, { format: 'dbf' }), {}, 'in.dbf');
  expect(core.typeOf(back.db.fields[0])).toEqual({ kind: 'number', decimals: 2 });
});
