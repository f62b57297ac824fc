import { counted } from '../text.ts';
import { otherCurrency, withCurrency } from './currency.ts';
import { decimalText, leadingDecimal } from './decimals.ts';
import { defineType } from './descriptor.ts';
import { type NumberMarks, type Reading, textCell } from './value-type.ts';
import { readingsOf } from './written-numbers.ts';

const PLAIN = /^-?(?:\d+\.?\d*|\.\d+)$/;
const [BLANK, MINUS, POINT, ZERO] = [0x20, 0x2d, 0x2e, 0x30];
/** Up to this many digits, one division gives the nearest double. */
const EXACT_DIGITS = 15;
export const POWERS = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => 10 ** power);

export const MOST_DECIMALS = 15;

/** The number that a stored text is, in plain form. In a record, the point is the decimal mark, and `2-` may be a grade. */
export function storedNumber(text: string): string | undefined {
  if (PLAIN.test(text)) return text;
  return /^\d+-$/.test(text) ? undefined : readingsOf(text)['.'];
}

/** Unless a field is said to hold numbers, 00501 and 555-1234 in it name something, and are no amounts. */
export function isCode(
  { plainNumber, stated }: { plainNumber: boolean; stated: boolean },
  stored: string,
): boolean {
  if (plainNumber && stated) return false;
  return /^-?0\d/.test(stored) || (/\d/.test(stored) && storedNumber(stored) === undefined);
}

/** The plain number in a field's bytes, else NaN. */
export function numberIn(bytes: Uint8Array, from: number, length: number): number {
  const end = from + length;
  let i = from;
  while (i < end && bytes[i] === BLANK) i++;
  const negative = i < end && bytes[i] === MINUS;
  if (negative) i++;
  let [scaled, digits, point] = [0, 0, -1];
  for (; i < end; i++) {
    const digit = (bytes[i] ?? 0) - ZERO;
    if (digit >= 0 && digit <= 9) {
      scaled = scaled * 10 + digit;
      digits++;
    } else if (bytes[i] === POINT && point < 0) point = digits;
    else break;
  }
  while (i < end && bytes[i] === BLANK) i++;
  if (i < end || digits === 0 || digits > EXACT_DIGITS) return Number.NaN;
  const size = point < 0 ? scaled : scaled / (POWERS[digits - point] ?? 1);
  return negative ? 0 - size : size;
}

/**
 * A written number in plain form. One mark before three digits is read as `marks` has it; without
 * them, a point is the decimal mark. `doubted` is a mark that may not be the typist's own.
 */
export function readNumber(written: string, marks?: NumberMarks, doubted = ''): Reading {
  const { '.': point, ',': comma } = readingsOf(written);
  const only = point ?? comma;
  if (only === undefined) return { problem: 'is no number' };
  if (point === undefined || comma === undefined || point === comma) return { text: only };
  const mark = /[,，]/.test(written) ? ',' : '.';
  const [decimals, thousands] = mark === '.' ? [point, comma] : [comma, point];
  if (mark === (marks?.decimal ?? '.')) return { text: decimals };
  if (mark === marks?.group && mark !== doubted) return { text: thousands };
  return { problem: `could be ${thousands} or ${decimals}`, options: [thousands, decimals] };
}

/** A point may be left over from the value that was edited, so there it is not taken to group thousands. */
export function readTyped(written: string, marks?: NumberMarks, old = ''): Reading {
  return readNumber(written, marks, old.includes('.') ? '.' : '');
}

/** Nothing is rounded: a number with too many decimals is refused. */
function withDecimals(reading: Reading, decimals?: number): Reading {
  if (decimals === undefined || !('text' in reading)) return reading;
  const number = leadingDecimal(reading.text);
  if (number.fraction.length <= decimals) return { text: decimalText(number, decimals) };
  return { problem: decimals ? `has more than ${counted(decimals, 'decimal')}` : 'is no whole number' };
}

export const numberType = defineType({
  name: 'number',
  example: '12, -4.50',
  options: ['decimals', 'currency'],
  holds: 'number',
  plainNumber: true,
  totalled: true,
  values({ decimals, currency }, { marks }) {
    const plainOf = currency
      ? (stored: string) =>
          PLAIN.test(stored) || !otherCurrency(stored, currency) ? storedNumber(stored) : undefined
      : storedNumber;
    return {
      title: ['number', decimals !== undefined && counted(decimals, 'decimal'), currency && `in ${currency}`]
        .filter(Boolean)
        .join(', '),
      samples: [decimalText(leadingDecimal('0'), decimals)],
      read(written, old) {
        const other = otherCurrency(written, currency);
        if (other) return { problem: `is in ${other}, and the field is in ${currency}` };
        // The field's own code may be one that is known nowhere else.
        const bare = currency && /^[A-Z]{3}$/.test(currency) ? written.replace(currency, '') : written;
        return withDecimals(readTyped(bare, marks, old), decimals);
      },
      fits: (stored) => plainOf(stored) !== undefined,
      show: (stored) => withCurrency(stored, currency),
      key(stored) {
        const plain = plainOf(stored);
        return plain === undefined ? stored.toUpperCase() : decimalText(leadingDecimal(plain));
      },
      cell(stored) {
        const text = plainOf(stored);
        return text === undefined ? textCell(stored) : { kind: 'number', text };
      },
      scale: { rank: (stored) => Number(plainOf(stored)), rankIn: numberIn },
    };
  },
});
