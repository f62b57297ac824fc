/** The number that text begins with, else 0. */
export function leadingNumber(text: string): number {
  const number = Number.parseFloat(text);
  return Number.isFinite(number) ? number : 0;
}

/** Doubles are right to 15 digits; what follows is the noise of binary fractions. */
const DIGITS = 15;

/** Clears the noise from a sum or remainder whose operands were as large as `a` and `b`. */
export function withoutNoise(result: number, a: number, b: number): number {
  if (Number.isInteger(a) && Number.isInteger(b)) return result;
  const decimals = DIGITS - 1 - Math.floor(Math.log10(Math.max(Math.abs(a), Math.abs(b))));
  if (!(decimals >= 0 && decimals <= 22)) return result;
  return Math.round(result * 10 ** decimals) / 10 ** decimals;
}

export function compareNumbers(a: number, b: number): number {
  if (a === b) return 0;
  const whole = Number.isInteger(a) && Number.isInteger(b);
  if (!whole && Math.abs(a - b) <= Math.max(Math.abs(a), Math.abs(b)) * 1e-15) return 0;
  return a < b ? -1 : 1;
}

/** Exactly `decimals` decimals, rounded half away from zero in decimal, so 1.005 gives 1.01. */
export function fixed(value: number, decimals: number): string {
  const exact = Number.isSafeInteger(value) ? 15 : DIGITS - 1;
  const [mantissa = '', exponent] = Math.abs(value).toExponential(exact).split('e');
  const digits = mantissa.replace('.', '');
  const kept = Number(exponent) + 1 + decimals;
  let scaled = kept > 0 ? digits.slice(0, kept).padEnd(kept, '0') : '0';
  if ((digits[kept] ?? '0') >= '5') scaled = String(BigInt(scaled) + 1n);
  const text = scaled.padStart(decimals + 1, '0');
  const sign = value < 0 && /[1-9]/.test(text) ? '-' : '';
  return sign + (decimals > 0 ? `${text.slice(0, -decimals)}.${text.slice(-decimals)}` : text);
}

/** The decimals that the original kept when no mask said otherwise. */
export const WORKING_DECIMALS = 7;

/** Exactly `decimals` decimals, with the rest cut off. */
export function cut(value: number, decimals: number): string {
  const spare = Math.max(0, WORKING_DECIMALS - decimals);
  const text = fixed(value, decimals + spare);
  const kept = text.slice(0, text.length - spare).replace(/\.$/, '');
  return /[1-9]/.test(kept) ? kept : kept.replace('-', '');
}

/** Without needless zeros. */
export function plainNumber(value: number, mostDecimals = WORKING_DECIMALS): string {
  const text = fixed(value, mostDecimals);
  return text.includes('.') ? text.replace(/\.?0+$/, '') : text;
}

/** Drops decimals until the number fits; undefined when even its whole part does not. */
export function fittedNumber(value: number, width: number, decimals?: number): string | undefined {
  for (let kept = decimals ?? WORKING_DECIMALS; kept >= 0; kept--) {
    const text = decimals === undefined ? plainNumber(value, kept) : fixed(value, kept);
    if (text.length <= width) return text;
  }
  return undefined;
}
