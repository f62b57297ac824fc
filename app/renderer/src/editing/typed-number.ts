import { readingsOf } from 'pcfile-core/pure';
import { numberLocale } from './number-locale.ts';

export interface NumberMarks {
  decimal: string;
  group: string;
}

export function marksOf(systemLocale: string): NumberMarks {
  const format = new Intl.NumberFormat(numberLocale(systemLocale), { numberingSystem: 'latn' });
  const parts = format.formatToParts(1_234_567.5);
  const mark = (type: string) => parts.find((part) => part.type === type)?.value ?? '';
  return { decimal: mark('decimal'), group: mark('group') };
}

/** What people write in a number besides its digits, point and minus. */
export const DECORATION = /[,'’ ()+\u00a0\u202f\u2212\p{Sc}]/gu;

/** A number that its one mark makes a thousand times larger or smaller. */
export interface DoubtfulNumber {
  thousands: string;
  decimals: string;
}

/**
 * A typed number in plain form; undefined for what is no number. `old` is what the field held: its
 * point was a decimal one whatever the locale, and may still be the one in the text.
 */
export function typedNumber(text: string, marks: NumberMarks, old = ''): string | DoubtfulNumber | undefined {
  const { '.': point, ',': comma } = readingsOf(text);
  if (point === undefined || comma === undefined || point === comma) return point ?? comma;
  const mark = text.includes(',') ? ',' : '.';
  const [decimals, thousands] = mark === '.' ? [point, comma] : [comma, point];
  if (mark === marks.decimal) return decimals;
  return mark === marks.group && !old.includes(mark) ? thousands : { thousands, decimals };
}
