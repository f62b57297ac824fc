import { expect, test } from 'vitest';
import { calc } from './support.ts';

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
])('error %# points at its place', (expression, position, message) => {
  expect(() => calc(expression)).toThrow(
    expect.objectContaining({ place: { position }, message: expect.stringMatching(message) }),
  );
});
