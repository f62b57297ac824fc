import { dayNumber, fullYear, partsOfDay, weekdayOf } from './calendar.ts';
import { monthNamed, weekdayNamed } from './date-words.ts';
import { daysWithoutYear } from './missing-year.ts';
import { ordersOfThree, ordersOfTwo } from './typed-order.ts';
import type { Circumstances, DateOrder } from './value-type.ts';
import { narrowed } from './written-numbers.ts';

export function orderOfForm(form: string): DateOrder {
  return form.startsWith('Y') ? 'ymd' : form.startsWith('D') ? 'dmy' : 'mdy';
}

/** Whether three numbers are more likely a list or a version, as `6, 2, 3` and `1.2.3` are. The form takes them; a file's are no date. */
export function isListOfNumbers(text: string, order: DateOrder): boolean {
  const [, first = '', gap = '', last = ''] = /^(\d+)([\s,./-]+\d+[\s,./-]+)(\d+)/.exec(text) ?? [];
  if (!gap) return false;
  if (gap.includes(',')) return true;
  if (first.length === 4 || last.length === 4) return false;
  return (order === 'ymd' ? first : last).length === 1 || !/[./-]/.test(gap);
}

function dayIn(parts: readonly string[], order: string, pivot: number): number {
  const [year = '', month = '', day = ''] = [...'ymd'].map((part) => parts[order.indexOf(part)]);
  if (year.length === 3 || month.length > 2 || day.length > 2) return Number.NaN;
  return dayNumber(
    year.length > 2 ? Number(year) : fullYear(Number(year), pivot),
    Number(month),
    Number(day),
  );
}

function cutInto(digits: string, order: string): string[] {
  let next = 0;
  return [...order].map((part) => {
    const width = part === 'y' ? digits.length - 4 : 2;
    next += width;
    return digits.slice(next - width, next);
  });
}

/** A year in which every day and month is a date. */
const LEAP_YEAR = '2000';

function likeField(text: string, form: string): boolean {
  const [mark = ''] = /\W/.exec(form) ?? [];
  return /^\d+$/.test(text) || (mark !== '' && text.split(mark).every((part) => /^\d\d$/.test(part)));
}

/** Whether a person is typing in a field such as YYYY-MM-DD, which says nothing of a date written otherwise. */
const followsSystem = (form: string, { now, order }: Circumstances) =>
  now !== undefined && !order && form.startsWith('YYYY');

function daysOfTwo(numbers: string[], text: string, form: string, given: Circumstances): number[] {
  const { pivot, order = orderOfForm(form) } = given;
  const inLeapYear = (one: DateOrder) => dayIn([...numbers, LEAP_YEAR], one, pivot);
  const dayFirst = order === 'dmy' || (order === 'ymd' && text.includes('.') && !form.includes('.'));
  const orders: DateOrder[] = text.includes('月')
    ? ['mdy']
    : followsSystem(form, given)
      ? ordersOfTwo({ text, numbers, likeField: likeField(text, form), dayIn: inLeapYear }, given.localOrder)
      : [dayFirst ? 'dmy' : 'mdy'];
  return orders.flatMap((one) => withYear(inLeapYear(one), given));
}

function withYear(inLeapYear: number, given: Circumstances): number[] {
  const [, month, day] = partsOfDay(inLeapYear);
  return Number.isNaN(inLeapYear) ? [] : daysWithoutYear(month, day, given);
}

function numericDays(numbers: string[], text: string, form: string, given: Circumstances): number[] {
  const { pivot, now, order = orderOfForm(form) } = given;
  const [first = '', , last = ''] = numbers;
  const compact = numbers.length === 1;
  if (numbers.length === 2) return daysOfTwo(numbers, text, form, given);
  if (compact && first.length !== 6 && first.length !== 8) return [];
  const inOrder = (one: DateOrder) => dayIn(compact ? cutInto(first, one) : numbers, one, pivot);
  if (first.length === 4 || text.includes('年')) return [inOrder('ymd')];
  if (now && followsSystem(form, given)) {
    if (first.length === 8 && compact && !Number.isNaN(inOrder('ymd'))) return [inOrder('ymd')];
    const parts = compact ? cutInto(first, 'dmy') : numbers;
    const typed = { text, numbers: parts, likeField: likeField(text, form), dayIn: inOrder };
    return ordersOfThree(typed, now, given.localOrder).map(inOrder);
  }
  if (compact) return [Number.isNaN(inOrder(order)) && first.length === 8 ? inOrder('ymd') : inOrder(order)];
  if (given.order || order !== 'ymd' || (/^YY\W/.test(form) && last.length < 4)) return [inOrder(order)];
  // The field begins with a century, and this does not, so the field says nothing of its order.
  const orders: DateOrder[] = text.includes('.') ? ['dmy', 'ymd'] : ['dmy', 'mdy', 'ymd'];
  return orders.map(inOrder);
}

function namedDays(month: number, [first = '', second]: string[], given: Circumstances): number[] {
  const order = Number(first) > 31 && second ? 'ymd' : 'dmy';
  const day = dayIn([first, String(month), second ?? LEAP_YEAR], order, given.pivot);
  return second ? [day] : withYear(day, given);
}

/** Each day that a written date can mean in a field of this form. A weekday, if there is one, must be right. */
export function daysWritten(written: string, form: string, circumstances: Circumstances): number[] {
  const text = narrowed(written);
  const bare = text
    .replace(/(?<=\d)(st|nd|rd|th|er)\b|\b(of|de|the)\b|-feira|[年月日]/gi, ' ')
    .replace(/[\s.,/'’-]+/g, ' ');
  const [numbers, words] = [bare.match(/\d+/g) ?? [], bare.match(/\p{L}[\p{L}\p{M}]*/gu) ?? []];
  if (numbers.length === 0 || numbers.length > 3 || words.length > 2 || /[^\p{L}\p{M}\d ]/u.test(bare))
    return [];
  const month = numbers.length < 3 ? monthNamed(words.at(-1) ?? '') : undefined;
  const [weekday, extra] = month ? words.slice(0, -1) : words;
  if (extra) return [];
  const days = month
    ? namedDays(month, [...numbers], circumstances)
    : numericDays([...numbers], text, form, circumstances);
  const real = (day: number) => !Number.isNaN(day) && (!weekday || weekdayNamed(weekday) === weekdayOf(day));
  return [...new Set(days.filter(real))];
}
