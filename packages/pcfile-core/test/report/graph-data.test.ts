import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { database } from '../support.ts';

const FIELDS = ['NAME:10', 'GRP:2', 'AMT#:6', 'NOTE:4'];
const ROWS = [
  ['Doe~Jo', 'a', '  1.55', 'hi'],
  ['Roe', 'A', '  2.00'],
  ['<b>', 'b', '-10.10'],
];

test('graph data: sums or counts for each value, with blanks named', async () => {
  const { db } = await database(FIELDS, ROWS);
  expect(await core.graphData(db, { by: 'GRP', sums: ['AMT'] })).toEqual({
    axis: 'GRP',
    labels: ['a', 'b'],
    series: [{ name: 'AMT#', values: [3.55, -10.1] }],
  });
  expect(await core.graphData(db, { by: 'NOTE,1,1' })).toMatchObject({
    labels: ['(blank)', 'h'],
    series: [{ values: [2, 1] }],
  });
  expect(await core.graphData(db, { sums: ['AMT', '(1)'] })).toMatchObject({
    labels: ['AMT#', '(1)'],
    series: [{ values: [-6.55, 3] }],
  });
});
