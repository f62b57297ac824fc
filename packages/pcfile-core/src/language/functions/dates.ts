import { dayNumber, dayOf, partsOfDay, weekdayOf } from '../../types/calendar.ts';
import { secondsOf } from '../../types/time.ts';
import { rankedValue } from '../value.ts';
import type { FunctionRow } from './definition.ts';
import { moment, number, plain } from './plain.ts';
import { typeLike } from './results.ts';

const date = moment('date');

function yearsBetween(born: number, on: number): number {
  const [[year, month, day], [thisYear, thisMonth, today]] = [partsOfDay(born), partsOfDay(on)];
  return thisYear - year - (thisMonth * 32 + today < month * 32 + day ? 1 : 0);
}

/** Month 13 is January of the next year, and day 0 is the last of the month before. NaN beyond the calendar. */
function overflowingDay(year: number, month: number, day: number): number {
  const months = year * 12 + month - 1;
  const first = dayNumber(Math.floor(months / 12), (months % 12) + 1, 1);
  return dayNumber(...partsOfDay(first + day - 1));
}

function monthsOn(from: number, months: number, wantedDay: number): number {
  const [year, month] = partsOfDay(from);
  const later = month + Math.trunc(months);
  const [laterYear, laterMonth] = partsOfDay(overflowingDay(year, later, 1));
  const days = [0, 1, 2, 3].map((back) => dayNumber(laterYear, laterMonth, wantedDay - back));
  return days.find((day) => !Number.isNaN(day)) ?? Number.NaN;
}

export const DATE_FUNCTIONS: FunctionRow[] = [
  {
    ...{ name: 'TODAY', takes: [], gives: 'date' },
    help: "Today's date.",
    example: { formula: 'DAYS(TODAY(), TODAY()+7)', result: '7' },
    build(_, scope) {
      const today = dayOf(scope.now);
      return rankedValue(() => today, typeLike([], 'date', scope));
    },
  },
  plain({
    ...{ name: 'DATE', gives: 'date' },
    takes: [number('year'), number('month'), number('day')],
    help: 'That date. The year has four digits. Surplus months and days run on.',
    example: { formula: 'DATE(2024, 14, 1)', result: '2025-02-01' },
    // Spreadsheets do not agree on the century of a short year.
    of: (year, month, day) =>
      year < 1000 ? undefined : overflowingDay(Math.trunc(year), Math.trunc(month), Math.trunc(day)),
  }),
  plain({
    ...{ name: 'EDATE', gives: 'date' },
    takes: [date, number('months')],
    help: "The same day so many months later, or that month's last.",
    example: { formula: 'EDATE("2024-01-31", 1)', result: '2024-02-29' },
    of: (from, months) => monthsOn(from, months, partsOfDay(from)[2]),
  }),
  plain({
    ...{ name: 'EOMONTH', gives: 'date' },
    takes: [date, number('months')],
    help: 'The last day of the month, so many months later.',
    example: { formula: 'EOMONTH("2024-04-10", 0)', result: '2024-04-30' },
    of: (from, months) => monthsOn(from, months, 31),
  }),
  plain({
    ...{ name: 'DAYS', gives: 'number' },
    takes: [moment('date', 'from'), moment('date', 'to', true)],
    help: 'The days from one date to another, or to today. Unlike in a spreadsheet, the earlier comes first.',
    example: { formula: 'DAYS("2024-02-01", "2024-03-01")', result: '29' },
    of: (from, to) => Math.floor(to) - Math.floor(from),
  }),
  plain({
    ...{ name: 'AGE', gives: 'number' },
    takes: [moment('date', 'born'), moment('date', 'on', true)],
    help: 'Whole years, on that day or today.',
    example: { formula: 'AGE("1990-06-15", "2025-01-01")', result: '34' },
    of: yearsBetween,
  }),
  ...(['year', 'month', 'day'] as const).map((part, index) =>
    plain({
      ...{ name: part.toUpperCase(), gives: 'number' },
      takes: [date],
      help: `The ${part} of a date, as a number.`,
      example: {
        formula: `${part.toUpperCase()}("2024-03-05")`,
        result: { year: '2024', month: '3', day: '5' }[part],
      },
      of: (day) => partsOfDay(day)[index],
    }),
  ),
  plain({
    ...{ name: 'WEEKDAY', gives: 'number' },
    takes: [date, number('numbering', 2)],
    help: '1 for Monday, to 7. For 1 on Sunday, as is usual in a spreadsheet, give the numbering 1.',
    example: { formula: 'WEEKDAY("2024-03-05")', result: '2' },
    of: (day, numbering) => [weekdayOf(day + 1), weekdayOf(day), weekdayOf(day) - 1][numbering - 1],
  }),
  plain({
    ...{ name: 'HOUR', gives: 'number' },
    takes: [moment('time')],
    help: 'The hour of a time, from 0 to 23.',
    example: { formula: 'HOUR("14:30")', result: '14' },
    of: (time) => Math.floor(secondsOf(time) / 3_600),
  }),
  plain({
    ...{ name: 'MINUTE', gives: 'number' },
    takes: [moment('time')],
    help: 'The minute of a time.',
    example: { formula: 'MINUTE("14:30")', result: '30' },
    of: (time) => Math.floor(secondsOf(time) / 60) % 60,
  }),
];
