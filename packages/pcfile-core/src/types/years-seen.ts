import { partsOfDay } from './calendar.ts';

const WHOLE_YEAR = /(?<!\d)(?:\d{4}|\d{8})(?!\d)/;

/** Whether a date, without its time, spells its year out. */
export const hasWholeYear = (date: string) => WHOLE_YEAR.test(date);

export interface ShortYear {
  /** From 0 to 99. */
  digits: number;
  /** The year's latest date, as it is written, and its month and day as in 1231. */
  text: string;
  monthDay: number;
}

/** The years of a column's dates. */
export class YearsSeen {
  readonly #shortDays = new Map<number, string>();
  #first = Infinity;
  #last = -Infinity;

  /** A year of two digits may have been read in any century. NaN is no date. */
  add(day: number, text: string, whole: boolean): void {
    if (whole) {
      if (day < this.#first) this.#first = day;
      if (day > this.#last) this.#last = day;
    } else if (!Number.isNaN(day) && !this.#shortDays.has(day)) this.#shortDays.set(day, text);
  }

  /** The first and last of the years that have four digits. */
  get whole(): [first: number, last: number] | undefined {
    return this.#first > this.#last ? undefined : [partsOfDay(this.#first)[0], partsOfDay(this.#last)[0]];
  }

  /** The years that have two digits. */
  get short(): ShortYear[] {
    const years = new Map<number, ShortYear>();
    for (const [day, text] of this.#shortDays) {
      const [year, month, dayOfMonth] = partsOfDay(day);
      const [digits, monthDay] = [year % 100, month * 100 + dayOfMonth];
      if (monthDay > (years.get(digits)?.monthDay ?? 0)) years.set(digits, { digits, text, monthDay });
    }
    return [...years.values()];
  }
}
