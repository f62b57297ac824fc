import type { DateMask } from './dates.ts';
import { DATE_FORMS, parseDay } from './dates.ts';
import type { DateOrder } from './written-dates.ts';

const ORDERS: DateOrder[] = ['ymd', 'dmy', 'mdy'];
const WRITTEN = /^(?:\d{4}([./-])\d\d?\1\d\d?|\d\d?([./-])\d\d?\2\d{4}|\d\d([./-])\d\d\3\d\d)$/;

/** The day number of a date, or 0. A time after it is ignored, and one that begins with its century is year first. */
export function dayInColumn(text: string, order: DateMask, pivot: number): number {
  const date = text.replace(/[ T]+\d\d?:\d\d.*$/, '');
  return parseDay(date, /^\d{4}\D/.test(date) ? 'ymd' : /^[a-z]/i.test(date) ? 'mdy' : order, pivot);
}

/** What a column's values show about the order of day and month. */
export class DateColumn {
  /** For each order, the values that are dates in it. */
  readonly #fitting = { ymd: 0, dmy: 0, mdy: 0 };
  readonly #shapes = new Set<string>();
  /** The values that are not blank, and those of them that are a date in some order. */
  count = 0;
  dates = 0;
  #readsTwoWays = false;

  constructor(private readonly pivot: number) {}

  read(text: string): void {
    if (text === '') return;
    this.count++;
    const orders = ORDERS.filter((order) => dayInColumn(text, order, this.pivot) !== 0);
    // Only digits without separators, or a century, can be taken for a year that comes first.
    const yearFirst = /^\d{4}\D/.test(text);
    const likely = yearFirst
      ? orders.filter((order) => order === 'ymd')
      : orders.length > 1 && /\D/.test(text)
        ? orders.filter((order) => order !== 'ymd')
        : orders;
    this.#readsTwoWays ||= new Set(likely.map((order) => dayInColumn(text, order, this.pivot))).size > 1;
    for (const order of likely) this.#fitting[order]++;
    this.dates += Number(orders.length > 0);
    if (this.#shapes.size < 3)
      this.#shapes.add(
        WRITTEN.test(text) ? text.replace(/\d+/g, (digits) => (digits.length === 4 ? 'YYYY' : 'n')) : '',
      );
  }

  /** The orders that most values fit; several if the values do not settle it. Dots mean that the day is first. */
  get orders(): DateOrder[] {
    const most = Math.max(...Object.values(this.#fitting));
    const best = ORDERS.filter((order) => most > 0 && this.#fitting[order] === most);
    if (!this.#readsTwoWays) return best.slice(0, 1);
    return best.includes('dmy') && [...this.#shapes].every((shape) => shape.includes('.')) ? ['dmy'] : best;
  }

  /** The form of a date field that would hold every value as it is written. */
  formIn(order: DateOrder): string | undefined {
    const [shape = '', other] = this.#shapes;
    const parts = { y: 'YY', m: 'MM', d: 'DD' };
    let next = 0;
    const form = shape.replace(/YYYY|n/g, (part) => {
      const letter = order.charAt(next++) as keyof typeof parts;
      return part === 'n' ? parts[letter] : part;
    });
    return other === undefined && this.#fitting[order] === this.count && DATE_FORMS.includes(form)
      ? form
      : undefined;
  }
}
