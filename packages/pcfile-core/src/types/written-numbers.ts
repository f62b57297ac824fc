import { decimalText, leadingDecimal } from './decimals.ts';

export type DecimalMark = '.' | ',';

/** A number in plain form under each decimal mark with which it makes sense. */
export type Readings = Partial<Record<DecimalMark, string>>;

const SIGN = String.raw`(?:[A-Z]{1,2})?(?!¢)\p{Sc}|USD|EUR|GBP|CHF|CAD|AUD|NZD|JPY|SEK|NOK|DKK|PLN|[Kk]r\.?|Fr\.|zł|Kč|Ft|lei|лв\.|руб\.|грн|円`;
/** A currency's sign, which stands outside the digits. */
const CURRENCY = new RegExp(`(?<=^[-+( ]*)(?:${SIGN})|(?:${SIGN})(?=[-) ]*$)`, 'gu');

/** Full-width digits and signs, as an East Asian input method types them, in their ASCII form. */
export function narrowed(text: string): string {
  return text.replace(/[\uff01-\uff5e\uffe0-\uffe6]/g, (wide) => wide.normalize('NFKC'));
}

/** The sign or code of currency that stands before or after a number. */
export function currencyIn(text: string): string | undefined {
  return narrowed(text)
    .replace(/[\s\u2212\u2013]/g, ' ')
    .match(CURRENCY)?.[0];
}

function readWith(digits: string, mark: DecimalMark): string | undefined {
  const [whole = '', fraction, extra] = digits.split(mark);
  if (extra !== undefined || !/^\d*$/.test(fraction ?? '')) return undefined;
  const grouping = mark === '.' ? /^[1-9]\d{0,2}(,\d\d)*([, '’]\d{3})+$/ : /^[1-9]\d{0,2}([. '’]\d{3})+$/;
  if (!/^\d*$/.test(whole) && !grouping.test(whole)) return undefined;
  return whole.replace(/\D/g, '') + (!fraction ? '' : `.${fraction}`);
}

/** Reads `1.234,50`, `$1,234.50`, `(12)`, `12-`, `12,-`, `1.5E3` and full-width digits. Empty when the text is no number. */
export function readingsOf(text: string): Readings {
  const bare = narrowed(text)
    .replace(/\s/g, ' ')
    .replace(/[\u2212\u2013]/g, '-')
    .trim()
    .replace(CURRENCY, '')
    .trim()
    // A price tag's dash stands for the cents.
    .replace(/(?<=\d)([.,])--?$/, '$1');
  if (/^[-+]?\d+(?:[.,]\d+)?e[-+]?0*\d\d?$/i.test(bare)) {
    const plain = decimalText(leadingDecimal(bare.replace(',', '.')));
    return { '.': bare.includes(',') ? undefined : plain, ',': bare.includes('.') ? undefined : plain };
  }
  const parts = /^(?:\( *(.*?) *\)|([-+]?) *(.*?) *(-?))$/.exec(bare);
  const digits = parts?.[1] ?? parts?.[3] ?? '';
  if (!/^[\d., '’]*\d[.,]?$/.test(digits) || (parts?.[2] && parts[4])) return {};
  const sign = parts?.[1] !== undefined || parts?.[2] === '-' || parts?.[4] ? '-' : '';
  const [point, comma] = [readWith(digits, '.'), readWith(digits, ',')];
  return { '.': point && sign + point, ',': comma && sign + comma };
}
