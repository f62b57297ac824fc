import { DATE_FORMS, type DateMask, parseDay } from './calendar.ts';
import { exactReader, storedDay } from './date.ts';
import { splitDateTime } from './date-time.ts';
import { MOST_SAMPLES, type Sample } from './number-column.ts';
import { secondsWritten } from './time.ts';
import type { DateOrder } from './value-type.ts';
import { isListOfNumbers, orderOfForm } from './written-dates.ts';
import { hasWholeYear, YearsSeen } from './years-seen.ts';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
const FORM_OF = { dmy: 'DD/MM/YYYY', mdy: 'MM/DD/YYYY', ymd: 'YY/MM/DD' };
const LONGEST = 60;
/** As `1.2.10`, `3-4-11` or `DEC1-10`: more likely a version or a part's number. */
const UNLIKELY = /^(?!\d\d\D\d\d\D)\d\d?([.-])\d\d?\1\d\d?$|^\d+ \d+ \d+$|^\p{L}+\d\d?\D\d\d?$/u;

/** The day number of a date, or 0. A time after it is ignored, and one that begins with its century is year first. */
export function dayInColumn(text: string, order: DateMask, pivot: number): number {
  const date = text.replace(/[ T]+\d\d?:\d\d.*$/, '');
  return (
    parseDay(date, /^\d{4}\D/.test(date) ? 'ymd' : /^[a-z]/i.test(date) ? 'mdy' : order, pivot) ||
    storedDay(date, order === 'dmy' || order === 'mdy' ? FORM_OF[order] : FORM_OF.ymd, pivot) ||
    0
  );
}

/** Equal for a date and for the forms that it could be written in. */
function shapeOf(text: string): string {
  if (/^(\d{6}|\d{8}|[YMD]+)$/.test(text)) return 'n'.repeat(text.length);
  return text.replace(/\d+|Y+|M+|D+|[A-Z][a-z]{2}/g, (part) =>
    part.length === 3 ? 'MMM' : part.length === 4 ? 'YYYY' : 'n',
  );
}

/** What a column's values show about being dates, and about the order of day and month. */
export class DateColumn {
  /** For each order, the values that are dates in it. */
  readonly fitting = { dmy: 0, mdy: 0, ymd: 0 };
  /** For each order, the years of those dates. */
  readonly years = { dmy: new YearsSeen(), mdy: new YearsSeen(), ymd: new YearsSeen() };
  /** The first values that the orders read differently. */
  readonly doubtful: Sample[] = [];
  /** The values that are not blank, and those of them that are a date in some order. */
  count = 0;
  dates = 0;
  /** The dates that are only digits, and those that look more like something else. */
  compact = 0;
  unlikely = 0;
  /** The finest part of a day that any value gives, and whether any has a time at all. */
  precision?: 'minutes' | 'seconds';
  #timed = false;
  #undotted = false;
  readonly #shapes = new Set<string>();
  /** For each order, the reader of the form that the first date has. Most columns need no other. */
  #exact: (ReturnType<typeof exactReader> | undefined)[] = [];
  /** Whether the year has four digits: in that form, and in the date that was read last. */
  #exactIsWhole = false;
  #isWhole = false;
  readonly #bytes = new Uint8Array(LONGEST);
  readonly #days = [0, 0, 0];

  constructor(private readonly pivot: number) {}

  #readExact(text: string): boolean {
    let found = false;
    for (let i = 0; i < text.length; i++) this.#bytes[i] = Math.min(0xff, text.charCodeAt(i));
    for (let i = 0; i < 3; i++) {
      const day = this.#exact[i]?.(this.#bytes, 0, text.length) ?? Number.NaN;
      this.#days[i] = day;
      found ||= !Number.isNaN(day);
    }
    this.#isWhole = this.#exactIsWhole;
    return found;
  }

  #readAny(text: string): boolean {
    const [date, time] = splitDateTime(text);
    const seconds = time === undefined ? 0 : secondsWritten(time);
    for (const [i, order] of DATE_ORDERS.entries())
      this.#days[i] = isListOfNumbers(date, order) ? Number.NaN : storedDay(date, FORM_OF[order], this.pivot);
    if (Number.isNaN(seconds) || this.#days.every(Number.isNaN)) return false;
    this.#timed ||= time !== undefined;
    if (seconds > 0 && this.precision !== 'seconds') this.precision = seconds % 60 ? 'seconds' : 'minutes';
    this.unlikely += Number(UNLIKELY.test(date));
    this.#undotted ||= /^\d\d?[^.\d]\d|^\d+$/.test(date);
    this.#isWhole = hasWholeYear(date);
    const shape = shapeOf(date);
    if (this.#shapes.size === 0 && time === undefined) {
      this.#exactIsWhole = this.#isWhole;
      const forms = DATE_FORMS.filter((form) => shapeOf(form) === shape && !form.includes('MMM'));
      this.#exact = DATE_ORDERS.map((order) => {
        const form = forms.find((one) => orderOfForm(one) === order || /^YYYY\W/.test(one));
        return form ? exactReader(form, this.pivot) : undefined;
      });
    }
    if (this.#shapes.size < 2) this.#shapes.add(shape);
    return true;
  }

  /** Whether the text is a date in any order. */
  read(text: string, row = 0): boolean {
    if (text === '') return false;
    this.count++;
    if (text.length > LONGEST || !(this.#readExact(text) || this.#readAny(text))) return false;
    const days = this.#days;
    const [dmy, mdy, ymd] = [days[0] as number, days[1] as number, days[2] as number];
    const compact = text.length <= 8 && /^\d+$/.test(text);
    this.dates++;
    if (compact) this.compact++;
    if (!Number.isNaN(dmy)) this.fitting.dmy++;
    if (!Number.isNaN(mdy)) this.fitting.mdy++;
    if (!Number.isNaN(ymd)) this.fitting.ymd++;
    this.years.dmy.add(dmy, text, this.#isWhole);
    this.years.mdy.add(mdy, text, this.#isWhole);
    this.years.ymd.add(ymd, text, this.#isWhole);
    const differs =
      Math.abs(dmy - mdy) > 0 || (compact && (Math.abs(dmy - ymd) > 0 || Math.abs(mdy - ymd) > 0));
    if (differs && this.doubtful.length < MOST_SAMPLES && !this.doubtful.some((one) => one.text === text))
      this.doubtful.push({ text, row });
    return true;
  }

  /** The orders that most values fit; several if the values do not settle it. Dots mean that the day is first. */
  get orders(): DateOrder[] {
    const most = Math.max(...Object.values(this.fitting));
    const all = DATE_ORDERS.filter((order) => most > 0 && this.fitting[order] === most);
    const [shape = ''] = this.#shapes;
    if (this.doubtful.length === 0 && all.includes('ymd') && /^(YYYY|n{8})/.test(shape)) return ['ymd'];
    // A year of two digits is taken to come first only in bare digits, or where nothing else fits.
    if (this.compact > 0 && all.includes('ymd')) all.unshift(...all.splice(-1));
    const best = this.compact === 0 && all.length > 1 ? all.filter((order) => order !== 'ymd') : all;
    return this.doubtful.length === 0 || (best.includes('dmy') && !this.#undotted) ? best.slice(0, 1) : best;
  }

  /** The form of a date field that would hold every date as it is written. */
  formIn(order: DateOrder): string | undefined {
    const [shape, other] = this.#shapes;
    if (other !== undefined || this.#timed) return undefined;
    const forms = DATE_FORMS.filter((form) => shapeOf(form) === shape);
    return forms.find((form) => orderOfForm(form) === order || /^YYYY\W|MMM/.test(form));
  }
}
