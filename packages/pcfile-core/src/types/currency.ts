import { currencyIn } from './written-numbers.ts';

/** Signs that only one currency has. `$`, `£`, `¥` and `kr` belong to several, so each equals only itself. */
const CODES: Record<string, string> = { '€': 'EUR', ZŁ: 'PLN', KČ: 'CZK', 円: 'JPY', '₹': 'INR', US$: 'USD' };

function identity(currency: string): string {
  const bare = currency.toUpperCase().replace(/\.$/, '');
  return CODES[bare] ?? bare;
}

export function sameCurrency(one: string, other: string): boolean {
  return one === other || identity(one) === identity(other);
}

/** A known sign, or any code of three capitals. */
export function isCurrency(text: string): boolean {
  return /^[A-Z]{3}$/.test(text) || currencyIn(text) === text;
}

/** The currency that an amount names, if that is not surely the field's `own`. */
export function otherCurrency(written: string, own: string | undefined): string | undefined {
  const named = own && (currencyIn(written) ?? /\b[A-Z]{3}\b/.exec(written)?.[0]);
  return own && named && /\d/.test(written) && !sameCurrency(named, own) ? named : undefined;
}

/** A lone sign stands before its number. Letters follow it, since a spreadsheet takes `-R$5` for a formula. */
export function standsInFront(currency: string): boolean {
  return /^\p{Sc}$/u.test(currency);
}

/** Such as `-€3.00` or `12.50 zł`. What is no bare number stays as it is. */
export function withCurrency(number: string, currency: string | undefined): string {
  if (!currency || !/^-?[\d.,]*\d$/.test(number)) return number;
  return standsInFront(currency)
    ? number.replace(/^-?/, (minus) => minus + currency)
    : `${number} ${currency}`;
}
