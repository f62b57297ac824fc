import { expect, test } from 'vitest';
import { lineOf, linesAsText } from '../../src/editing/canvas.ts';
import { reformatted } from '../../src/editing/paragraph.ts';

test('a paragraph is filled, with its markers whole, its indents kept and its neighbours left alone', () => {
  const lines = ['.IF (A=1)', '* one', '  two .[TOWN   ] three four', '  five', '', 'six'].map(lineOf);
  expect(linesAsText(reformatted({ lines, row: 2, column: 0 }, 18).lines)).toEqual([
    '.IF (A=1)',
    '* one two',
    '  .[TOWN   ] three',
    '  four five',
    '',
    'six',
  ]);
});
