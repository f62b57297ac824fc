// The year of a date that is typed without one.
import { dayNumber, dayOf, partsOfDay } from './calendar.ts';
import type { Circumstances } from './value-type.ts';

/** So many of the last records' dates count. */
export const RECENT_DATES = 3;
/** Days that are no further apart than this follow on each other, even across New Year. */
const NEAR = 62;
const ABOUT_TODAY = 31;

const yearOf = (day: number) => partsOfDay(day)[0];

/** The days that a day and a month can mean: one if it is sure, two to ask about, or none if the year must be typed. */
export function daysWithoutYear(month: number, day: number, circumstances: Circumstances): number[] {
  const { now, recent, held, ofBirth } = circumstances;
  if (!now) return [];
  const inYearOf = (other: number) => dayNumber(yearOf(other), month, day);
  const within = (days: number, other: number) =>
    [-1, 0, 1]
      .map((step) => dayNumber(yearOf(other) + step, month, day))
      .filter((one) => Math.abs(one - other) <= days);
  const inOrNear = (other: number) => [...new Set([inYearOf(other), ...within(NEAR, other)])];
  const today = dayOf(now);
  if (held !== undefined) return inOrNear(held);
  if (!recent) return [inYearOf(today)];
  // One or two births in the same year are chance.
  if (ofBirth && recent.length < RECENT_DATES) return [];
  const [last] = recent;
  if (last === undefined) return inOrNear(today);

  const near = within(NEAR, last);
  const isRun = recent.every((one, i) => Math.abs(one - (recent[i - 1] ?? one)) <= NEAR);
  if (isRun && near.length > 0) return near;
  if (recent.some((one) => yearOf(one) !== yearOf(last))) return [];
  if (near.length > 0) return inOrNear(last);
  // A diary that was last kept some months ago may be going on from today.
  const resumed = Math.abs(yearOf(last) - yearOf(today)) <= 1 ? within(ABOUT_TODAY, today) : [];
  return [...new Set([inYearOf(last), ...resumed])];
}
