import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatDay, parseDay } from '../../src/language/dates.ts';
import { SEEDED } from '../support.ts';

test('property: a date goes there and back', () => {
  const mask = fc.constantFrom('ymd', 'ydm', 'mdy', 'myd', 'dmy', 'dym', 'yymmdd', 'yyyymmdd');
  const property = fc.property(
    fc.integer({ min: 1, max: 36_525 }),
    mask,
    fc.constantFrom(...'/-. '),
    (day, order, separator) => {
      expect(parseDay(formatDay(day, order, separator), order, 2000)).toBe(day);
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: 2_000 });
});
