// Periods that are named from today, such as "this month" and "the next 30 days".
import { dayNumber, partsOfDay, weekdayOf } from './calendar.ts';

type Days = [first: number, last: number];
type Unit = { days: number } | { months: number };

const UNITS = new Map<string, Unit>([
  ['day', { days: 1 }],
  ['week', { days: 7 }],
  ['month', { months: 1 }],
  ['quarter', { months: 3 }],
  ['year', { months: 12 }],
]);
const NEAR_DAYS = new Map([
  ['t', 0],
  ['today', 0],
  ['yesterday', -1],
  ['tomorrow', 1],
]);
const DAYS_AWAY = /^(?:t|today)? ?([-+]) ?(\d{1,5})$/;
const PERIOD = /^(?:the )?(this|last|next) (?:(\d{1,5}) ([a-z]+?)s?|([a-z]+))$/;

/** Months count from January of the year 0. */
const firstDayOf = (months: number) => dayNumber(Math.floor(months / 12), (months % 12) + 1, 1);

function monthOf(day: number): number {
  const [year, month] = partsOfDay(day);
  return year * 12 + month - 1;
}

/** A month after 31 January is the last of February. */
function moved(day: number, unit: Unit, count: number): number {
  if ('days' in unit) return day + unit.days * count;
  const month = monthOf(day) + unit.months * count;
  return Math.min(firstDayOf(month) + partsOfDay(day)[2], firstDayOf(month + 1)) - 1;
}

/** The week, month, quarter or year of the calendar that holds a day. A week begins on Monday. */
function periodAround(day: number, unit: Unit): Days {
  const first =
    'days' in unit
      ? day - ((weekdayOf(day) - 1) % unit.days)
      : firstDayOf(monthOf(day) - (monthOf(day) % unit.months));
  return [first, moved(first, unit, 1) - 1];
}

function daysNamed(words: string, today: number): Days | undefined {
  const [, sign, days] = DAYS_AWAY.exec(words) ?? [];
  const away = sign ? Number(`${sign}${days}`) : NEAR_DAYS.get(words);
  if (away !== undefined) return [today + away, today + away];

  const [, which, count, counted, single] = PERIOD.exec(words) ?? [];
  const unit = UNITS.get(counted ?? single ?? '');
  if (!unit) return undefined;
  const direction = which === 'this' ? 0 : which === 'next' ? 1 : -1;
  if (count === undefined) return periodAround(moved(today, unit, direction), unit);
  if (direction === 0) return undefined;
  const end = moved(today, unit, direction * Number(count));
  return [Math.min(today, end), Math.max(today, end)];
}

/** The first and last day of a period. One with a count runs from today to the day that far away, and holds both. */
export function periodNamed(written: string, today: number): Days | undefined {
  const days = daysNamed(written.trim().toLowerCase().replace(/\s+/g, ' '), today);
  return days?.some(Number.isNaN) ? undefined : days;
}
