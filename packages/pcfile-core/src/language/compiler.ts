import { PcFileError } from '../errors.ts';
import { trimBlanks, trimPadding } from '../text.ts';
import { fixed, withoutNoise } from '../types/arithmetic.ts';
import { dayOf, formatDay, parseDay } from '../types/calendar.ts';
import { decimalText, leadingDecimal } from '../types/decimals.ts';
import { COMPARISONS, comparison, containsTest, either, soundsTest, truth } from './comparison.ts';
import { callFunction } from './functions/table.ts';
import {
  type Arithmetic,
  type Comparison,
  isRollup,
  type Name,
  type Node,
  parseExpression,
} from './parser.ts';
import { namedValue } from './related.ts';
import { rollup } from './rollups.ts';
import {
  constantValue,
  numberValue,
  pivotIn,
  type Row,
  rankedValue,
  type Scope,
  textValue,
  type Value,
} from './value.ts';

const ARITHMETIC: Record<Arithmetic, (a: number, b: number) => number> = {
  '+': (a, b) => withoutNoise(a + b, a, b),
  '-': (a, b) => withoutNoise(a - b, a, b),
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0 ? 0 : a / b),
  '%': (a, b) => (b === 0 ? 0 : withoutNoise(a % b, a, b) % b),
  '^': (a, b) => (a === 0 && b < 0 ? 0 : a ** b),
};

function dateTypeOf({ type, digits }: Value) {
  return !digits && type?.hasDay ? type : undefined;
}

/** What is worked out from a missing value is missing. A date with days added or taken is a date. */
function withRank(value: Value, operator: string, left: Value, right: Value): Value {
  const ranks = [left.rank, right.rank].filter((rank) => rank !== undefined);
  if (ranks.length === 0) return value;
  const [from, to] = [dateTypeOf(left), dateTypeOf(right)];
  const type =
    (from && to) || !'+-'.includes(operator) ? undefined : (from ?? (operator === '+' ? to : undefined));
  return rankedValue(
    (row) => (ranks.some((rank) => Number.isNaN(rank(row))) ? Number.NaN : value.number(row)),
    type,
  );
}

/** Numbers that only `mark` joins, as they were written. */
function joinedBy(mark: string, node: Node): string | undefined {
  if (node.kind === 'number') return node.text;
  if (node.kind !== 'binary' || node.operator !== mark || node.right.kind !== 'number') return undefined;
  const start = joinedBy(mark, node.left);
  return start && start + mark + node.right.text;
}

/** Compared with a date, 2024-01-31 and 1/31/24 are dates without their quotes, and no arithmetic. */
function bareDate(node: Node, other: Value): Value | undefined {
  if (node.kind !== 'binary' || !other.type?.hasDay) return undefined;
  const written = joinedBy('-', node) ?? joinedBy('/', node);
  return written === undefined ? undefined : constantValue(written);
}

function binary(node: Extract<Node, { kind: 'binary' }>, scope: Scope): Value {
  const { operator, position } = node;
  const [left, right] = [compileNode(node.left, scope), compileNode(node.right, scope)];
  if (operator === '&')
    return numberValue((row) => (left.number(row) !== 0 && right.number(row) !== 0 ? 1 : 0));
  if (operator === '|') return truth((row) => left.number(row) !== 0 || right.number(row) !== 0);
  if (operator in COMPARISONS) {
    const [first, second] = [bareDate(node.left, right) ?? left, bareDate(node.right, left) ?? right];
    return comparison(operator as Comparison, first, second, scope.page);
  }
  const calculate = ARITHMETIC[operator as Arithmetic];
  const value = numberValue((row) => {
    const result = calculate(left.number(row), right.number(row));
    if (Number.isFinite(result)) return result;
    const why = Number.isNaN(result) ? 'is not a real number' : 'is too large';
    throw new PcFileError('bad-expression', `The result of ${operator} ${why}.`, { position });
  });
  return { ...withRank(value, operator, left, right), undated: either(left.undated, right.undated) };
}

function named({ text, owner, position }: Name, scope: Scope): Value {
  return namedValue(scope, text, owner, position);
}

function lookup(node: Extract<Node, { kind: 'lookup' }>, scope: Scope): Value {
  const key = named(node.key, scope);
  const place = { position: node.key.position };
  if (!scope.lookup) throw new PcFileError('bad-expression', 'A lookup needs an open database.', place);
  const table = scope.lookup(node.database, node.keyField, node.answer);
  return textValue((row) => table.answer(trimBlanks(key.text(row))), table.numeric);
}

function step(node: Extract<Node, { operand: Node }>, scope: Scope): Value {
  const operand = compileNode(node.operand, scope);
  switch (node.kind) {
    case 'negate': {
      const { digits, undated, rank } = operand;
      const negated =
        digits && ((row: Row) => `-${digits(row).trim()}`.replace(/^-\+/, '-').replace(/^--/, ''));
      return {
        ...numberValue((row) => 0 - operand.number(row)),
        digits: negated,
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
      const test =
        node.kind === 'contains'
          ? containsTest(operand, node.pattern, scope.page)
          : soundsTest(operand, node.pattern);
      return truth((row) => test(row) !== node.negated);
    }
  }
}

export function compileNode(node: Node, scope: Scope): Value {
  switch (node.kind) {
    case 'number':
      return { ...numberValue(() => node.value), digits: () => node.text, literal: node.text };
    case 'text':
      return constantValue(node.value);
    case 'name':
      return named(node, scope);
    case 'place':
      return numberValue((row) => row.place);
    case 'today':
      return numberValue(() => dayOf(scope.now));
    case 'random':
      return numberValue(Math.random);
    case 'binary':
      return binary(node, scope);
    case 'call':
      return (isRollup(node) ? rollup : callFunction)(node, scope, compileNode);
    case 'lookup':
      return lookup(node, scope);
    default:
      return step(node, scope);
  }
}

/** Parses once; the result is then run on any number of records. */
export function compileExpression(text: string, scope: Scope): Value {
  return compileNode(parseExpression(text, scope.language), scope);
}
