import { expect, test } from 'vitest';
import { dayNumber } from '../../src/types/calendar.ts';
import { valueType } from '../../src/types/types.ts';

const now = new Date(2027, 5, 15);
const typeFor = (heading, type = {}) =>
  valueType(
    { name: 'D', heading, dataType: { kind: 'date', form: 'DD.MM.YYYY', ...type } },
    { pivot: 2037, now },
  );

test.each([
  ['Date of birth', '14.3.35', '14.03.1935'],
  ['Date of birth', '15.6.27', '15.06.2027'],
  ['Date of birth', '16.6.27', '16.06.1927'],
  ['Date of birth', '14.3.05', '14.03.2005'],
  ['Date of birth', '14.3.2035', '14.03.2035'],
  ['Birth due', '14.3.28', '14.03.2028'],
  ['Date joined', '14.3.35', '14.03.2035'],
])('%s reads %s as %s, typed and in a filter', (heading, typed, text) => {
  const type = typeFor(heading);
  const day = dayNumber(...text.split('.').map(Number).reverse());
  expect(type.read(typed)).toEqual({ text });
  expect(type.scale.span(typed, now)).toEqual([day, day]);
});

test('a moment of birth is past too', () => {
  const type = typeFor('Born', { kind: 'datetime', form: 'DD.MM.YYYY HH:MM' });
  expect(type.read('14.3.35 8:00')).toEqual({ text: '14.03.1935 08:00' });
});

test("a field's own last year holds, whatever its heading", () => {
  expect(typeFor('Born', { pivot: 2040 }).read('14.3.35')).toEqual({ text: '14.03.2035' });
});
