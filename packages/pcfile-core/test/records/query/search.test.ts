import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { database } from '../../support.ts';

const FIELDS = ['NAME:10', 'NAMESAKE:3', 'PAID:1', 'QTY#:4', '1st line:4'];
const ROWS = [
  ['Smith', 'a', 'Y', '  10', 'x'],
  ['SMITHERS', 'b', '', '   9'],
  ['Émile', '', 'N', ' 100'],
  ['Smyth', '', '', ''],
];

test('duplicates need no sort, and ignore case and blank keys', async () => {
  const { db } = await database(FIELDS, ROWS);
  expect(await core.findDuplicates(db, ['NAME,1,5'])).toEqual([[0, 1]]);
  expect(await core.findDuplicates(db, ['PAID'])).toEqual([]);
});
