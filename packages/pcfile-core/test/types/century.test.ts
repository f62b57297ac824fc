import { expect, test } from 'vitest';
import { fullYear } from '../../src/types/calendar.ts';
import { decideCentury } from '../../src/types/century.ts';
import { DateColumn } from '../../src/types/date-column.ts';
import { datesNamed } from '../../src/types/date-headings.ts';

/** The years that 14 March of each is taken for, on 1 June 2027. */
function read(heading, written, { file, setting, now = new Date(2027, 5, 1) } = {}) {
  const dates = new DateColumn(2037);
  const years = written.split(' ');
  for (const year of years) dates.read(year.includes('/') ? year : `14/03/${year}`);
  const evidence = { heading, years: dates.years.dmy, written: file && new Date(file, 5, 1), setting, now };
  const { pivot, doubtful } = decideCentury(evidence);
  const inFull = (year) => (year.length === 4 ? year : fullYear(Number(year.slice(-2)), pivot));
  return doubtful ? 'asks' : years.map(inFull).join(' ');
}

test.each([
  ['Born', '31 35 68 04', '1931 1935 1968 2004'],
  ['Seen', '31 35 68 04', 'asks'],
  ['Born', '14/03/27', '2027'],
  ['Born', '14/09/27', '1927'],
  ['Seen', '68 99 04 27', '1968 1999 2004 2027'],
  ['Seen', '25 26 28 31 36', '2025 2026 2028 2031 2036'],
  ['Seen', '28 29', '2028 2029'],
  ['Seen', '33 35', 'asks'],
  ['Expires', '33 35', '2033 2035'],
  ['Due', '26 35 44 55', '2026 2035 2044 2055'],
  ['Seen', '26 35 44', 'asks'],
  ['Seen', '31 35 42 50 57 66 75', '1931 1935 1942 1950 1957 1966 1975'],
  ['Seen', '12 20 27 35 42 50 57 66 75', '1912 1920 1927 1935 1942 1950 1957 1966 1975'],
  ['Seen', '05 15 25 35 45 55 65 75 85 95', 'asks'],
  ['Seen', '35 1931 1940', '1935 1931 1940'],
  ['Seen', '35 2031 2040', '2035 2031 2040'],
  ['Seen', '35 1980', 'asks'],
])('under %s, %s: %s', (heading, written, meant) => expect(read(heading, written)).toBe(meant));

test.each([
  ['Seen', '35 88', 1989, '1935 1988'],
  ['Seen', '35 88', 2027, 'asks'],
  ['Seen', '35 88', 1980, 'asks'],
  ['Seen', '88 92', 1989, '1988 1992'],
  ['Seen', '88 05', 1989, '1988 1905'],
  ['Seen', '89 92 95 98 01 03', 1989, '1989 1992 1995 1998 2001 2003'],
  ['Matures', '88 15', 1989, '1988 2015'],
  ['Born', '95 04 35', 1989, '1895 1904 1935'],
  ['Born', '95 04 35', 2027, '1995 2004 1935'],
])('under %s, %s in a file of %i: %s', (heading, written, file, meant) =>
  expect(read(heading, written, { file })).toBe(meant),
);

test("the database's setting comes before all evidence", () => {
  expect(read('Born', '35', { file: 1989, setting: 2050 })).toBe('2035');
});

test('an old file still takes the dates of today, where its values leave room', () => {
  const dates = new DateColumn(2037);
  dates.read('14/03/85');
  const evidence = { years: dates.years.dmy, written: new Date(1989, 0), now: new Date(2027, 0) };
  expect(decideCentury({ heading: 'Joined', ...evidence }).pivot).toBe(2037);
});

test('headings of birth are known in several languages, and those that only look like one are not', () => {
  const births =
    'DOB|D.O.B.|BIRTHDATE|DateOfBirth|Geb.|Geburtstag|Né le|Fecha de nacimiento|Födelsedatum|Дата рождения';
  expect(births.split('|').filter((heading) => datesNamed(heading) !== 'birth')).toEqual([]);
  const others = ['Osborne', 'Adobe', 'Next birthday', 'Expected birth', 'Gebucht', 'Joined'];
  expect(others.filter((heading) => datesNamed(heading) === 'birth')).toEqual([]);
});
