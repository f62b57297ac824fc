// A value as an operator or a function needs it: a number, or a condition.
import { trimBlanks } from '../text.ts';
import { plainNumber } from '../types/arithmetic.ts';
import { ISO_DATE, storedDay } from '../types/date.ts';
import { numberIn, storedNumber } from '../types/number.ts';
import { fieldInFormula } from './names.ts';
import { NO_VALUE } from './no-value.ts';
import { refuseAt } from './related.ts';
import { pivotIn, type Row, rankedValue, type Scope, typeIn, type Value } from './value.ts';

/** A number from its `rank`. Where that is NaN, it has no value if `failed` says so, and is otherwise blank. */
export function fallibleNumber(
  rank: (row: Row) => number,
  failed: (row: Row) => boolean,
  type?: Value['type'],
): Value {
  const { text } = rankedValue(rank, type);
  const noValue = (row: Row) => Number.isNaN(rank(row)) && failed(row);
  return {
    ...{ numeric: true, rank, type, noValue },
    number(row) {
      const place = rank(row);
      if (!Number.isNaN(place)) return place;
      return failed(row) ? Number.NaN : 0;
    },
    text: (row) => text(row) || (failed(row) ? NO_VALUE : ''),
  };
}

function writtenNumber(value: Value): (row: Row) => number {
  const { part, beyond, rank, text } = value;
  const read = (row: Row) => {
    const written = trimBlanks(text(row));
    return written ? Number(storedNumber(written)) : (rank?.(row) ?? 0);
  };
  if (!part || beyond) return read;
  return (row) => {
    const quick = numberIn(row.bytes, row.start + part.offset, part.length);
    return Number.isNaN(quick) ? read(row) : quick;
  };
}

function writtenDate({ constant = '' }: Value, scope: Scope): Value | undefined {
  const day = /^\d{4}-\d\d-\d\d$/.test(constant) && storedDay(constant, ISO_DATE, pivotIn(scope));
  return day ? rankedValue(() => day, typeIn(scope, { name: '', dataType: { kind: 'date' } })) : undefined;
}

/** In a formula, text that is no number has no value as one, and nor has a value that does not fit its field. */
export function asNumber(value: Value, scope: Scope): Value {
  if (scope.language === 'classic') return value;
  const { type, rank, text, digits, logical, numeric } = value;
  if (logical) return { ...value, numeric: true, logical: false, text: (row) => numberText(value, row) };
  const typed = type?.scale?.span !== undefined || (type?.plainNumber && type.stated);
  if (numeric && !type && digits !== text) return value;
  const date = writtenDate(value, scope);
  if (date) return date;
  const written = (row: Row) => trimBlanks(text(row)) !== '';
  const {
    number,
    rank: place,
    noValue,
  } = fallibleNumber(typed && rank ? rank : writtenNumber(value), written);
  return { ...value, numeric: true, number, rank: place, noValue };
}

function numberText({ number }: Value, row: Row): string {
  const truth = number(row);
  return Number.isNaN(truth) ? NO_VALUE : plainNumber(truth);
}

/** A condition from its number: 1, 0, or where it `canFail`, NaN for no value. */
export function conditionValue(number: Value['number'], canFail: boolean): Value {
  const value: Value = { numeric: true, logical: true, number, text: (row) => numberText(value, row) };
  return canFail ? { ...value, noValue: (row) => Number.isNaN(number(row)) } : value;
}

export function isCondition({ logical, type }: Value): boolean {
  return logical === true || type?.holds === 'logical';
}

/** What must be true or false. A yes or no that is blank is false. Classic takes any number. */
export function asCondition(value: Value, scope: Scope, position?: number, advice = ''): Value {
  if (value.logical) return value;
  if (isCondition(value) || (scope.language === 'classic' && value.numeric)) {
    const { number, noValue } = asNumber(value, scope);
    return conditionValue((row) => Math.abs(Math.sign(number(row))), noValue !== undefined);
  }
  const field = value.part?.field;
  const name = field && fieldInFormula(field, scope.fields);
  const dated = value.type?.hasDay;
  const example = dated ? '<TODAY()' : value.numeric ? '>100' : '="Kent"';
  const kind = dated ? 'a date' : value.numeric ? 'a number' : 'only text';
  const sample = name ?? (dated ? 'DUE' : value.numeric ? 'TOTAL' : 'TOWN');
  return refuseAt(
    position,
    `A condition compares things, as in ${sample}${example}. ${name ?? 'This'} is ${kind}. ${advice}`.trim(),
  );
}
