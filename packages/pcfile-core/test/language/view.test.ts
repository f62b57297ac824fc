import { expect, test } from 'vitest';
import { calculatedTitle } from '../../src/language/view.ts';

test.each([
  ['(FEE*2)', 'FEE*2'],
  ['(=IF(ISBLANK(A),0,ROUND(A,2)))', 'IF(ISBLANK(A),0,ROUND(A,2))'],
  ['(CLASSIC(A/B))', 'A/B'],
  ['(A & ")")', 'A & ")"'],
  ['(A+1)*(B+1)', '(A+1)*(B+1)'],
  ['(A/B).2', '(A/B).2'],
])('the column %s is headed %s', (source, title) => {
  expect(calculatedTitle(source)).toBe(title);
});
