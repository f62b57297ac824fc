/** A number by its digits, which a double keeps only 15 of. Neither part has needless zeros. */
export interface Decimal {
  negative: boolean;
  whole: string;
  fraction: string;
}

const WRITTEN = /^\s*([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?0*\d{1,2})(?!\d))?/i;

/** The number that text begins with, else 0. */
export function leadingDecimal(text: string): Decimal {
  const [, sign, before = '', after = '', exponent = 0] = WRITTEN.exec(text) ?? [];
  const point = before.length + Number(exponent);
  const digits = '0'.repeat(Math.max(0, -point)) + (before + after).padEnd(point, '0');
  const whole = digits.slice(0, Math.max(0, point)).replace(/^0+/, '');
  const fraction = digits.slice(Math.max(0, point)).replace(/0+$/, '');
  return { negative: sign === '-' && whole + fraction !== '', whole, fraction };
}

/** Whether the whole of the text is one number. */
export function isNumber(text: string): boolean {
  return WRITTEN.exec(text)?.[0].length === text.trimEnd().length;
}

/** `2.5E-3` as 0.0025. Anything else stays as it is written. */
export function withoutExponent(text: string): string {
  return /e/i.test(text) && isNumber(text) ? decimalText(leadingDecimal(text)) : text;
}

export function compareDecimals(a: Decimal, b: Decimal): number {
  if (a.negative !== b.negative) return a.negative ? -1 : 1;
  const [left, right] = [a.whole + a.fraction, b.whole + b.fraction];
  const order = a.whole.length - b.whole.length || (left === right ? 0 : left < right ? -1 : 1);
  return a.negative ? -order : order;
}

/** Exactly `decimals` decimals: rounded half away from zero, or with `cutting` the rest dropped. */
export function decimalText(
  { negative, whole, fraction }: Decimal,
  decimals = fraction.length,
  cutting = false,
): string {
  const up = !cutting && (fraction[decimals] ?? '0') >= '5';
  const scaled = BigInt(whole + fraction.slice(0, decimals).padEnd(decimals, '0')) + BigInt(up);
  const digits = String(scaled).padStart(decimals + 1, '0');
  return (
    (negative && scaled > 0n ? '-' : '') +
    (decimals > 0 ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits)
  );
}

/** A written number with as many of its decimals as fit; undefined when even its whole part does not. */
export function fittedDecimal(
  text: string,
  width: number,
  decimals = text.split('.')[1]?.length ?? 0,
): string | undefined {
  for (let kept = Math.min(decimals, width); kept >= 0; kept--) {
    const fitted = decimalText(leadingDecimal(text), kept);
    if (fitted.length <= width) return fitted;
  }
  return undefined;
}
