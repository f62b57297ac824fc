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

export type DateParts = [year: number, month: number, day: number];

export function fullYear(lastDigits: number, pivot: number): number {
  return pivot - ((pivot - lastDigits) % 100);
}

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
/** From 1 January of the year 1 to day 0. */
const DAYS_BEFORE_ZERO = 693_960;

/** NaN if there is no such day. It is plain arithmetic, since a search calls it for every record. */
export function dayNumber(year: number, month: number, day: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  const before = (DAYS_BEFORE_MONTH[month - 1] ?? Number.NaN) + (month > 2 ? leap : 0);
  const length = (DAYS_BEFORE_MONTH[month] ?? Number.NaN) + (month > 1 ? leap : 0) - before;
  if (!(day >= 1 && day <= length && year >= 100 && year <= 9999)) return Number.NaN;
  const past = year - 1;
  const leapDays = ((past / 4) | 0) - ((past / 100) | 0) + ((past / 400) | 0);
  return past * 365 + leapDays + before + day - DAYS_BEFORE_ZERO;
}

export function partsOfDay(day: number): DateParts {
  const date = new Date(DAY_ZERO + Math.floor(day) * DAY_MS);
  return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
}

/** Monday is 1 and Sunday 7. */
export function weekdayOf(day: number): number {
  return (((Math.floor(day) % 7) + 7) % 7) + 1;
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
  return Number.isNaN(dayNumber(y, m, d)) ? undefined : [y, m, d];
}

/** The day number that PC-File's own date step gives, or 0. */
export function parseDay(text: string, mask: DateMask, pivot: number): number {
  const parts = dateParts(text, mask.length === 3 ? mask : 'ymd', pivot);
  return parts ? dayNumber(...parts) : 0;
}

/** The ways in which a date field can store its dates. */
export const DATE_FORMS = [
  'YYYY-MM-DD',
  'DD.MM.YYYY',
  'DD/MM/YYYY',
  'DD-MM-YYYY',
  'MM/DD/YYYY',
  'MM-DD-YYYY',
  'YYYY/MM/DD',
  'YYYYMMDD',
  'DD.MM.YY',
  'DD/MM/YY',
  'DD-MM-YY',
  'MM/DD/YY',
  'MM-DD-YY',
  'YYMMDD',
  'YYYY.MM.DD',
  'YY-MM-DD',
  'YY/MM/DD',
  'DDMMYYYY',
  'MMDDYYYY',
  'DDMMYY',
  'MMDDYY',
  'DD-MMM-YYYY',
  'DD-MMM-YY',
];

export function inForm([year, month, day]: DateParts, form: string): string {
  const parts: Record<string, string | undefined> = {
    YYYY: String(year).padStart(4, '0'),
    YY: twoDigits(year),
    MMM: MONTHS[month - 1]?.slice(0, 3),
    MM: twoDigits(month),
    DD: twoDigits(day),
  };
  return form.replace(/Y+|M+|D+/g, (part) => parts[part] ?? part);
}

export function dateInForm(date: Date, form: string): string {
  return inForm([date.getFullYear(), date.getMonth() + 1, date.getDate()], form);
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
