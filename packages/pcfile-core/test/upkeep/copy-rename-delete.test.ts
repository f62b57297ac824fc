import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { database, rowsOf } from '../support.ts';
import { filesOf, shop, travelling } from './shop.ts';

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

const LEFT = [
  ...filesOf('PARTS'),
  ...filesOf('TAX'),
  'BOTH.REP',
  'ELSE.REP',
  'ELSE.pcfile-graph',
  'ORDERS.DOC',
  'PCFILE.PRO',
].sort();

test('a copy to another folder takes what fits, what it looks up, and its options', async () => {
  const { open, read, path, inNew, snapshot } = shop();
  const before = snapshot();
  await core.copyDatabase(await open('ORDERS'), path('new/SALES'));
  expect([inNew(), snapshot()]).toEqual([travelling('SALES'), before]);
  expect(core.readViews(read('new/SALES'), 'reports').get('SALES.REP')).toEqual({ copies: 2 });
});

test('a move and a deletion leave whatever another database there can use', async () => {
  const [moved, deleted] = [shop(), shop()];
  await core.renameDatabase(await moved.open('ORDERS'), moved.path('new/ORDERS'));
  await core.deleteDatabase(await deleted.open('ORDERS'));
  expect([moved.inNew(), moved.names(), deleted.names()]).toEqual([travelling(), LEFT, LEFT]);
});

test('a report whose name is taken there stays here, and is named', async () => {
  const { open, path, names, putNew, getNew } = shop();
  putNew('who.rep', 'theirs');
  const db = await open('ORDERS');
  await core.renameDatabase(db, path('new/ORDERS'));
  expect([getNew('who.rep'), names().includes('WHO.REP')]).toEqual(['theirs', true]);
  expect(db.takeNotices().join()).toMatch(/not copied.*WHO\.REP/);
});

test('a move that fails leaves nothing behind, and takes nothing away', async () => {
  const { open, path, disk, inNew, snapshot } = shop();
  const before = snapshot();
  disk.inject = (call) =>
    call.name === 'write' && /new.ORDERS\.INX/.test(call.path) ? 'disk-full' : undefined;
  await expect(core.renameDatabase(await open('ORDERS'), path('new/ORDERS'))).rejects.toThrow('full');
  expect([inNew(), snapshot()]).toEqual([[], before]);
});

test('a rename of letter case alone keeps the undo steps and the options', async () => {
  const { open, path, names } = shop();
  const db = await open('ORDERS');
  await core.addRecord(db, ['Bo', 'A', '']);
  const before = names();
  await core.renameDatabase(db, path('Orders'));
  expect(names()).toEqual(before.map((name) => name.replace(/^ORDERS(?!.DOC)/, 'Orders')).sort());
  const renamed = await open('Orders');
  await core.undo(renamed);
  expect([renamed.count, core.readViews(renamed, 'reports').get('Orders.REP')]).toEqual([1, { copies: 2 }]);
});

test.each([
  ['renamed', (db, path) => core.renameDatabase(db, path('V'))],
  ['respelled', (db, path) => core.renameDatabase(db, path('t'))],
  ['deleted', (db) => core.deleteDatabase(db)],
])("PC-File 5's files stay when the database converted from it is %s", async (_, act) => {
  const theirs = { 'T.HDB': 'h', 'T.DBF': 'd', 'T.PRO': '/EXPERT', 'T.KEY': 'k', 'T.REP': 'PCF:dB' };
  const { db, path, snapshot } = await database(FIELDS, ROWS, theirs);
  await act(db, path);
  expect(snapshot()).toMatchObject(theirs);
  expect(snapshot()['T.HDR']).toBeUndefined();
});

test("neighbours' lookups follow a rename", async () => {
  const { open, path, text } = shop();
  await core.renameDatabase(await open('PARTS'), path('STOCK'));
  const orders = await open('ORDERS');
  await core.addTyped(orders, Object.entries({ WHO: 'Bo', CODE: 'A' }));
  expect([orders.fields[2].rule, rowsOf(orders)[1]]).toEqual(['(@CODE,STOCK,CODE,PRICE)', ['Bo', 'A', '5']]);
  expect(text('WHO.REP')).toContain('[(@CODE,STOCK,CODE,PRICE)]');
});

test.each(['new/PARTS', 'A,B', 'P'.repeat(40)])('lookups that cannot follow to %s are named', async (to) => {
  const { open, read, path } = shop();
  const db = await open('PARTS');
  await core.renameDatabase(db, path(to));
  expect(db.takeNotices().join()).toMatch(/still look up PARTS.*the rule of COST in ORDERS/);
  expect(read('ORDERS').fields[2].rule).toBe('(@CODE,PARTS,CODE,PRICE)');
});
