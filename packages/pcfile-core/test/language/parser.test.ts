import { expect, test } from 'vitest';
import { calc, classicCalc } from './support.ts';

test.each([
  ['(1+2', 0, /never closed/],
  ['1+', 2, /ends where/],
  ['1 and 2', 2, /single &/],
  ['1==1', 2, /Comparisons are/],
  ["'a'", 0, /double quotes/],
  ['"a', 0, /never closed/],
  ['1+x', 2, /no field "x"/],
  ['9^999', 1, /too large/],
  ['(@DAY#,mdy)', 1, /follows its value/],
  [`${'('.repeat(41)}1`, 40, /at most 40 deep/],
  ['1'.repeat(2001), 2000, /at most 2,000/],
])('Classic error %# points at its place', (expression, position, message) => {
  expect(() => classicCalc(expression)).toThrow(
    expect.objectContaining({ place: { position }, message: expect.stringMatching(message) }),
  );
});

test.each([
  ['1<2<3', 3, /one comparison at a time/],
  ['1=1 && 2=2', 5, /Write AND/],
  ['1=1 || 2=2', 5, /Write OR/],
  ['1=>2', 2, /Comparisons are/],
  ['!(1=1)', 0, /Write NOT/],
  ['2>1,000', 3, /1234.50/],
  ['2>$1', 2, /1234.50/],
  ['"a" LIKE "a%"', 4, /STARTS/],
  ['2 BETWEEN 1 AND 3', 2, /FIELD>=1 AND/],
  ['2 IS NULL', 2, /FIELD=""/],
  ['ROUND(1;2)', 7, /commas/],
  ["'a", 0, /never closed/],
  ['1=1 AND 2', 8, /is a number/],
  ['"a"="b" OR "c"', 11, /FIELD IN/],
  ['"a" & "b"="ab"', 4, /in parentheses/],
  ['"Y"=TRUE', 3, /cannot be compared with text/],
  ['5="five"', 1, /is no number/],
])('the formula %s is refused with its fix', (formula, position, message) => {
  expect(() => calc(formula)).toThrow(
    expect.objectContaining({ place: { position }, message: expect.stringMatching(message) }),
  );
});
