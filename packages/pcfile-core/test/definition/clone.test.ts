import { expect, test } from 'vitest';
import { cloneDatabase } from '../../src/definition/clone.ts';
import * as core from '../../src/internal.ts';
import { database, rowsOf } from '../support.ts';

const { newField } = core;

const FIELDS = ['NAME:6', 'QTY#:4', 'TOTAL#:6 (Q*2).1', 'PHONE:8'];
const ROWS = [['Robert', '  12', '  24.0', '555-0100'], ['/one'], ['Ann', ' 1.5', '   3.0', '']];
const changed = (db, change, more = {}) => {
  const design = core.currentDesign(db.definition);
  return { ...design, fields: change(design.fields), ...more };
};

test('a clone takes parts of fields, from selected records', async () => {
  const { db, path, read } = await database(FIELDS, ROWS);
  const design = changed(db, ([name]) => [
    name,
    { ...newField('LINE', 4), source: 3, part: { start: 5, length: 4 } },
  ]);
  await cloneDatabase(db, path('U'), design, { selection: { kind: 'expression', text: 'QTY>2' } });
  expect(rowsOf(read('U'))).toEqual([['Robert', '0100']]);
});
