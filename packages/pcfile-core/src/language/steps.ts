// What is done to one value: a sign, rounding, a date step or a pattern.
import { trimPadding } from '../text.ts';
import { fixed } from '../types/arithmetic.ts';
import { formatDay, parseDay } from '../types/calendar.ts';
import { decimalText, leadingDecimal } from '../types/decimals.ts';
import { containsTest, soundsTest, truth } from './comparison.ts';
import { meaningsIn } from './meanings.ts';
import { withNoValue } from './no-value.ts';
import type { Node } from './nodes.ts';
import { withPlacesOf } from './result-decimals.ts';
import { numberValue, pivotIn, type Row, type Scope, textValue, type Value } from './value.ts';

type Step = Extract<Node, { operand: Node }>;

/** The sign is kept, since against a date +7 and -7 are days from today. */
const withOtherSign = (literal: string) =>
  literal.startsWith('-') ? `+${literal.slice(1)}` : `-${literal.replace('+', '')}`;

export function step(node: Step, given: Value, scope: Scope): Value {
  const onNumbers = node.kind === 'negate' || node.kind === 'round' || node.kind === 'date';
  const operand = onNumbers ? meaningsIn(scope).number(given, scope) : given;
  const value = withNoValue(stepped(node, operand, scope), operand.noValue);
  return node.kind === 'negate' ? withPlacesOf(value, [given], scope.language === 'classic') : value;
}

function stepped(node: Step, operand: Value, scope: Scope): Value {
  switch (node.kind) {
    case 'negate': {
      const { digits, undated, rank, literal } = operand;
      const negated =
        digits && ((row: Row) => `-${digits(row).trim()}`.replace(/^-\+/, '-').replace(/^--/, ''));
      return {
        ...numberValue((row) => 0 - operand.number(row)),
        digits: negated,
        literal: literal && scope.language !== 'classic' ? withOtherSign(literal) : undefined,
        undated,
        rank: rank && ((row) => 0 - rank(row)),
      };
    }
    case 'round': {
      const { digits, undated, rank } = operand;
      const missing = (row: Row) => rank !== undefined && Number.isNaN(rank(row));
      const text = (row: Row) =>
        missing(row)
          ? ''
          : digits
            ? decimalText(leadingDecimal(digits(row)), node.decimals)
            : fixed(operand.number(row), node.decimals);
      const rounded = {
        ...textValue(text, true),
        decimals: node.decimals,
        unrounded: operand.number,
        undated,
      };
      return rank
        ? { ...rounded, rank: (row) => (missing(row) ? Number.NaN : rounded.number(row)) }
        : rounded;
    }
    case 'day': {
      const pivot = pivotIn(scope);
      const day = (row: Row) => parseDay(trimPadding(operand.text(row)), node.mask, pivot);
      return { ...numberValue(day), undated: (row) => day(row) === 0 };
    }
    case 'date':
      return textValue((row) => formatDay(operand.number(row), node.mask, node.separator));
    default: {
      const [{ page }, { wildcards }] = [scope, meaningsIn(scope)];
      const test =
        node.kind === 'contains'
          ? containsTest(operand, wildcards ? node.pattern : page.adapt(node.pattern).text, page, wildcards)
          : soundsTest(operand, node.pattern);
      return truth((row) => test(row) !== node.negated);
    }
  }
}
