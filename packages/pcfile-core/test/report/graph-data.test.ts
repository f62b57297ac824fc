import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { database } from '../support.ts';
import { typedDatabase } from '../typed-support.ts';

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

test('a time axis has every period, and says what has no date', async () => {
  const rows = [
    ['2024-02-01', '5'],
    ['', '2'],
    ['2023-11-30', '1'],
    ['soon', '4'],
  ];
  const { db } = await typedDatabase(['DAY:10', 'N#:3'], { DAY: { kind: 'date', form: 'YYYY-MM-DD' } }, rows);
  expect(await core.graphData(db, { by: 'DAY', per: 'month', sums: ['N'] })).toMatchObject({
    labels: ['2023-11', '2023-12', '2024-01', '2024-02'],
    series: [{ values: [1, 0, 0, 5] }],
    timeline: { notices: ['Not drawn: 2 records with no date in DAY (N# 6).'] },
  });
  expect((await core.graphData(db, { by: 'DAY' })).labels).toHaveLength(64);
  expect((await core.graphData(db, { by: 'N' })).labels).toEqual(['1', '2', '4', '5']);
});
