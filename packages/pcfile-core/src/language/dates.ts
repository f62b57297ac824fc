export const MONTHS = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
];

export const DATE_MASKS = ['ymd', 'ydm', 'mdy', 'myd', 'dmy', 'dym', 'yymmdd', 'yyyymmdd'] as const;
export type DateMask = (typeof DATE_MASKS)[number];

const DAY_MS = 86_400_000;
/** 1 January 1901 is day 1. */
const DAY_ZERO = Date.UTC(1900, 11, 31);

export function twoDigits(number: number): string {
  return String(number % 100).padStart(2, '0');
}

/** The last year that a two-digit year can mean, unless the database sets its own. */
export function defaultPivot(today: Date): number {
  return today.getFullYear() + 10;
}

/** 0 for a date that does not exist. */
function dayNumber(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year, month - 1, day));
  const real =
    date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return real ? (date.getTime() - DAY_ZERO) / DAY_MS : 0;
}

export function dayOf(date: Date): number {
  return dayNumber(date.getFullYear(), date.getMonth() + 1, date.getDate());
}

function monthNumber(word: string): number {
  if (/^\d/.test(word)) return Number(word);
  const start = word.toLowerCase();
  return word.length < 3 ? 0 : MONTHS.findIndex((month) => month.toLowerCase().startsWith(start)) + 1;
}

function splitDate(text: string, order: string): string[] {
  const parts = text.replace(/(\d)(st|nd|rd|th)\b/gi, '$1').match(/\d+|[a-z]+/gi) ?? [];
  const [digits = ''] = parts;
  if (parts.length !== 1 || !/^(\d{6}|\d{8})$/.test(digits)) return parts;
  let next = 0;
  return [...order].map((part) => {
    const width = part === 'y' ? digits.length - 4 : 2;
    next += width;
    return digits.slice(next - width, next);
  });
}

/** The day number of a written date, or 0. */
export function parseDay(text: string, mask: DateMask, pivot: number): number {
  const order = mask.length === 3 ? mask : 'ymd';
  const parts = splitDate(text, order);
  const [year = '', month = '', day = ''] = [...'ymd'].map((part) => parts[order.indexOf(part)]);
  if (parts.length !== 3 || !/^(\d\d?|\d{4})$/.test(year) || !/^\d+$/.test(day)) return 0;
  const full = year.length === 4 ? Number(year) : pivot - ((pivot - Number(year)) % 100);
  return dayNumber(full, monthNumber(month), Number(day));
}

/** Blank for day 0, which is what an invalid date gives. */
export function formatDay(day: number, mask: DateMask, separator: string): string {
  const date = new Date(DAY_ZERO + Math.trunc(day) * DAY_MS);
  const [y, m, d] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  if (Math.trunc(day) === 0 || !(y >= 100 && y <= 9999)) return '';
  if (mask.length > 3) {
    return [mask === 'yymmdd' ? twoDigits(y) : y, twoDigits(m), twoDigits(d)].join(separator);
  }
  return [...mask].map((part) => (part === 'y' ? twoDigits(y) : part === 'm' ? m : d)).join(separator);
}
