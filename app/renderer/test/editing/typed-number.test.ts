import { expect, test } from 'vitest';
import { readNumber } from '../../../../packages/pcfile-core/src/types/number.ts';
import { marksOf } from '../../src/editing/typed-number.ts';

function typedNumber(text, marks, doubted) {
  const read = readNumber(text, marks, doubted);
  return read.options ? { thousands: read.options[0], decimals: read.options[1] } : read.text;
}

test.each([
  ['12,50', 'en-US', '12.50'],
  ['12.50', 'de-DE', '12.50'],
  ['1,250.00', 'de-DE', '1250.00'],
  ['1.250,00 €', 'en-US', '1250.00'],
  ['$5', 'en-US', '5'],
  ['(7)', 'en-US', '-7'],
  ['1,250', 'en-US', '1250'],
  ['1,250', 'de-DE', '1.250'],
  ['1.250', 'de-DE', '1250'],
  ['0.125', 'de-DE', '0.125'],
  ['1.250', 'fr-FR', { thousands: '1250', decimals: '1.250' }],
  ['1,250', 'de-CH', { thousands: '1250', decimals: '1.250' }],
  ['.', 'en-US', undefined],
  ['1,2,3', 'en-US', undefined],
])('%s typed in %s is %j', (text, locale, number) => {
  expect(typedNumber(text, marksOf(locale))).toEqual(number);
});

test('a point that may be the stored one is not taken for thousands', () => {
  expect(typedNumber('1.255', marksOf('de-DE'), '.')).toEqual({ thousands: '1255', decimals: '1.255' });
});

test.each([
  ...[
    'C.UTF-8',
    'C',
    'c',
    'POSIX',
    '',
    ' ',
    '@',
    'x-',
    'und',
    'qq_ZZ',
    'é',
    'en-US-posix',
    'en_US.UTF-8',
  ].map((locale) => [locale, '.', ',']),
  ['de_DE.UTF-8', ',', '.'],
  ['de_DE@euro', ',', '.'],
  ['de', ',', '.'],
  ['de-', ',', '.'],
  ['sr_RS.UTF-8@latin', ',', '.'],
  ['fr_CA.UTF-8', ',', '\u00a0'],
  ['es-419', '.', ','],
  ['zh-Hans-CN', '.', ','],
  ['ar-EG', '.', ','],
  ['en-US@rg=nzzzzz', '.', ','],
  ['en-US@rg=dezzzz', ',', '.'],
  ['en_US@calendar=iso8601;rg=brzzzz', ',', '.'],
  ['en-US-u-rg-dezzzz', ',', '.'],
  ['de-DE@rg=uszzzz', '.', ','],
])('the locale %j has the decimal mark %j, and groups with %j', (locale, decimal, group) => {
  expect(marksOf(locale)).toEqual({ decimal, group });
});
