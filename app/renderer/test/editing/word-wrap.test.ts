import { expect, test } from 'vitest';
import { indexAtCell, wrappedCells } from '../../src/editing/word-wrap.ts';

test('a word moves to the next row while the field has cells to spare', () => {
  expect(wrappedCells('ab cde f', 76, 20)).toEqual([0, 1, 2, 5, 6, 7, 8, 9, 10]);
  expect(wrappedCells('ab cde f', 76, 9)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
  expect([4, 5, 99].map((cell) => indexAtCell(wrappedCells('ab cde f', 76, 20), cell))).toEqual([2, 3, 8]);
});
