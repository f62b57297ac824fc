import { expect, test } from 'vitest';
import { restructure } from '../../src/definition/restructure.ts';
import * as core from '../../src/internal.ts';
import { database, desk } from '../support.ts';

const { newField } = core;

const FIELDS = ['NAME:6', 'QTY#:4', 'TOTAL#:6 (Q*2).1', 'PHONE:8'];
const ROWS = [['Robert', '  12', '  24.0', '555-0100'], ['/one'], ['Ann', ' 1.5', '   3.0', '']];
const changed = (db, change, more = {}) => {
  const design = core.currentDesign(db.definition);
  return { ...design, fields: change(design.fields), ...more };
};

test('calculations follow a renamed field, stay unambiguous, and hold on to their fields', async () => {
  const { db } = await database(FIELDS, ROWS);
  await restructure(
    db,
    changed(db, (fields) => [...fields, newField('QUIZ', 2)]),
  );
  expect(db.fields[2].rule).toBe('(QTY#*2).1');
  await restructure(
    db,
    changed(db, (fields) => fields.with(1, { ...fields[1], name: 'COUNT#' })),
  );
  expect(db.fields[2].rule).toBe('(COUNT#*2).1');
  await expect(
    restructure(
      db,
      changed(db, (fields) => fields.toSpliced(1, 1)),
    ),
  ).rejects.toThrow('uses COUNT#, which would be gone');
});

test('an older header is upgraded only when asked', async () => {
  const { db, text } = await database(['A:3'], [['abc']], { 'T.HDR': '1st line\r\n 3 \r\n' });
  await restructure(
    db,
    changed(db, (fields) => [...fields, newField('B', 2)]),
  );
  expect(text('T.HDR')).toBe('1st line\r\n 3 \r\nB\r\n 2 \r\n\x1a');
  await expect(
    restructure(
      db,
      changed(db, (f) => f, { description: 'x' }),
    ),
  ).rejects.toThrow('Upgrade it');
  await restructure(
    db,
    changed(db, (f) => f, { upgrade: true }),
  );
  expect([db.definition.dialect, db.definition.picture[0][0], db.values(0)]).toEqual([
    'plus3',
    '╔',
    ['abc', ''],
  ]);
});

test('a window in an earlier PC-File+ header needs an upgrade', async () => {
  const { open, text } = desk({ 'T.HDR': 'NAME\r\n20,4,10\r\n' });
  const db = await open();
  const design = core.currentDesign(db.definition);
  design.fields[0].window = 8;
  await expect(restructure(db, design)).rejects.toThrow('Upgrade it to 3.0 first');
  await restructure(db, { ...design, upgrade: true });
  expect(text('T.HDR')).toMatch(/^PCF\+3;.*20,4,10,8/s);
});
