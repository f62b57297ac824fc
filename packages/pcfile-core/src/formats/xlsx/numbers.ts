import { format, getFormatFromId, isValidFormat, tokenize } from 'numfmt';
import { fixed, plainNumber } from '../../types/arithmetic.ts';

const DAY_SECONDS = 86_400;
/** 1582-10-15. Excel has no dates before 1900, but other spreadsheets count back from their day 0. */
const FIRST_DAY = -115_858;
const LAST_DAY = 2_958_465;
/** Excel shows it, as day 60, though it never was. */
const FALSE_LEAP_DAY = '1900-02-29';

export function warnOfFalseDay(text: string, notices: Set<string>): void {
  if (text.startsWith(FALSE_LEAP_DAY))
    notices.add(`The sheet shows ${FALSE_LEAP_DAY}, a day that does not exist. It is kept as shown.`);
}

/** The formats that a workbook may use without defining them. A date whose form depends on the computer is ISO 8601. */
export function builtInFormat(id: number): string {
  if (id === 22) return 'yyyy-mm-dd hh:mm';
  if (id === 14 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return 'yyyy-mm-dd';
  return getFormatFromId(id) ?? '';
}

/** What a format makes of a number. A `code` is one such as a phone or an invoice number, whose zeros and signs belong to it. */
interface Style {
  kind: 'date' | 'clock' | 'duration' | 'code' | 'amount';
  decimals: number;
}

function styleOf(code: string): Style {
  const all = isValidFormat(code) ? tokenize(code) : [];
  const tokens = all.slice(0, all.findIndex(({ type }) => type === 'BREAK') >>> 0);
  const has = (...types: string[]) => tokens.some(({ type }) => types.includes(type));
  const times = tokens
    .flatMap(({ type, raw }) => (type === 'DATETIME' ? raw : []))
    .join('')
    .toLowerCase();
  const shape = tokens
    .map(({ type, raw }) =>
      ['ZERO', 'HASH', 'POINT'].includes(type)
        ? raw
        : /^(SKIP|FILL|COLOR|LOCALE|CONDITION)$/.test(type)
          ? ''
          : /^["\\]?[ '’\u00a0]"?$/.test(raw)
            ? ' '
            : '-',
    )
    .join('');
  const decimals = has('PERCENT', 'EXP') ? 0 : (/\.(0+)/.exec(shape)?.[1]?.length ?? 0);
  if (has('DURATION') || /^m*s+$/.test(times)) return { kind: 'duration', decimals };
  if (times) return { kind: /[ydeb]|^m+$/.test(times) ? 'date' : 'clock', decimals };
  const grouped = /^#+( [#0]{3})+(?![ -]*[#0])/.test(shape);
  const coded =
    /0[ -]*0|[#0][ -]+[#0]/.test(shape) &&
    !grouped &&
    !has('POINT', 'GROUP', 'PERCENT', 'EXP', 'SLASH', 'CURRENCY', 'SCALE');
  return { kind: coded ? 'code' : 'amount', decimals };
}

const styles = new Map<string, Style>();

export function isDuration(code: string): boolean {
  return (styles.get(code) ?? styleOf(code)).kind === 'duration';
}

/** How a workbook counts days. LibreOffice has no false leap day, so it differs from Excel before March 1900. */
export type DateSystem = 'excel' | 'libreoffice' | '1904';

export function dateSystemOf(book: { from1904: boolean; byLibreOffice: boolean }): DateSystem {
  return book.from1904 ? '1904' : book.byLibreOffice ? 'libreoffice' : 'excel';
}

function dateText(serial: number, { kind }: Style, system: DateSystem): string {
  const beforeFalseDay = system === 'excel' && serial >= 0 && serial < 60;
  const zero = system === '1904' ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, beforeFalseDay ? 31 : 30);
  const iso = new Date(zero + Math.round(serial * DAY_SECONDS) * 1_000).toISOString();
  const time = iso.slice(11, 19).replace(/:00$/, '');
  const day = system === 'excel' && Math.floor(serial) === 60 ? FALSE_LEAP_DAY : iso.slice(0, 10);
  if (serial < 1 && kind === 'clock') return time;
  return time === '00:00' ? day : `${day} ${time}`;
}

/** Minutes and seconds as the sheet shows them. Hours always come with seconds, or 3:45 could be either. */
function durationText(days: number, code: string): string {
  const hidesHours = !/\[[hms]+\]/i.test(code) && Math.abs(days) * 24 >= 1;
  const inFull = hidesHours || !/m\]?:s/i.test(code);
  const fraction = /s\]?(\.0+)/i.exec(code)?.[1] ?? '';
  return (days < 0 ? '-' : '') + format(inFull ? `[h]:mm:ss${fraction}` : code, Math.abs(days)).trim();
}

/** A number cell as text: dates as ISO 8601, and codes as shown. An amount is rounded only `asShown`. */
export function numberText(stored: string, code: string, system: DateSystem, asShown = false): string {
  const number = Number(stored);
  if (!Number.isFinite(number) || stored === '') return stored;
  // LibreOffice stores a logical as a number in this format.
  if (code === '"TRUE";"TRUE";"FALSE"') return number ? 'TRUE' : 'FALSE';
  const style = styles.get(code) ?? styleOf(code);
  if (styles.size < 1_000) styles.set(code, style);
  const { kind, decimals } = style;
  if (kind === 'duration' || (kind === 'clock' && number < 0)) {
    if (Math.abs(number) <= LAST_DAY) return durationText(number, kind === 'clock' ? '[h]:mm' : code);
  } else if ((kind === 'date' || kind === 'clock') && number >= FIRST_DAY && number <= LAST_DAY)
    return dateText(number, style, system);
  const plain = /^-?\d+$/.test(stored) ? stored : plainNumber(number, 30);
  if (kind === 'code' && /^\d{1,15}$/.test(plain)) return format(code, number).trim();
  const rounds =
    asShown && kind === 'amount' && /[0#]/.test(code) && !/[%e]/i.test(code.replace(/"[^"]*"|\[.*?\]/g, ''));
  if (rounds) return fixed(number, /\.([0#?]+)/.exec(code)?.[1]?.length ?? 0);
  return decimals > (plain.split('.')[1]?.length ?? 0) ? fixed(number, decimals) : plain;
}
