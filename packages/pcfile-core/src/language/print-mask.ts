import { padCells, sliceCells } from '../cells.ts';
import { PcFileError } from '../errors.ts';
import { fit, trimBlanks, trimPadding, wrapText } from '../text.ts';
import { cut, fixed } from '../types/arithmetic.ts';
import { decimalText, leadingDecimal } from '../types/decimals.ts';

/** A value on its way to the page. */
interface Printable {
  text(): string;
  number(): number;
  /** Set when the number is written somewhere. */
  digits?: string;
  /** A calculation is rounded where a field or a total is cut. */
  calculated: boolean;
}

export interface Printed {
  text: string;
  /** The number as it was printed, if the mask printed digits. */
  number?: number;
  /** The same, exact at any length. */
  digits?: string;
  /** The number does not fit its mask, so it is not printed whole. */
  overflow?: boolean;
  /** The further lines of a wrapped text, which begin in its column. */
  more?: string[];
}

type PrintMask = (value: Printable) => Printed;

const DIGIT_PLACE = /[#z*$]/;

function textMask(mask: string): PrintMask {
  return (value) => {
    const text = value.text();
    let next = 0;
    const fill = ({ length }: string) => {
      next += length;
      return fit(sliceCells(text, next - length, next), length);
    };
    return { text: mask.replace(/@+/g, fill) };
  };
}

function wrapMask(width: number): PrintMask {
  return (value) => {
    const [first = '', ...more] = wrapText(trimPadding(value.text().replace(/\p{Cc}/gu, ' ')), width);
    return { text: padCells(first, width), more: more.map(trimBlanks).filter(Boolean) };
  };
}

function barMask(mask: string): PrintMask {
  const parts = /^=(\d+), *(-?[\d.]+), *(-?[\d.]+)(?:,(.)?(.)?)?$/.exec(mask);
  const [size = 0, min = 0, max = 0] = parts?.slice(1, 4).map(Number) ?? [];
  if (!parts || size < 1 || size > 255 || !(max > min)) {
    throw new PcFileError(
      'bad-expression',
      'A bar mask is =size,min,max,XO with a size up to 255 and min below max.',
    );
  }
  const [mark = '*', ground = ' '] = [parts[4], parts[5]];
  // Exactly half a cell rounds down.
  const cell = (n: number) => Math.max(0, Math.min(size, Math.ceil(((n - min) * size) / (max - min) - 0.5)));
  return (value) => {
    const number = value.number();
    const ends = [cell(0), cell(number)];
    const cells = new Array<string>(size).fill(ground).fill(mark, Math.min(...ends), Math.max(...ends));
    if (number < min) cells[0] = '<';
    if (number > max) cells[size - 1] = '>';
    return { text: cells.join('') };
  };
}

/** The part of a mask before its point; undefined when the number does not fit. */
function wholePart(mask: string, digits: string, negative: boolean): string | undefined {
  const cells = [...mask];
  const places = cells.flatMap((cell, i) => (DIGIT_PLACE.test(cell) ? [i] : []));
  const needed = digits === '0' ? 0 : digits.length;
  if (needed + Number(negative) > places.length) return undefined;
  const padded = digits.padStart(places.length, '0').slice(-places.length || digits.length);
  const forced = places.findIndex((place) => mask[place] === '#');
  const firstDigit = Math.min(places.length - needed, forced < 0 ? places.length : forced);
  const printsFrom = places[firstDigit] ?? cells.length;
  let fill = ' ';
  let digit = 0;
  const printed = cells.map((cell, i) => {
    const isPlace = DIGIT_PLACE.test(cell);
    if (isPlace) fill = cell === '*' ? '*' : ' ';
    const shown = isPlace ? (padded[digit++] ?? '0') : cell;
    return i >= printsFrom || !(isPlace || cell === ',') ? shown : fill;
  });
  const vacant = cells.flatMap((cell, i) => (i < printsFrom && /[z*$,]/.test(cell) ? [i] : []));
  const floats = mask.slice(0, printsFrom).includes('$');
  if (negative) {
    // The minus goes before the number's own digits, a lone zero too, unless a $ floats with it.
    const before = Math.min(firstDigit, places.length - digits.length) - 1;
    const position = floats ? vacant.pop() : places[Math.max(0, before)];
    printed[position ?? 0] = '-';
  }
  const dollar = floats ? vacant.pop() : undefined;
  if (dollar !== undefined) printed[dollar] = '$';
  return printed.join('');
}

function numberMask(mask: string): PrintMask {
  // A point in leading words, as in "No. ###", is not the decimal point.
  const point = /(?<=[#z*$].*)\.|\.(?=[#z*$])/.exec(mask)?.index ?? -1;
  const [wholeMask, fractionMask] = point < 0 ? [mask, ''] : [mask.slice(0, point), mask.slice(point)];
  const decimals = [...fractionMask].filter((cell) => DIGIT_PLACE.test(cell)).length;
  return (value) => {
    const rounds = value.calculated && point >= 0;
    const digits =
      value.digits && value.digits.trim().length > 15
        ? decimalText(leadingDecimal(value.digits), decimals, !rounds)
        : (rounds ? fixed : cut)(value.number(), decimals);
    const [whole = '', fraction = ''] = digits.replace('-', '').split('.');
    const before = wholePart(wholeMask, whole, digits.startsWith('-'));
    const number = Number(digits);
    if (before === undefined) return { text: '*'.repeat(mask.length), number, digits, overflow: true };
    let next = 0;
    return { text: before + fractionMask.replace(/[#z*$]/g, () => fraction[next++] ?? '0'), number, digits };
  };
}

/** From this many digits too many, PC-File III gave up on them. */
const DIGITS_TOO_MANY = 5;

/** PC-File III's `%w.d`: a minus follows the number, and one that is too wide follows a `%`. A comma parts the thousands. */
function basicMask(width: number, decimals: number, commas: boolean): PrintMask {
  return (value) => {
    // A calculation's negative half went toward zero.
    const number = value.number() * (value.calculated && value.number() < 0 ? 1 - 1e-13 : 1);
    const plain = fixed(number, decimals);
    const sign = plain.startsWith('-') ? '-' : ' ';
    const digits = plain
      .replace('-', '')
      .replace(/^\d+/, (whole) => (commas ? whole.replace(/\B(?=(\d{3})+$)/g, ',') : whole));
    const text = (digits.length === width ? digits.replace(/^0\./, '.') : digits) + sign;
    if (text.length <= width) return { text: text.padStart(width) };
    if (commas || text.length - width < DIGITS_TOO_MANY) return { text: `%${text}` };
    const [mantissa = '', power] = Math.abs(number)
      .toExponential(Math.max(0, decimals - 1))
      .split('e');
    return {
      text: `%0.${mantissa.replace('.', '')}D+${String(Number(power) + 1).padStart(2, '0')}${sign}`,
      overflow: true,
    };
  };
}

/** `mask` is the text between the colons. */
export function compilePrintMask(mask: string): PrintMask {
  if (/^W+$/.test(mask)) return wrapMask(mask.length);
  const basic = /^%(\d{1,3})\.(\d\d?)(,?)$/.exec(mask);
  if (basic) return basicMask(Number(basic[1]), Number(basic[2]), basic[3] === ',');
  if (/^=\d/.test(mask)) return barMask(mask);
  if (mask.includes('@') || !DIGIT_PLACE.test(mask)) return textMask(mask);
  return numberMask(mask);
}
