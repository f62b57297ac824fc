import { dayNumber, fullYear, weekdayOf } from './calendar.ts';
import { monthNamed, weekdayNamed } from './date-words.ts';
import type { Circumstances } from './value-type.ts';
import { narrowed } from './written-numbers.ts';

export type DateOrder = 'ymd' | 'dmy' | 'mdy';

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

function numericDays(numbers: string[], text: string, form: string, given: Circumstances): number[] {
  const { pivot, now, order = orderOfForm(form) } = given;
  const [first = '', , last = ''] = numbers;
  const dotted = text.includes('.');
  if (numbers.length === 1) {
    if (first.length !== 6 && first.length !== 8) return [];
    const own = dayIn(cutInto(first, order), order, pivot);
    return [Number.isNaN(own) && first.length === 8 ? dayIn(cutInto(first, 'ymd'), 'ymd', pivot) : own];
  }
  if (numbers.length === 2) {
    const dayFirst = order === 'dmy' || (order === 'ymd' && dotted && !form.includes('.'));
    return now ? [dayIn([...numbers, String(now.getFullYear())], dayFirst ? 'dmy' : 'mdy', pivot)] : [];
  }
  if (numbers.length !== 3) return [];
  if (first.length === 4 || text.includes('年')) return [dayIn(numbers, 'ymd', pivot)];
  if (given.order || order !== 'ymd' || (/^YY\W/.test(form) && last.length < 4))
    return [dayIn(numbers, order, pivot)];
  // The field begins with a century, and this does not, so the field says nothing of its order.
  const orders = dotted ? ['dmy', 'ymd'] : ['dmy', 'mdy', 'ymd'];
  return orders.map((one) => dayIn(numbers, one, pivot));
}

function namedDay(month: number, numbers: string[], { pivot, now }: Circumstances): number {
  const [first = '', second = now && numbers.length === 1 ? String(now.getFullYear()) : ''] = numbers;
  if (!second || numbers.length > 2) return Number.NaN;
  return dayIn([first, String(month), second], Number(first) > 31 ? 'ymd' : 'dmy', pivot);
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
    ? [namedDay(month, [...numbers], circumstances)]
    : numericDays([...numbers], text, form, circumstances);
  const real = (day: number) => !Number.isNaN(day) && (!weekday || weekdayNamed(weekday) === weekdayOf(day));
  return [...new Set(days.filter(real))];
}
