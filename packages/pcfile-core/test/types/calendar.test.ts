import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatDay, parseDay } from '../../src/types/calendar.ts';
import { readDate } from '../../src/types/date.ts';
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

test.each([
  ['3/2/80', 'DD.MM.YYYY', '03.02.1980'],
  ['3 Feb 1980', 'DD.MM.YYYY', '03.02.1980'],
  ['03021980', 'DD.MM.YYYY', '03.02.1980'],
  ['1980-2-3', 'MM/DD/YY', '02/03/80'],
  ['1900-12-31', 'YYYYMMDD', '19001231'],
  ['29.2.1900', 'DD.MM.YYYY', 'is no date in the order DD.MM.YYYY'],
  ['3/2/80?', 'DD.MM.YYYY', 'is no date in the order DD.MM.YYYY'],
  ['2/3/1920', 'MM/DD/YY', 'would be taken for 2020, since MM/DD/YY has no century'],
])('%s in a field of %s: %s', (typed, form, result) => {
  expect(Object.values(readDate(typed, form, { pivot: 2036 }))).toEqual([result]);
});
