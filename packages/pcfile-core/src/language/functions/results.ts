// From what a function works out to a value, and back.
import { trimBlanks } from '../../text.ts';
import type { ValueType } from '../../types/field-type.ts';
import { NO_VALUE } from '../no-value.ts';
import { isCondition } from '../operands.ts';
import { numberText } from '../result-decimals.ts';
import { type Row, rankedValue, type Scope, textValue, typeIn, type Value } from '../value.ts';
import type { Kind, Reader } from './definition.ts';

/** Through these, a function inside another is worked out once, and not again to see if it has a value. */
const texts = new WeakMap<Value, Reader<string>>();
const numbers = new WeakMap<Value, Reader<number>>();

export function kindOf(value: Value): Kind {
  const { type, numeric } = value;
  if (isCondition(value)) return 'condition';
  if (type?.hasDay) return 'date';
  if (type?.hasTime) return 'time';
  return numeric ? 'number' : 'text';
}

/** A field's padding is no part of its value. Blanks that a formula spells are. */
export function textOf(value: Value, isField: boolean): Reader<string> {
  const { text, noValue } = value;
  const aligned = value.numeric || value.type?.scale;
  return (
    texts.get(value) ??
    ((row) => {
      const whole = text(row);
      if (whole === NO_VALUE && noValue?.(row)) return undefined;
      return aligned ? trimBlanks(whole) : isField ? whole.replace(/(?<! ) +$/, '') : whole;
    })
  );
}

export function rankOf(value: Value): Reader<number> {
  const { rank = value.number, noValue } = value;
  return (
    numbers.get(value) ??
    ((row) => {
      const number = rank(row);
      return Number.isNaN(number) && noValue?.(row) ? undefined : number;
    })
  );
}

export function textResult(read: Reader<string>): Value {
  const plain = textValue((row) => read(row) ?? NO_VALUE);
  const value = { ...plain, noValue: (row: Row) => read(row) === undefined };
  texts.set(value, read);
  return value;
}

function rankedResult(read: Reader<number>, write: (rank: number, row: Row) => string, more: Partial<Value>) {
  const value: Value = {
    numeric: true,
    rank: (row) => read(row) ?? Number.NaN,
    number(row) {
      const rank = read(row);
      return rank === undefined ? Number.NaN : rank || 0;
    },
    text(row) {
      const rank = read(row);
      return rank === undefined ? NO_VALUE : Number.isNaN(rank) ? '' : write(rank, row);
    },
    noValue: (row) => read(row) === undefined,
    ...more,
  };
  numbers.set(value, read);
  return value;
}

export function numberResult(read: Reader<number>, places: (row: Row) => number = () => 0): Value {
  return rankedResult(read, (number, row) => numberText(number, places(row)), { places });
}

/** A date, a time, or another value that its type writes from a rank. */
export function scaledResult(read: Reader<number>, type: ValueType): Value {
  return rankedResult(read, (rank, row) => rankedValue(() => rank, type).text(row), { type });
}

export function conditionResult(read: Reader<number>): Value {
  return rankedResult(read, String, { logical: true });
}

/** A date is written as the dates that it comes from are, if they agree and their form can hold any year. */
export function typeLike(values: readonly Value[], kind: 'date' | 'time', scope: Scope): ValueType {
  const types = values.flatMap(({ type }) => (type?.hasDay || type?.hasTime ? type : []));
  const [first] = types;
  const agree = types.every(({ title }) => title === first?.title);
  if (first && agree && (kind === 'time' || first.form?.includes('YYYY'))) return first;
  const timed = kind === 'date' && types.some(({ hasTime }) => hasTime);
  const form = kind === 'time' ? 'HH:MM:SS' : undefined;
  return typeIn(scope, { name: '', dataType: { kind: timed ? 'datetime' : kind, form } });
}
