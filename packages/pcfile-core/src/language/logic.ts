// AND, OR, NOT and IN. Where a condition has no value, it is neither true nor false, and nor is its opposite.
import { trimBlanks } from '../text.ts';
import { NO_VALUE, noValueIn, withNoValue } from './no-value.ts';
import { asCondition, conditionValue, isCondition } from './operands.ts';
import { refuseAt } from './related.ts';
import { type Scope, textValue, type Value } from './value.ts';

/** One condition that is `decisive` settles it: a false one for AND, and a true one for OR. */
function settledBy(decisive: 0 | 1, conditions: readonly Value[]): Value {
  const joined = conditions
    .map(({ number }) => number)
    .reduce((before, next) => (row) => {
      const first = before(row);
      if (first === decisive) return first;
      const second = next(row);
      return second === decisive || !Number.isNaN(first) ? second : first;
    });
  return conditionValue(joined, noValueIn(conditions) !== undefined);
}

export const allOf = (conditions: readonly Value[]) => settledBy(0, conditions);
export const anyOf = (conditions: readonly Value[]) => settledBy(1, conditions);

export function opposite({ number, noValue }: Value): Value {
  return conditionValue((row) => 1 - number(row), noValue !== undefined);
}

export const ABOUT_SEVERAL = 'For one of several values, write FIELD IN ("one", "other").';

/** `|` is OR. `&` is AND between conditions, and joins anything else as text. */
export function formulaJunction(
  operator: '&' | '|',
  left: Value,
  right: Value,
  scope: Scope,
  position: number,
): Value {
  const sides = [left, right];
  if (operator === '|') return anyOf(sides.map((side) => asCondition(side, scope, position, ABOUT_SEVERAL)));
  if (sides.every(isCondition)) return allOf(sides.map((side) => asCondition(side, scope)));
  if (sides.some(isCondition))
    refuseAt(
      position,
      'This & has a condition on one side only. Write AND between two conditions, or put joined text in parentheses: (FIRST & LAST)="AnnLee".',
    );
  const [start, end] = [joinedText(left), joinedText(right)];
  return withNoValue(
    textValue((row) => start(row) + end(row)),
    noValueIn(sides),
  );
}

/** The blanks that fill a field are no part of its value. */
function joinedText({ text, part, type }: Value): Value['text'] {
  return part || type ? (row) => trimBlanks(text(row)) : text;
}

export function shownAsWords(condition: Value): Value {
  const words = ['FALSE', 'TRUE'];
  return { ...condition, numeric: false, text: (row) => words[condition.number(row)] ?? NO_VALUE };
}
