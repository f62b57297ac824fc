import { expect, test } from 'vitest';
import { previewRestructure, restructure } from '../../src/definition/restructure.ts';
import * as core from '../../src/internal.ts';
import { database, page437, rowsOf } from '../support.ts';

const { newField } = core;

const FIELDS = ['NAME:6', 'QTY#:4', 'TOTAL#:6 (Q*2).1', 'PHONE:8'];
const ROWS = [['Robert', '  12', '  24.0', '555-0100'], ['/one'], ['Ann', ' 1.5', '   3.0', '']];
const changed = (db, change, more = {}) => {
  const design = core.currentDesign(db.definition);
  return { ...design, fields: change(design.fields), ...more };
};

test('adds, widens and reorders in place, keeps the sort, and is one undo step', async () => {
  const { db, snapshot, read } = await database(FIELDS, ROWS);
  await core.sortDatabase(db, ['NAME']);
  const before = snapshot();
  await restructure(
    db,
    changed(db, ([name, qty, ...rest]) => [
      { ...qty, length: 6 },
      { ...name, length: 70 },
      ...rest,
      newField('NEW', 5),
    ]),
  );
  expect(rowsOf(read())).toEqual([
    ['   1.5', 'Ann', '   3.0', '', ''],
    ['    12', 'Robert', '  24.0', '555-0100', ''],
  ]);
  expect(core.screenProblem(db.definition, page437)).toBeUndefined();
  await core.undo(db);
  expect(snapshot()).toEqual(before);
});

test('says what would be lost, and refuses until that is allowed', async () => {
  const { db } = await database(FIELDS, ROWS);
  const design = changed(db, ([name, qty, total]) => [{ ...name, length: 3 }, qty, total]);
  const { losses, discarded } = await previewRestructure(db, design);
  expect([...losses.map(core.describeLoss), discarded]).toEqual([
    'NAME: 1 value would be cut, such as "Robert".',
    'PHONE: 1 value would be dropped, such as "555-0100".',
    // The log keeps the deleted record.
    0,
  ]);
  await expect(restructure(db, design)).rejects.toThrow('would be cut');
  await restructure(db, design, { allowLoss: true });
  expect(db.values(0)).toEqual(['Rob', '  12', '  24.0']);
  await expect(
    restructure(
      db,
      changed(db, (f) => f.with(1, { ...f[1], length: 1 })),
      { allowLoss: true },
    ),
  ).rejects.toThrow('never cut');
});
