import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { NOW } from '../../language/support.ts';
import { database, rowsOf, seen } from '../../support.ts';

test('automatic values and constants fill the form; on Modify only stamps do, unless *A', async () => {
  const names = ['MO', 'DY', 'YR', 'YYMMDD', 'DATE', 'MM/DD/YY', 'DD/MM/YY', 'TIME'];
  const fields = [
    ...names.map((name, i) => `F${i}:8 :${name}*:`),
    'C:8 "Bellevue"',
    'K:8 "Kent"*A',
    'U:5 :UNIQUE*:',
    'D:5 :DUPE*:',
  ];
  const { db } = await database(fields, [fields.map(() => 'old')]);
  const clock = ['10', '20', '88', '881020', '10-20-88', '10/20/88', '20/10/88', '14:37'];
  expect(core.openForm(db, undefined, NOW).values).toEqual([...clock, 'Bellevue', 'Kent', '1', 'old']);
  expect(core.openForm(db, 0, NOW)).toMatchObject({
    values: [...clock, 'old', 'old', 'old', 'old'],
    prefilled: [...Array(8).keys()],
  });
});

test('the unique number is left-aligned, spent only on save, and never reused', async () => {
  const { db, text } = await database(['A:3', 'ID#:4 :UNIQUE*:*A']);
  core.openForm(db);
  await core.addTyped(db, [['A', 'a']]);
  await core.deleteRecord(db, seen(db, 1));
  await expect(core.addTyped(db, [['A', 'toolong']])).rejects.toThrow();
  await core.addTyped(db, [['A', 'b']]);
  expect([rowsOf(db), text('T.HDR').split('\r')[0]]).toEqual([[['b', '2']], 'PCF+3;00003,Test']);
});

test('a number given by a global change is not given again', async () => {
  const { db } = await database(['ID#:4 :UNIQUE*:'], [['1']]);
  await core.applyGlobal(db, { kind: 'all' }, { kind: 'modify', values: [['ID', '7']] });
  expect(db.definition.nextUnique).toBe(8);
});

test('an older header stays as it is, and its unique number is kept beside it', async () => {
  const header = 'ID          :UNIQUE*:\r\n4,3,14\r\n';
  const { db, text } = await database(['ID:4'], [['41']], { 'T.HDR': header });
  await core.addTyped(db, []);
  await core.deleteRecord(db, seen(db, 2));
  await core.addTyped(db, []);
  expect([rowsOf(db).flat(), text('T.HDR')]).toEqual([['41', '43'], header]);
});

test('calculations run in order on stored results, drop decimals, and never cut digits', async () => {
  const { db } = await database(['A#:6 (A).1', 'B#:7 (A*100).3', 'C#:4 (B/7)']);
  await core.addTyped(db, [['A', '1.25']]);
  await core.addTyped(db, [['A', '123.4']]);
  expect(rowsOf(db)).toEqual([
    ['   1.3', '130.000', '18.6'],
    [' 123.4', '12340.0', '1763'],
  ]);
  await expect(core.addTyped(db, [['A', '999']])).rejects.toThrow(
    'C#: the result 14271.4285714 does not fit',
  );
});

test('masks govern typed values, but an old value never blocks a save', async () => {
  const { db } = await database(['ZIP:5 :09:', 'N#:3'], [['AB1', 'x']]);
  await expect(core.addTyped(db, [['ZIP', '1a']])).rejects.toThrow('ZIP takes only digits');
  await expect(core.addTyped(db, [['N', '1x']])).rejects.toThrow('N# takes only digits, "." and "-"');
  await core.modifyRecord(db, seen(db, 1), ['AB1', '5']);
  expect(db.values(0)).toEqual(['AB1', '  5']);
});

test('a rule that cannot be understood is reported, and stops nothing', async () => {
  const { db } = await database(['A:3 :0', 'B:3 (NOPE+1)']);
  expect(core.openForm(db).problems).toEqual([
    expect.stringContaining('A: the rule'),
    expect.stringContaining('no field "NOPE"'),
  ]);
  await core.addTyped(db, [['A', 'x']]);
  expect(db.count).toBe(1);
});
