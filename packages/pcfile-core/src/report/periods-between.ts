import { dayNumber, inForm, partsOfDay } from '../types/calendar.ts';

const FORMS = { day: 'YYYY-MM-DD', month: 'YYYY-MM', year: 'YYYY' };
export type Period = keyof typeof FORMS;

/** The name of the period that a day lies in, such as `2024-03`. */
export function periodOf(day: number, period: Period): string {
  return inForm(partsOfDay(day), FORMS[period]);
}

/** The first day of each period, from the one that `first` lies in to the one that `last` lies in. */
export function periodsBetween(first: number, last: number, period: Period): number[] {
  const [year, month] = partsOfDay(first);
  const startOf = (passed: number) => {
    if (period === 'day') return Math.floor(first) + passed;
    if (period === 'year') return dayNumber(year + passed, 1, 1);
    const months = month - 1 + passed;
    return dayNumber(year + Math.floor(months / 12), (months % 12) + 1, 1);
  };
  const starts: number[] = [];
  for (let day = startOf(0); day <= last; day = startOf(starts.length)) starts.push(day);
  return starts;
}
