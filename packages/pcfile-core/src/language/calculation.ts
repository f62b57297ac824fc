import { withoutNoise } from '../types/arithmetic.ts';
import { either } from './comparison.ts';
import type { Arithmetic } from './nodes.ts';
import { asNumber, fallibleNumber } from './operands.ts';
import { refuseAt } from './related.ts';
import { numberValue, type Row, rankedValue, type Scope, type Value } from './value.ts';

const ARITHMETIC: Record<Arithmetic, (a: number, b: number) => number> = {
  '+': (a, b) => withoutNoise(a + b, a, b),
  '-': (a, b) => withoutNoise(a - b, a, b),
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => withoutNoise(a % b, a, b) % b,
  '^': (a, b) => a ** b,
};

function dividesByZero(operator: Arithmetic, a: number, b: number): boolean {
  return operator === '^' ? a === 0 && b < 0 : b === 0 && (operator === '/' || operator === '%');
}

/** Lengths of time and percentages add up to their like. A length of time can also be divided into shares. */
function measuredType(operator: Arithmetic, from: Value['type'], to: Value['type']): Value['type'] {
  if (operator === '+' || operator === '-')
    return from?.measure && from.title === to?.title ? from : undefined;
  return operator === '/' && from?.holds === 'duration' && !to?.measure ? from : undefined;
}

/** A date with days added or taken is a date. */
function resultType(operator: Arithmetic, from: Value['type'], to: Value['type']): Value['type'] {
  const measured = measuredType(operator, from, to);
  if (measured || (operator !== '+' && operator !== '-')) return measured;
  if (from?.hasDay) return to?.hasDay ? undefined : from;
  return operator === '+' && to?.hasDay ? to : undefined;
}

/** To divide by zero gives 0, as in PC-File. What is worked out from a blank date is blank. */
export function classicArithmetic(
  operator: Arithmetic,
  left: Value,
  right: Value,
  _scope: Scope,
  position: number,
): Value {
  const calculate = ARITHMETIC[operator];
  const value = numberValue((row) => {
    const [a, b] = [left.number(row), right.number(row)];
    const result = calculate(a, b);
    if (Number.isFinite(result)) return result;
    if (dividesByZero(operator, a, b)) return 0;
    const why = Number.isNaN(result) ? 'is not a real number' : 'is too large';
    return refuseAt(position, `The result of ${operator} ${why}.`);
  });
  const undated = either(left.undated, right.undated);
  const ranks = [left.rank, right.rank].filter((rank) => rank !== undefined);
  if (ranks.length === 0) return { ...value, undated };
  // A date in a numeric field counts by its digits, and so gives no date.
  const [from, to] = [left, right].map(({ type, digits }) => (digits ? undefined : type));
  const rank = (row: Row) => (ranks.some((one) => Number.isNaN(one(row))) ? Number.NaN : value.number(row));
  return { ...rankedValue(rank, resultType(operator, from, to)), undated };
}

/** What cannot be worked out has no value. What is worked out from a blank date is blank. */
export function formulaArithmetic(operator: Arithmetic, first: Value, second: Value, scope: Scope): Value {
  const calculate = ARITHMETIC[operator];
  const [left, right] = [asNumber(first, scope), asNumber(second, scope)];
  const [a, b] = [left.rank ?? left.number, right.rank ?? right.number];
  const rank = (row: Row) => {
    const x = a(row);
    const y = b(row);
    // Even NaN to the power of 0 is 1.
    const result = Number.isNaN(x) ? x : calculate(x, y);
    return Number.isFinite(result) ? result : Number.NaN;
  };
  const failed = (row: Row) =>
    Boolean(left.noValue?.(row) || right.noValue?.(row)) || !(Number.isNaN(a(row)) || Number.isNaN(b(row)));
  const type = resultType(operator, left.type, right.type);
  return { ...fallibleNumber(rank, failed, type), undated: either(left.undated, right.undated) };
}
