import { DATE_FORMS, dayNumber, dayOf, fullYear, inForm, MONTHS, partsOfDay } from './calendar.ts';
import { defineType } from './descriptor.ts';
import { periodNamed } from './periods.ts';
import { type Circumstances, onScale, type Reading, type Scale } from './value-type.ts';
import { daysWritten } from './written-dates.ts';

export const ISO_DATE = 'YYYY-MM-DD';
const BLANK = 0x20;
/** A spreadsheet often writes a date with this time. */
const MIDNIGHT = /[ T]+(?:0?0:00(?::00(?:\.0+)?)?Z?|12:00(?::00)? ?AM)$/i;

/** `t` is today, and `+7` or `t-1` is so many days from it. */
const FROM_TODAY = /^(?=.)(?:t|today)? ?(?:([-+]) ?(\d{1,4}))?$/i;

function digitsAt(bytes: Uint8Array, from: number, count: number): number {
  let number = 0;
  for (let i = from; i < from + count; i++) {
    const digit = (bytes[i] ?? 0) - 0x30;
    if (digit < 0 || digit > 9) return Number.NaN;
    number = number * 10 + digit;
  }
  return number;
}

/** Reads a date that stands in a field exactly in its form. */
export function exactReader(form: string, pivot: number): NonNullable<Scale['rankIn']> {
  const [year = 0, month = 0, day = 0] = [...'YMD'].map((part) => form.indexOf(part));
  const long = form.includes('YYYY');
  const [mark, otherMark] = [form.search(/\W/), form.search(/\W\w+$/)];
  const separator = form.charCodeAt(mark);
  return (bytes, from, length) => {
    if (length < form.length) return Number.NaN;
    if (mark >= 0 && (bytes[from + mark] !== separator || bytes[from + otherMark] !== separator))
      return Number.NaN;
    for (let i = form.length; i < length; i++) if (bytes[from + i] !== BLANK) return Number.NaN;
    const written = digitsAt(bytes, from + year, long ? 4 : 2);
    return dayNumber(
      long ? written : fullYear(written, pivot),
      digitsAt(bytes, from + month, 2),
      digitsAt(bytes, from + day, 2),
    );
  };
}

export function dayInForm(day: number, form: string, pivot: number): Reading {
  const parts = partsOfDay(day);
  if (Number.isNaN(dayNumber(...parts))) return { problem: 'is no date' };
  const readBack = fullYear(parts[0] % 100, pivot);
  if (form.includes('YYYY') || readBack === parts[0]) return { text: inForm(parts, form) };
  return { problem: `would be taken for ${readBack}, since ${form} has no century` };
}

export function dayInWords(day: number): string {
  const [year, month, dayOfMonth] = partsOfDay(day);
  return `${dayOfMonth} ${MONTHS[month - 1]} ${year}`;
}

/** The last year that two digits can mean in this date, as it is typed. */
function typedPivot(written: string, form: string, circumstances: Circumstances): number {
  const { now, pivot, ofBirth } = circumstances;
  if (!now || !ofBirth || !form.includes('YYYY') || pivot < now.getFullYear()) return pivot;
  const thisYear = now.getFullYear();
  const days = daysWritten(written, form, { ...circumstances, pivot: thisYear });
  return days.every((day) => day > dayOf(now)) ? thisYear - 1 : thisYear;
}

function whyNoDate(written: string, form: string, circumstances: Circumstances): string {
  const inLeapYear = { ...circumstances, held: dayNumber(2000, 7, 1) };
  const lacksYear = daysWritten(written, form, inLeapYear).length > 0;
  return lacksYear ? 'needs its year' : `is no date in the order ${form}`;
}

export function readDate(written: string, form: string, circumstances: Circumstances): Reading {
  const { now, pivot } = circumstances;
  const relative = now && FROM_TODAY.exec(written);
  if (relative) return dayInForm(dayOf(now) + Number(`${relative[1] ?? ''}${relative[2] ?? 0}`), form, pivot);
  const date = written.replace(MIDNIGHT, '');
  const days = daysWritten(date, form, { ...circumstances, pivot: typedPivot(date, form, circumstances) });
  const [first, second] = days;
  if (first === undefined) return { problem: whyNoDate(date, form, circumstances) };
  if (second === undefined) return dayInForm(first, form, pivot);
  return {
    problem: `could be ${days.map(dayInWords).join(' or ')}`,
    options: days.map((day) => dayInForm(day, form, pivot)).flatMap((one) => ('text' in one ? one.text : [])),
  };
}

/** NaN unless the text means exactly one day. */
export function storedDay(stored: string, form: string, pivot: number): number {
  const [day = Number.NaN, other] = daysWritten(stored.replace(MIDNIGHT, ''), form, { pivot });
  return other === undefined ? day : Number.NaN;
}

/** The first and last day of a date, of a year, of a month written as `2024-03`, or of a period such as `next week`. */
export function daySpan(
  written: string,
  form: string,
  circumstances: Circumstances,
  now?: Date,
): [number, number] | undefined {
  const period = now && periodNamed(written, dayOf(now));
  if (period) return period;
  const [, year, month] = /^(\d{4})(?:[-/](\d\d))?$/.exec(written) ?? [];
  // In a form such as YYMMDD, four digits are the start of a date.
  if (year && /\W|^YYYY/.test(form)) {
    const [y, m] = [Number(year), Number(month ?? 12)];
    const after = m === 12 ? dayNumber(y, 12, 31) + 1 : dayNumber(y, m + 1, 1);
    const from = dayNumber(y, Number(month ?? 1), 1);
    return Number.isNaN(from + after) ? undefined : [from, after - 1];
  }
  // So are six, where the form has eight, unless they are read as the form reads them.
  if (!circumstances.now && /^\d+$/.test(written) && written.length < form.replace(/\W/g, '').length)
    return undefined;
  const pivot = typedPivot(written, form, { ...circumstances, now });
  const [day, other] = daysWritten(written.replace(MIDNIGHT, ''), form, { ...circumstances, pivot });
  return day === undefined || other !== undefined ? undefined : [day, day];
}

export const dateType = defineType({
  name: 'date',
  example: '2024-03-05, 05.03.2024',
  forms: DATE_FORMS,
  options: ['pivot'],
  holds: 'date',
  values({ form = ISO_DATE, pivot: own }, given) {
    const pivot = own ?? given.pivot;
    const scale: Scale = {
      rank: (stored) => storedDay(stored, form, pivot),
      rankIn: exactReader(form, pivot),
      span: (written, now) => daySpan(written, form, { ...given, pivot }, now),
      write: (day) => dayInForm(day, form, pivot),
    };
    return {
      form,
      title: `date ${form}`,
      samples: [form],
      read: (written) => readDate(written, form, { ...given, pivot }),
      ...onScale(scale, (days) => ({ kind: 'date', text: inForm(partsOfDay(days), ISO_DATE), days })),
    };
  },
});
