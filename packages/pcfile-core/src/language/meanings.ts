// How the two languages differ in what an expression means. How they differ in what is written is in spellings.ts.
import { classicArithmetic, formulaArithmetic } from './calculation.ts';
import { comparison, truth } from './comparison.ts';
import { formulaComparison } from './formula-comparison.ts';
import { formulaJunction, shownAsWords } from './logic.ts';
import type { Arithmetic, Comparison } from './nodes.ts';
import { asNumber } from './operands.ts';
import type { Language } from './spellings.ts';
import type { Scope, Value } from './value.ts';

type Operation<Operator> = (
  operator: Operator,
  left: Value,
  right: Value,
  scope: Scope,
  position: number,
) => Value;

interface Meanings {
  compare: Operation<Comparison>;
  calculate: Operation<Arithmetic>;
  join: Operation<'&' | '|'>;
  /** A value where a number is needed. */
  number(value: Value, scope: Scope): Value;
  /** A condition's result, as it is shown. */
  shown(condition: Value): Value;
  /** Whether `_` in a text that is looked for stands for any character. */
  wildcards: boolean;
}

const MEANINGS: Record<Language, Meanings> = {
  formula: {
    compare: formulaComparison,
    calculate: formulaArithmetic,
    join: formulaJunction,
    number: asNumber,
    shown: shownAsWords,
    wildcards: false,
  },
  classic: {
    compare: (operator, left, right, { page }) => comparison(operator, left, right, page),
    calculate: classicArithmetic,
    join: (operator, left, right) =>
      operator === '&'
        ? truth((row) => left.number(row) !== 0 && right.number(row) !== 0)
        : truth((row) => left.number(row) !== 0 || right.number(row) !== 0),
    number: (value) => value,
    shown: (condition) => condition,
    wildcards: true,
  },
};

export function meaningsIn({ language = 'formula' }: Scope): Meanings {
  return MEANINGS[language];
}
