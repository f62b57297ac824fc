import { expect, test } from 'vitest';
import { storedDay } from '../../src/types/date.ts';
import { localOrderOf } from '../../src/types/local-order.ts';
import { valueType } from '../../src/types/types.ts';

const dayOf = (iso) => storedDay(iso, 'YYYY-MM-DD', 2037);

function read(typed, { locale = 'C', form, name = 'DAY', today = '2027-06-15', recent, held } = {}) {
  const reading = valueType(
    { name, dataType: { kind: 'date', form } },
    {
      pivot: 2037,
      now: new Date(`${today}T12:00`),
      localOrder: localOrderOf(locale),
      recent: recent?.map(dayOf),
      held: held && dayOf(held),
    },
  ).read(typed);
  return reading.text ?? reading.options?.join(' or ') ?? reading.problem;
}

test.each([
  ['en-GB', '5/3', '2027-03-05'],
  ['en-GB', '050324', '2024-03-05'],
  ['en-GB', '05032024', '2024-03-05'],
  ['en_GB.UTF-8', '5/3/24', '2024-03-05'],
  ['en-GB', '240305', '2005-03-24 or 2024-03-05'],
  ['en-GB', '270627', '2027-06-27'],
  ['en-GB', '260727', '2027-07-26 or 2026-07-27'],
  ['en-GB', '03-05', '2027-05-03 or 2027-03-05'],
  ['en-GB', '850305', '1985-03-05'],
  ['en-GB', '310224', 'is no date in the order YYYY-MM-DD'],
  ['en-US', '5/3', '2027-05-03'],
  ['en-US', '050324', '2024-05-03'],
  ['en-US', '25/3/2024', '2024-03-25'],
  ['en-US', '5.3.24', '2024-03-05 or 2024-05-03'],
  ['de-DE', '5.3.', '2027-03-05'],
  ['de', '5.3.24', '2024-03-05'],
  ['sv-SE', '5/3', '2027-03-05'],
  ['sv-SE', '03-05', '2027-03-05'],
  ['sv-SE', '240305', '2024-03-05'],
  ['sv-SE', '5/3-24', '2024-03-05 or 2005-03-24'],
  ['ja-JP', '5/3', '2027-05-03'],
  ['ja-JP', '24/3/5', '2024-03-05'],
  ['en-GB', '3月5日', '2027-03-05'],
  ['C', '5/3', '2027-03-05 or 2027-05-03'],
  ['C', '25/3', '2027-03-25'],
  ['C.UTF-8', '050324', '2024-03-05 or 2024-05-03 or 2005-03-24'],
  ['en-US@posix', '5/3', '2027-03-05 or 2027-05-03'],
  ['en', '5/3', '2027-03-05 or 2027-05-03'],
])('in %s, %s in an ISO field is %s', (locale, typed, meant) => expect(read(typed, { locale })).toBe(meant));

test.each(['en-GB', 'en-US', 'de-DE', 'sv-SE', 'ja-JP', 'C'])(
  "in %s, a year of four digits first is ISO, and another field's order is its own",
  (locale) => {
    for (const typed of ['2024-03-05', '2024/3/5', '20240305'])
      expect(read(typed, { locale })).toBe('2024-03-05');
    expect(read('5/3', { locale, form: 'DD.MM.YYYY' })).toBe('05.03.2027');
    expect(read('050324', { locale, form: 'MM/DD/YY' })).toBe('05/03/24');
    expect(read('050324', { locale, form: 'YYMMDD' })).toBe('050324');
  },
);

const DECEMBER = ['1813-12-28', '1813-12-20', '1813-11-30'];
const SCATTERED = ['1813-12-28', '1813-03-01', '1813-08-09'];
const TURNED = ['1814-01-03', '1813-12-28', '1813-12-20'];

test.each([
  ['a register', '9 Feb', { recent: ['1813-02-02'] }, '1813-02-09'],
  ['a later month of it', '9 Sep', { recent: ['1813-02-02'] }, '1813-09-09'],
  ['into January', '3 Jan', { recent: DECEMBER }, '1814-01-03'],
  ['on in January', '9 Jan', { recent: TURNED }, '1814-01-09'],
  ['back into December', '30 Dec', { recent: ['1814-01-03', '1814-01-09'] }, '1813-12-30'],
  ['far from a turn', '5 Jun', { recent: TURNED }, 'needs its year'],
  ["one year's papers in no order", '5 Jun', { recent: SCATTERED }, '1813-06-05'],
  ['the same at a turn', '3 Jan', { recent: SCATTERED }, '1813-01-03 or 1814-01-03'],
  ['years that differ', '9 Feb', { recent: ['1950-02-01', '1984-07-01'] }, 'needs its year'],
  ['a year that is typed', '9 Feb 1990', { recent: ['1950-02-01', '1984-07-01'] }, '1990-02-09'],
  ['one birth', '9 Feb', { name: 'BORN', recent: ['1950-02-01'] }, 'needs its year'],
  ['no birth', '9 Feb', { name: 'BORN', recent: [] }, 'needs its year'],
  ['a register of births', '30 Dec', { name: 'BORN', recent: DECEMBER }, '1813-12-30'],
  ['no record', '9 Feb', { recent: [] }, '2027-02-09'],
  ['no record, at New Year', '30 Dec', { recent: [], today: '2027-01-02' }, '2027-12-30 or 2026-12-30'],
  ['a diary', '14 Jun', { recent: ['2027-06-10', '2027-01-04'] }, '2027-06-14'],
  ['a diary taken up again', '14 Jun', { recent: ['2026-10-10'] }, '2026-06-14 or 2027-06-14'],
  ["a record's own year", '9 Feb', { held: '1799-07-01' }, '1799-02-09'],
  ['its own at a turn', '2 Jan', { held: '1799-12-30' }, '1799-01-02 or 1800-01-02'],
  ['no leap year', '29 Feb', { recent: ['1813-02-02'] }, 'needs its year'],
  ['a leap year', '29 Feb', { recent: ['1812-02-02'] }, '1812-02-29'],
  ['no day at all', '30 Feb', { recent: ['1812-02-02'] }, 'is no date in the order YYYY-MM-DD'],
])('a date without a year: %s', (_, typed, setting, meant) => expect(read(typed, setting)).toBe(meant));
