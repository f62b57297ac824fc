import { expect, test } from 'vitest';
import { numberText } from '../../../../src/interchange/formats/xlsx/numbers.ts';

test.each([
  ['501', '00000', '00501'],
  ['0.30000000000000004', '', '0.3'],
  ['1.5', '#,##0.00 [$€-407]', '1.50'],
  ['1.239', '0.00', '1.239'],
  ['1E+21', 'General', '1000000000000000000000'],
  ['32436', 'mm/dd/yy', '1988-10-20'],
  ['32436.5', 'd-mmm h:mm', '1988-10-20 12:00'],
  ['0.75', 'hh:mm', '18:00'],
  ['123456789', '000\\-00\\-0000', '123-45-6789'],
  ['5', '0 "days"', '5'],
])('workbook number %s with format %s is %s', (stored, format, text) => {
  expect(numberText(stored, format, false)).toBe(text);
});
