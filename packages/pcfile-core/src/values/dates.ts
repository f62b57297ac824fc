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

type DateParts = [year: number, month: number, day: number];

function fullYear(lastDigits: number, pivot: number): number {
  return pivot - ((pivot - lastDigits) % 100);
}

function dayNumber(year: number, month: number, day: number): number {
  return (Date.UTC(year, month - 1, day) - DAY_ZERO) / DAY_MS;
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

/** Year, month and day of a written date; undefined if there is no such day. */
function dateParts(text: string, order: string, pivot: number): DateParts | undefined {
  const parts = splitDate(text, order);
  const [year = '', month = '', day = ''] = [...'ymd'].map((part) => parts[order.indexOf(part)]);
  if (parts.length !== 3 || !/^(\d\d?|\d{4})$/.test(year) || !/^\d+$/.test(day)) return undefined;
  const [y, m, d] = [
    year.length === 4 ? Number(year) : fullYear(Number(year), pivot),
    monthNumber(month),
    Number(day),
  ];
  const date = new Date(Date.UTC(y, m - 1, d));
  return date.getUTCFullYear() === y && date.getUTCMonth() === m - 1 && date.getUTCDate() === d
    ? [y, m, d]
    : undefined;
}

/** The day number of a written date, or 0. */
export function parseDay(text: string, mask: DateMask, pivot: number): number {
  const parts = dateParts(text, mask.length === 3 ? mask : 'ymd', pivot);
  return parts ? dayNumber(...parts) : 0;
}

/** The ways in which a date field can store its dates. */
export const DATE_FORMS = [
  ...[
    'YYYY-MM-DD',
    'DD.MM.YYYY',
    'DD/MM/YYYY',
    'DD-MM-YYYY',
    'MM/DD/YYYY',
    'MM-DD-YYYY',
    'YYYY/MM/DD',
    'YYYYMMDD',
  ],
  ...['DD.MM.YY', 'DD/MM/YY', 'DD-MM-YY', 'MM/DD/YY', 'MM-DD-YY', 'YYMMDD'],
];

function inForm([year, month, day]: DateParts, form: string): string {
  return form
    .replace('YYYY', String(year).padStart(4, '0'))
    .replace('YY', twoDigits(year))
    .replace('MM', twoDigits(month))
    .replace('DD', twoDigits(day));
}

export function dateInForm(date: Date, form: string): string {
  return inForm([date.getFullYear(), date.getMonth() + 1, date.getDate()], form);
}

/** A written date as a field of this form stores it. One that begins with its century is year first. */
export function storedDate(
  text: string,
  form: string,
  pivot: number,
): { text: string } | { problem: string } {
  const order = /^\s*\d{4}\D/.test(text) ? 'ymd' : form.replace(/(\w)\1+\W?/g, '$1').toLowerCase();
  const parts = /^[a-z\d\s.,/'-]+$/i.test(text) ? dateParts(text, order, pivot) : undefined;
  if (!parts) return { problem: `is no date in the order ${form}` };
  const readBack = fullYear(parts[0] % 100, pivot);
  if (form.includes('YYYY') || readBack === parts[0]) return { text: inForm(parts, form) };
  return { problem: `would be taken for ${readBack}, since ${form} has no century` };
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
