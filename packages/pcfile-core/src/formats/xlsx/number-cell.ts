import { format, isValidFormat, tokenize } from 'numfmt';
import { isCurrency, withCurrency } from '../../types/currency.ts';
import { asPercentage, type NumberCell } from '../sheet-row.ts';
import { type DateSystem, isDuration, numberText } from './numbers.ts';

const DAYS_TO_1904 = 1_462;
const PLAIN = /^-?\d*\.?\d+$/;

/** What a format says that its number is. */
interface Unit {
  isDate: boolean;
  /** The decimals of a percentage. */
  percent?: number;
  currency?: string;
}

/** Null for a format that adds nothing to a number. */
function unitOf(code: string): Unit | null {
  if (/^(general|@|)$/i.test(code) || !isValidFormat(code)) return null;
  const all = tokenize(code);
  const tokens = all.slice(0, all.findIndex(({ type }) => type === 'BREAK') >>> 0);
  if (tokens.some(({ type }) => type === 'DATETIME' || type === 'DURATION'))
    return { isDate: /[yd]/i.test(code.replace(/"[^"]*"|\[.*?\]/g, '')) };
  if (tokens.some(({ type }) => type === 'PERCENT'))
    return { isDate: false, percent: /\.(0+)/.exec(code)?.[1]?.length ?? 0 };
  const sample = format(code, 1, { throws: false }).trim();
  const words = sample.replace(/[\d.,]*\d[.,]?/, '').trim();
  const named = /\[\$([^\]-]+)/.exec(code)?.[1]?.trim();
  return { isDate: false, currency: named || (isCurrency(words) ? words : undefined) };
}

const units = new Map<string, Unit | null>();

/** A number in the format `code`. What it shows is worked out only if a text field asks. */
export function numberCell(stored: string, code: string, system: DateSystem, asShown = false): NumberCell {
  const bare = numberText(stored, code, system, asShown);
  let unit = units.get(code);
  if (unit === undefined) unit = unitOf(code);
  if (units.size < 1_000) units.set(code, unit);
  const number = Number(stored);
  if (!unit || stored === '' || !Number.isFinite(number)) return { text: bare, bare };
  const { isDate, percent, currency } = unit;
  const shown = () => {
    const value = isDate && system === '1904' ? number + DAYS_TO_1904 : number;
    const text = format(code, value, { throws: false, leap1900: system === 'excel' }).trim();
    // A format that hides its value, or cannot show it, must not lose it.
    return /^#*$/.test(text) ? bare : text;
  };
  if (!PLAIN.test(bare)) return { text: bare, bare, shown, elapsed: isDuration(code) };
  if (percent !== undefined) return { text: asShown ? shown() : asPercentage(bare, percent), bare, shown };
  return { text: withCurrency(bare, currency), bare, shown };
}
