import { fixed, plainNumber } from '../types/arithmetic.ts';
import { isCurrency, withCurrency } from '../types/currency.ts';
import { asPercentage, type NumberCell } from './sheet-row.ts';

const digitsOf = (text: string) => text.replace(/\D/g, '');

/** As in a workbook of Excel's: a code as it is shown, and an amount whole, with at least the decimals shown. */
function numberText(stored: string, shown: string, asShown?: boolean): string {
  const number = Number(stored);
  if (stored === '' || !Number.isFinite(number)) return shown;
  if (shown === (number ? 'TRUE' : 'FALSE')) return shown;
  const plain = /^-?\d+$/.test(stored) ? stored : plainNumber(number, 30);
  const isCode = /^[^.,/%]*$/.test(shown) && /^\D*0\d|\d[-)] ?\d/.test(shown);
  if (isCode && Number(digitsOf(shown)) === number) return shown.trim();
  const decimals = /[.,](\d{1,20})[^\d%]*$/.exec(shown)?.[1]?.length ?? 0;
  const rounded = [decimals, 0].map((n) => fixed(number, n)).find((one) => digitsOf(one) === digitsOf(shown));
  return rounded && (asShown || rounded.length > plain.length) ? rounded : plain;
}

const withoutZeroSeconds = (text: string) => text.replace(/(\d:\d\d):00$/, '$1');

/** A length of time keeps its seconds, or 3:45 could be minutes. */
function timeText(stored: string, elapsed: boolean): string | undefined {
  const parts = /^(-?)P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/.exec(stored);
  if (!parts) return undefined;
  const [days = 0, hours = 0, minutes = 0, seconds = 0] = parts.slice(2).map((part) => Number(part ?? 0));
  const all = Math.round(((days * 24 + hours) * 60 + minutes) * 60 + seconds);
  const clock = [all / 3_600, (all / 60) % 60, all % 60].map((n) => String(Math.floor(n)).padStart(2, '0'));
  const text = clock.join(':');
  return parts[1] + (elapsed || all >= 86_400 ? text.replace(/^0/, '') : withoutZeroSeconds(text));
}

export interface OdsCell {
  type: string;
  stored: string;
  /** The code of its currency, if it is an amount of money. */
  currency?: string;
  formula: boolean;
  /** Whether its format is that of a length of time. */
  elapsed: boolean;
  repeats: number;
  paragraphs: number;
  shown: string;
}

function bareText({ type, stored, shown, elapsed }: OdsCell, asShown?: boolean): string {
  if (type === 'time') return timeText(stored, elapsed) ?? shown;
  if (type !== 'date') return numberText(stored, shown, asShown);
  const moment = stored.replace('T', ' ').replace(/\.\d+Z?$|Z$/, '');
  return withoutZeroSeconds(moment).replace(/ 00:00$/, '') || shown;
}

function withUnit(bare: string, { type, shown, currency }: OdsCell): string {
  if (!/^-?\d*\.?\d+$/.test(bare)) return bare;
  if (type === 'percentage') return asPercentage(bare, /[.,](\d+)\s*%/.exec(shown)?.[1]?.length);
  const [before = '', after = ''] = shown.replace(/[-−()]/g, '').split(/\d(?:.*\d)?/s);
  const words = before.trim() || after.trim();
  return withCurrency(bare, isCurrency(words) ? words : type === 'currency' ? currency : undefined);
}

export function cellValue(cell: OdsCell, asShown?: boolean): string | NumberCell {
  const { type, stored, shown } = cell;
  if (type === 'boolean') return /^(true|1)$/.test(stored) ? 'TRUE' : 'FALSE';
  if (!/^(float|percentage|currency|date|time)$/.test(type)) return shown || stored;
  const bare = bareText(cell, asShown);
  const text = withUnit(bare, cell);
  const elapsed = type === 'time' && cell.elapsed;
  const differs = !/^#*$/.test(shown.trim()) && (shown !== bare || text !== bare || elapsed);
  return { text, bare, elapsed, shown: differs ? () => shown.trim() : undefined };
}
