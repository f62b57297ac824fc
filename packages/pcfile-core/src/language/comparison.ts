import { PcFileError } from '../errors.ts';
import type { CodePage } from '../format/code-page.ts';
import { quoted, trimBlanks } from '../text.ts';
import { compareNumbers } from '../types/arithmetic.ts';
import { compareDecimals, isNumber, leadingDecimal } from '../types/decimals.ts';
import type { ValueType } from '../types/field-type.ts';
import { compareFolded, foldedContain } from './matching.ts';
import type { Comparison } from './nodes.ts';
import { constantValue, numberValue, type Row, textValue, type Value } from './value.ts';
import { soundOf } from './words.ts';

/** Below, at or above zero. NaN where the two cannot be compared, so that only != holds. */
export type Order = (row: Row) => number;

export const COMPARISONS: Record<Comparison, (order: number) => boolean> = {
  '=': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '>': (order) => order > 0,
  '<=': (order) => order <= 0,
  '>=': (order) => order >= 0,
};

export function truth(test: (row: Row) => boolean): Value {
  return { ...numberValue((row) => (test(row) ? 1 : 0)), logical: true };
}

function textOrder(left: Value, right: Value, page: CodePage): Order {
  // Over a length of nothing, everything would be equal; so empty text is a blank.
  const fold = (text: string, wildcards = false) => page.fold(text || ' ', wildcards);
  const pattern = right.constant === undefined ? undefined : fold(right.constant, true);
  if (left.part && pattern && !left.beyond) {
    const { offset, length } = left.part;
    const compare = page.comparer(pattern);
    return (row) => compare(row.bytes, row.start + offset, length);
  }
  return (row) => compareFolded(fold(left.text(row)), 0, pattern ?? fold(right.text(row)));
}

export function either(a: Value['undated'], b: Value['undated']): Value['undated'] {
  return a && b ? (row) => a(row) || b(row) : (a ?? b);
}

/** Quoted text that is no number, such as "", "N/A" or "555-1234". As numbers they would equal 0 and 555. */
function isWording({ constant }: Value): boolean {
  return constant !== undefined && !isNumber(constant);
}

function unaligned(value: Value, other: Value): Value {
  const length = Math.max(value.part?.length ?? 0, other.constant?.length ?? 0);
  return textValue((row) => trimBlanks(value.text(row)).padEnd(length));
}

export function numberOrder(left: Value, right: Value, equality: boolean): Order {
  const [first, second] = [left.rank ?? left.number, right.rank ?? right.number];
  return (row) => {
    const x = first(row);
    const y = second(row);
    if (Number.isNaN(x) || Number.isNaN(y)) return Number.NaN;
    const order = compareNumbers(x, y);
    if (order !== 0 || left.type?.scale?.span || right.type?.scale?.span) return order;
    const [a, b] = [left.digits?.(row), right.digits?.(row)];
    // A word counts as 0 in a sum, but it is not the number 0.
    if (equality && [a, b].some((text) => text && /^\s*\p{L}/u.test(text)))
      return a?.trim().toUpperCase() === b?.trim().toUpperCase() ? 0 : 1;
    return a === undefined || b === undefined ? 0 : compareDecimals(leadingDecimal(a), leadingDecimal(b));
  };
}

function untypedOrder(left: Value, right: Value, equality: boolean, page: CodePage): Order {
  if (!left.numeric && !right.numeric) return textOrder(left, right, page);
  if (isWording(right)) return textOrder(unaligned(left, right), right, page);
  if (isWording(left)) return textOrder(constantValue(`${left.constant} `), unaligned(right, left), page);
  return numberOrder(left, right, equality);
}

/** NaN is neither below, within nor above. */
export const orderIn = (rank: number, from: number, to: number) =>
  rank < from ? -1 : rank > to ? 1 : rank - rank;

/** A date, a time or a yes or no, against anything. */
function scaledOrder(typed: Value, type: ValueType, other: Value, equality: boolean, page: CodePage): Order {
  const rank = typed.rank ?? typed.number;
  const spanOf = (text: string) => (text.trim() ? type.scale?.span?.(text.trim()) : undefined);
  const written = other.constant ?? other.literal;
  const [from, to = 0] = spanOf(written ?? '') ?? [];
  if (from !== undefined) return (row) => orderIn(rank(row), from, to);
  if (other.rank || other.numeric) return numberOrder(typed, other, equality);
  const asText = textOrder(typed, other, page);
  if (written === undefined)
    return (row) => {
      const span = spanOf(other.text(row));
      return span ? orderIn(rank(row), ...span) : equality ? asText(row) : Number.NaN;
    };
  // Text still finds blanks, beginnings and what does not fit; and where the year is first, its order is right.
  const read = written.trim() ? type.read(written.trim()) : { text: '' };
  if (!('problem' in read) || (!read.options && (equality || /^YYYY/.test(type.form ?? '')))) return asText;
  throw new PcFileError('bad-expression', `${quoted(written)} ${read.problem}.`);
}

/** A code is matched whole, and its label stands for it. */
function choiceOrder(typed: Value, type: ValueType, written: string): Order | undefined {
  const read = written.trim() ? type.read(written.trim()) : undefined;
  if (!read || 'problem' in read) return undefined;
  const wanted = type.key(read.text);
  return (row) => Number(type.key(trimBlanks(typed.text(row))) !== wanted);
}

/** In an expression 12% is 0.12, so a bare number beside a percentage is not read as if it were typed in the field. */
export function isFraction({ holds }: ValueType, { literal }: Value): boolean {
  return holds === 'percent' && literal !== undefined;
}

function typedOrder(typed: Value, other: Value, equality: boolean, page: CodePage): Order | undefined {
  const { type } = typed;
  if (type && isFraction(type, other)) return numberOrder(typed, other, false);
  if (type?.scale?.span) return scaledOrder(typed, type, other, equality, page);
  const { constant } = other;
  return type?.coded && equality && constant ? choiceOrder(typed, type, constant) : undefined;
}

/** Beyond this share of a number, a difference is no noise of binary fractions. */
const NOISE = 1e-14;

/** The ranks that a constant stands for, or that are too near to it to tell. */
function boundsOf({ type }: Value, other: Value): [from: number, to: number] | undefined {
  if (type && isFraction(type, other)) return undefined;
  const { constant, literal } = other;
  const written = (constant ?? literal)?.trim();
  if (written && type?.scale?.span) return type.scale.span(written);
  if (!type?.plainNumber || literal === undefined) return undefined;
  const number = Number(literal);
  return [number - Math.abs(number) * NOISE, number + Math.abs(number) * NOISE];
}

/** Most records are clearly below or above a constant, and their bytes show it. The rest are left to `exact`. */
export function withShortcut(
  exact: Value,
  left: Value,
  right: Value,
  holds: (order: number) => boolean,
): Value {
  const rankIn = left.type?.scale?.rankIn;
  const bounds = boundsOf(left, right);
  if (!left.part || !rankIn || !bounds || left.undated) return exact;
  const { offset, length } = left.part;
  const [from, to] = bounds;
  const [below, above] = [Number(holds(-1)), Number(holds(1))];
  const number = (row: Row) => {
    const rank = rankIn(row.bytes, row.start + offset, length);
    return rank < from ? below : rank > to ? above : exact.number(row);
  };
  return { ...exact, number };
}

export function comparison(operator: Comparison, left: Value, right: Value, page: CodePage): Value {
  const holds = COMPARISONS[operator];
  const equality = operator === '=' || operator === '!=';
  const forward = typedOrder(left, right, equality, page);
  const backward = forward ? undefined : typedOrder(right, left, equality, page);
  const order =
    forward ?? (backward ? (row: Row) => -backward(row) : untypedOrder(left, right, equality, page));
  const undated = either(left.undated, right.undated);
  // A missing date is neither before nor after another. It still equals 0, which is how to find it.
  if (undated && !equality) return truth((row) => !undated(row) && holds(order(row)));
  return withShortcut(
    truth((row) => holds(order(row))),
    left,
    right,
    holds,
  );
}

/** A phrase is found across a line break too. */
export function foldedNote(note: string, page: CodePage): Int32Array {
  return page.fold(note.replaceAll('\n', ' '));
}

export function containsTest(value: Value, text: string, page: CodePage, wildcards = true) {
  const pattern = page.fold(text, wildcards);
  if (!value.part) return (row: Row) => foldedContain(page.fold(value.text(row)), pattern);
  const { offset, length } = value.part;
  const find = page.finder(pattern);
  const inRecord = (row: Row) => find(row.bytes, row.start + offset, length);
  const { beyond } = value;
  if (!beyond) return inRecord;
  return (row: Row) => {
    const note = beyond(row);
    return note === undefined ? inRecord(row) : foldedContain(foldedNote(note, page), pattern);
  };
}

export function soundsTest(value: Value, text: string) {
  const sound = soundOf(text);
  return (row: Row) => soundOf(value.text(row)) === sound;
}
