// Which order a person means by the numbers typed in a field that begins with its century.
import { dayOf } from './calendar.ts';
import type { DateOrder, LocalOrder } from './value-type.ts';

const YEAR = 366;

export interface TypedNumbers {
  text: string;
  /** The two or three numbers, with the year first or last. */
  numbers: string[];
  /** They are written as the field's own are: two digits each, with its mark between them or with none. */
  likeField: boolean;
  /** NaN if they are no date in that order. */
  dayIn(order: DateOrder): number;
}

/** Dots are seldom written with the month first. */
const ordersWithoutLocale = (text: string): DateOrder[] => (text.includes('.') ? ['dmy'] : ['dmy', 'mdy']);

/** For a day and a month alone. The field's own order is `mdy` then. */
export function ordersOfTwo({ text, likeField, dayIn }: TypedNumbers, local?: LocalOrder): DateOrder[] {
  if (!local) return likeField ? ['dmy', 'mdy'] : ordersWithoutLocale(text);
  if (likeField && local.whole === 'ymd') return ['mdy'];
  const order = local.dayFirst ? 'dmy' : 'mdy';
  const foreign = local.dayFirst ? likeField : local.whole === 'mdy' && text.includes('.');
  return foreign || Number.isNaN(dayIn(order)) ? ['dmy', 'mdy'] : [order];
}

/** Such as 31 February: a slip, which must not pass as a date in another order. */
function isPastMonthsEnd([first, second]: string[], order: DateOrder): boolean {
  const [day, month] = order === 'dmy' ? [first, second] : [second, first];
  return Number(day) <= 31 && Number(month) <= 12;
}

export function ordersOfThree(typed: TypedNumbers, now: Date, local?: LocalOrder): DateOrder[] {
  const { text, numbers, likeField, dayIn } = typed;
  const any: DateOrder[] = [...ordersWithoutLocale(text), 'ymd'];
  if (!local) return any;
  const { whole, dayFirst } = local;
  if (whole === 'ymd') {
    // In Sweden, 24-03-05 and 5/3 24 are the same day.
    if (dayFirst && !likeField) return ['dmy', 'ymd'];
    return numbers[2]?.length === 4 ? any : ['ymd'];
  }
  if (Number.isNaN(dayIn(whole)))
    return isPastMonthsEnd(numbers, whole) ? [] : likeField ? ['ymd', 'dmy', 'mdy'] : any;
  if (whole === 'mdy' && text.includes('.')) return ['dmy', 'mdy'];
  const away = (order: DateOrder) => Math.abs(dayIn(order) - dayOf(now));
  // The field's own order is as likely where it gives a day within a year of today, or the nearer day.
  return likeField && away('ymd') <= Math.max(YEAR, away(whole)) ? [whole, 'ymd'] : [whole];
}
