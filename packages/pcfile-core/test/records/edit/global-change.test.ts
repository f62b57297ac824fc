import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { database, rowsOf } from '../../support.ts';

const FIELDS = ['NAME:10', 'NAMESAKE:3', 'PAID:1', 'QTY#:4', '1st line:4'];
const ROWS = [
  ['Smith', 'a', 'Y', '  10', 'x'],
  ['SMITHERS', 'b', '', '   9'],
  ['Émile', '', 'N', ' 100'],
  ['Smyth', '', '', ''],
];

test('a global change previews, keeps _ characters, and is one undo step', async () => {
  const { db } = await database(FIELDS, ROWS);
  const [selection, action] = [
    { kind: 'expression', text: 'NAME="SM"', classic: true },
    { kind: 'modify', values: [['NAME', 'X__']] },
  ];
  expect(await core.previewGlobal(db, selection, action)).toMatchObject({ selected: 3, changed: 3 });
  await expect(core.applyGlobal(db, selection, action, { expected: 2 })).rejects.toThrow(
    '3 records match now',
  );
  await core.applyGlobal(db, selection, action);
  expect(rowsOf(db).map(([name]) => name)).toEqual(['Xmi', 'XMI', 'Émile', 'Xmy']);
  await core.undo(db);
  await core.applyGlobal(db, selection, { kind: 'delete' });
  expect(rowsOf(db).map(([name]) => name)).toEqual(['Émile']);
});
