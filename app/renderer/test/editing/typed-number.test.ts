import { expect, test } from 'vitest';
import { marksOf, typedNumber } from '../../src/editing/typed-number.ts';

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
  expect(typedNumber('1.255', marksOf('de-DE'), '1.250')).toEqual({ thousands: '1255', decimals: '1.255' });
});
