import { POWERS } from './number.ts';
import { currencyIn } from './written-numbers.ts';

/** Brackets and a currency's code. A cell with more than that around its digits is text. */
const MOST_SIGNS = 5;
const MOST_LEADING_LETTERS = 4;

/** Such as `N3` or `INV-204`, which identify a row. */
const isCode = (cell: string) => /^\p{L}/u.test(cell) && !currencyIn(cell);
const isLetter = (code: number) => (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
/** Blanks and apostrophes. */
const isGroupMark = (code: number) =>
  code === 0x20 || code === 0x27 || code === 0xa0 || code === 0x202f || code === 0x2019;

/**
 * What a cell amounts to before its file's decimal mark is known: with a point, and with a comma.
 * Undefined for text. Every cell of a file comes here, so it is read by its character codes.
 */
export function roughAmount(cell: string): [withPoint: number, withComma: number] | undefined {
  let value = 0;
  let digits = 0;
  let signs = 0;
  let sign = 1;
  let point = -1;
  let comma = -1;
  let ended = false;
  for (let i = 0; i < cell.length; i++) {
    const code = cell.charCodeAt(i);
    if (code >= 0x30 && code <= 0x39) {
      if (ended) return undefined;
      value = value * 10 + code - 0x30;
      digits++;
    } else if (code === 0x2e) point = digits;
    else if (code === 0x2c) comma = digits;
    else if (!isGroupMark(code)) {
      if (++signs > (digits === 0 && isLetter(code) ? MOST_LEADING_LETTERS : MOST_SIGNS)) return undefined;
      if (code === 0x2d || code === 0x28 || code === 0x2212) sign = -1;
      ended = digits > 0;
    }
  }
  if (digits === 0 || (signs > 0 && isCode(cell))) return undefined;
  return [
    (sign * value) / (point < 0 ? 1 : (POWERS[digits - point] ?? Infinity)),
    (sign * value) / (comma < 0 ? 1 : (POWERS[digits - comma] ?? Infinity)),
  ];
}
