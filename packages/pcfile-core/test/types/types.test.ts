import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatChoices, parseChoices, TYPES, valueType, withType } from '../../src/internal.ts';
import { dayNumber, partsOfDay } from '../../src/types/calendar.ts';
import { Total } from '../../src/types/total.ts';
import { SEEDED } from '../support.ts';

const now = new Date(2024, 5, 15);
const made = (type, more) => valueType(withType({ name: 'F' }, type), { pivot: 2034, now, ...more });
/** The stored text, the options of a doubt, or the problem. */
const outcome = (type, written, more) => {
  const { text, options, problem } = made(type, more).read(written);
  return text ?? options ?? `! ${problem}`;
};

test.each([
  ['12,50', '12.50'],
  ['($4.50)', '-4.50'],
  ['450.00-', '-450.00'],
  ['-£1,250.5', '-1250.5'],
  ['1.250,00 €', '1250.00'],
  ['12,-', '12'],
  ['25.-', '25'],
  ['1.5E3', '1500'],
  ['2,5e-3', '0.0025'],
  ['１２．５', '12.5'],
  ['1.250', '1.250'],
  ['1,250', ['1250', '1.250']],
  ['12345678901234567890.12', '12345678901234567890.12'],
  ...['1.2.3', '1$2', '--5', 'n/a', '.', '5 kg', '1e400'].map((text) => [text, '! is no number']),
])('the number %s is stored as %s', (written, stored) => {
  expect(outcome({ kind: 'number' }, written)).toEqual(stored);
});

test('a stored 2- may be a grade, so it is no number, though an amount with a minus after it is', () => {
  const { fits, scale, read } = made({ kind: 'number' });
  expect([fits('2-'), scale.rank('2-')]).toEqual([false, Number.NaN]);
  expect([scale.rank('450.00-'), read('2-').text]).toEqual([-450, '-2']);
});

test("the typist's marks settle a thousand, and decimals are never rounded", () => {
  const german = { marks: { decimal: ',', group: '.' } };
  expect(['1.250', '1,250'].map((text) => outcome({ kind: 'number' }, text, german))).toEqual([
    '1250',
    '1.250',
  ]);
  expect(
    ['12', '12,5', '1.500', '1.005'].map((text) => outcome({ kind: 'number', decimals: 2 }, text)),
  ).toEqual(['12.00', '12.50', '1.50', '! has more than 2 decimals']);
});

test.each([
  ['12/03/24', 'YYYY-MM-DD', ['2024-03-12', '2024-12-03', '2012-03-24']],
  ['12/03/2024', 'YYYY-MM-DD', ['2024-03-12', '2024-12-03']],
  ['25/03/2024', 'YYYY-MM-DD', '2024-03-25'],
  ['12.03.2024', 'YYYY-MM-DD', '2024-03-12'],
  ['12/03/24', 'MM/DD/YY', '12/03/24'],
  ['12/03/24', 'DD.MM.YYYY', '12.03.2024'],
  ['3/25/24', 'DD.MM.YYYY', '! is no date in the order DD.MM.YYYY'],
  ['3.2.', 'DD.MM.YYYY', '03.02.2024'],
  ['3/2', 'MM/DD/YYYY', '03/02/2024'],
  ['3 Feb', 'YYYY-MM-DD', '2024-02-03'],
  ['Feb 2024', 'YYYY-MM-DD', '! is no date in the order YYYY-MM-DD'],
  ['Tuesday, March 5th, 2024', 'DD.MM.YYYY', '05.03.2024'],
  ['Monday, March 5, 2024', 'DD.MM.YYYY', '! is no date in the order DD.MM.YYYY'],
  ['05-Mar-24', 'YYYY-MM-DD', '2024-03-05'],
  ['Dienstag, 5. März 2024', 'YYYY-MM-DD', '2024-03-05'],
  ['1er août 1999', 'DD-MMM-YYYY', '01-Aug-1999'],
  ['２０２４年３月５日', 'DD.MM.YYYY', '05.03.2024'],
  ['2024-03-05T00:00:00', 'DD.MM.YYYY', '05.03.2024'],
  ['2024-03-05 10:30', 'DD.MM.YYYY', '! is no date in the order DD.MM.YYYY'],
  ['1/1/35', 'DD.MM.YYYY', '01.01.1935'],
])('%s in a field of %s', (written, form, stored) => {
  expect(outcome({ kind: 'date', form }, written)).toEqual(stored);
});

test("a field's own pivot decides the century", () => {
  expect(outcome({ kind: 'date', form: 'DD.MM.YYYY', pivot: 2010 }, '1.1.24')).toBe('01.01.1924');
});

test.each([
  [
    'time',
    'HH:MM',
    ['9:05', '09:05'],
    ['905', '09:05'],
    ['9pm', '21:00'],
    ['12:15 a.m.', '00:15'],
    ['9h05', '09:05'],
  ],
  ['time', 'HH:MM', ['24:00', '! is no time of day'], ['9:05:07', '! has seconds, and HH:MM has none']],
  ['time', 'HH:MM AM', ['13:05', '01:05 PM'], ['0:05', '12:05 AM']],
  [
    'datetime',
    'DD.MM.YYYY HH:MM',
    ['2024-03-05T14:30:00', '05.03.2024 14:30'],
    ['5 Mar 24, 2 pm', '05.03.2024 14:00'],
    ['5.3.24 9.30', '05.03.2024 09:30'],
    ['5.3.24 9.30 pm', '05.03.2024 21:30'],
    ['5/3/2024 1430', '05.03.2024 14:30'],
    ['5.3. 930', '05.03.2024 09:30'],
    ['5 Mar 2024', '05.03.2024 00:00'],
    ['2024-03-05T14:30:00+01:00', '! has a time zone, which the field cannot keep'],
  ],
  ['yesno', 'Y/N', ['true', 'Y'], ['x', 'Y'], ['0', 'N'], ['Nein', 'N'], ['maybe', '! is neither Y nor N']],
])('a %s of %s reads what people write', (kind, form, ...pairs) => {
  expect(pairs.map(([written]) => [written, outcome({ kind, form }, written)])).toEqual(pairs);
});

test('a choice takes its code in any case, or its label', () => {
  const type = { kind: 'choice', choices: parseChoices('A=Adult, C=Child, <=5, X') };
  expect(['a', 'child', '<=5', 'B'].map((text) => outcome(type, text))).toEqual([
    'A',
    'C',
    '<=5',
    '! is not one of A (Adult), C (Child), <=5, X',
  ]);
  expect(['A', 'X', '?'].map(made(type).show)).toEqual(['Adult', 'X', '?']);
  const withCommas = [{ code: '1', label: 'Yes, often' }, { code: '2' }];
  expect(parseChoices(formatChoices(withCommas))).toEqual(withCommas);
});

test('a code that a program wrote with a point is that code, also one for missing', () => {
  const field = withType(
    { name: 'F', checks: { missing: ['9'] } },
    { kind: 'choice', choices: parseChoices('1, 2') },
  );
  expect(['2.0', '9.0', '2.5'].map((text) => valueType(field).read(text).text)).toEqual([
    '2',
    '9',
    undefined,
  ]);
});

describe('property', () => {
  test("day numbers agree with the system's calendar", () => {
    const property = fc.property(fc.integer({ min: -650_000, max: 2_900_000 }), (day) => {
      expect(dayNumber(...partsOfDay(day))).toBe(day);
    });
    fc.assert(property, { ...SEEDED, numRuns: 2_000 });
  });

  test('each form reads back what it stores, from text and from bytes', () => {
    const forms = ['date', 'time', 'datetime'].flatMap((kind) =>
      TYPES[kind].forms.map((form) => ({ kind, form })),
    );
    const property = fc.property(fc.integer({ min: 13_000, max: 48_000 }), fc.nat(1_439), (day, minute) => {
      for (const type of forms) {
        const { scale, read, cell } = made(type);
        const rank = (type.kind === 'time' ? 0 : day) + (type.kind === 'date' ? 0 : (minute * 60) / 86_400);
        const { text } = scale.write(rank);
        expect([type, scale.rank(text), read(text), read(cell(text).text)]).toEqual([
          type,
          rank,
          { text },
          { text },
        ]);
        expect([rank, Number.NaN]).toContainEqual(
          scale.rankIn?.(Buffer.from(`${text}  `), 0, text.length + 2) ?? rank,
        );
      }
    });
    fc.assert(property, { ...SEEDED, numRuns: 15 });
  });
});

test('a total is exact, and counts what it leaves out', () => {
  const total = new Total();
  for (const text of ['0.1', ' 0.2', '', '5 kg', '-.05', '1,250.00', '99999999999999999']) total.add(text);
  expect([total.text, total.count, total.leftOut]).toEqual(['100000000000001249.25', 5, 1]);
});
