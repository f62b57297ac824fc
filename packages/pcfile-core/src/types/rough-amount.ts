import { currencyIn } from './written-numbers.ts';

/** Brackets and a currency's code. A cell with more than that around its digits is text. */
const MOST_SIGNS = 5;
/** Such as `N3` or `INV-204`, which identify a row. */
const isCode = (cell: string) => /^\p{L}/u.test(cell) && !currencyIn(cell);
const GROUP_MARKS = " '\u00a0\u202f’";

/**
 * What a cell amounts to before its file's decimal mark is known: with a point, and with a comma.
 * Undefined for text. Every cell of a file comes here, so it is read without a pattern.
 */
export function roughAmount(cell: string): [withPoint: number, withComma: number] | undefined {
  let value = 0;
  let digits = 0;
  let signs = 0;
  let sign = 1;
  let point = Infinity;
  let comma = Infinity;
  let ended = false;
  for (let i = 0; i < cell.length; i++) {
    const character = cell.charAt(i);
    if (character >= '0' && character <= '9') {
      if (ended) return undefined;
      value = value * 10 + cell.charCodeAt(i) - 48;
      digits++;
    } else if (character === '.') point = digits;
    else if (character === ',') comma = digits;
    else if (!GROUP_MARKS.includes(character)) {
      if (++signs > MOST_SIGNS) return undefined;
      if (character === '-' || character === '(' || character === '−') sign = -1;
      ended = digits > 0;
    }
  }
  if (digits === 0 || (signs > 0 && isCode(cell))) return undefined;
  const withMarkAt = (mark: number) => (sign * value) / 10 ** Math.max(0, digits - mark);
  return [withMarkAt(point), withMarkAt(comma)];
}
