// What a formula gives where it cannot be worked out, as with 10/0. A blank is something else: it is a value.
import type { Row, Value } from './value.ts';

/** Spreadsheets write it so, and read it back as no value. */
export const NO_VALUE = '#N/A';

/** True where any of the values has none. Undefined if they always have one. */
export function noValueIn(values: readonly Value[]): Value['noValue'] {
  const tests = values.flatMap(({ noValue }) => noValue ?? []);
  return tests.length > 1 ? (row) => tests.some((test) => test(row)) : tests[0];
}

/** The same value, which is none where `noValue` holds. */
export function withNoValue(value: Value, noValue: Value['noValue']): Value {
  if (!noValue) return value;
  const unless =
    <T>(read: (row: Row) => T, none: T) =>
    (row: Row) =>
      noValue(row) ? none : read(row);
  const { text, number, rank, digits, unrounded, noValue: own } = value;
  return {
    ...value,
    ...{ part: undefined, beyond: undefined, constant: undefined, literal: undefined },
    noValue: own ? unless(own, true) : noValue,
    text: unless(text, NO_VALUE),
    number: unless(number, Number.NaN),
    rank: rank && unless(rank, Number.NaN),
    digits: digits && unless(digits, NO_VALUE),
    unrounded: unrounded && unless(unrounded, Number.NaN),
  };
}
