import { PcFileError } from '../errors.ts';
import { trimBlanks, trimPadding } from '../text.ts';
import { fixed } from '../types/arithmetic.ts';
import { dayOf, formatDay, parseDay } from '../types/calendar.ts';
import { decimalText, leadingDecimal } from '../types/decimals.ts';
import { COMPARISONS, containsTest, soundsTest, truth } from './comparison.ts';
import { callFunction, FUNCTIONS } from './functions/table.ts';
import { ABOUT_SEVERAL, allOf, anyOf, opposite } from './logic.ts';
import { meaningsIn } from './meanings.ts';
import { tryField } from './names.ts';
import { withNoValue } from './no-value.ts';
import { asCondition } from './operands.ts';
import {
  type Arithmetic,
  type Comparison,
  isRollup,
  type Name,
  type Node,
  parseExpression,
} from './parser.ts';
import { namedValue, refuseAt } from './related.ts';
import { withPlacesOf } from './result-decimals.ts';
import { rollup } from './rollups.ts';
import { languageCalled } from './spellings.ts';
import { constantValue, numberValue, pivotIn, type Row, type Scope, textValue, type Value } from './value.ts';

type Call = Extract<Node, { kind: 'call' }>;

/** Numbers that only `mark` joins, as they were written. */
function joinedBy(mark: string, node: Node): string | undefined {
  if (node.kind === 'number') return node.text;
  if (node.kind !== 'binary' || node.operator !== mark || node.right.kind !== 'number') return undefined;
  const start = joinedBy(mark, node.left);
  return start && start + mark + node.right.text;
}

/** Compared with a date, 1/31/24 is a date without its quotes, and no arithmetic. In a formula, so is 555-1234 with a text. */
function unquoted(node: Node, other: Value, scope: Scope): Value | undefined {
  const withText = scope.language !== 'classic' && other.part && !other.numeric && !other.type?.measure;
  if (node.kind !== 'binary' || !(other.type?.hasDay || withText)) return undefined;
  const written = joinedBy('-', node) ?? joinedBy('/', node);
  return written === undefined ? undefined : constantValue(written);
}

function binary(node: Extract<Node, { kind: 'binary' }>, scope: Scope): Value {
  const { operator, position } = node;
  const { join, compare, calculate } = meaningsIn(scope);
  const [left, right] = [compileNode(node.left, scope), compileNode(node.right, scope)];
  if (operator === '&' || operator === '|') return join(operator, left, right, scope, position);
  if (operator in COMPARISONS) {
    const first = unquoted(node.left, right, scope) ?? left;
    return compare(
      operator as Comparison,
      first,
      unquoted(node.right, left, scope) ?? right,
      scope,
      position,
    );
  }
  const result = calculate(operator as Arithmetic, left, right, scope, position);
  return withPlacesOf(result, [left, right], scope.language === 'classic');
}

/** The calls that are also words of a formula, and those that change the language. Undefined for any other. */
function builtIn({ name: given, values, position, starts }: Call, scope: Scope): Value | undefined {
  const name = given.toUpperCase();
  const [first, ...rest] = values;
  const only = () => (first && rest.length === 0 ? first : refuseAt(position, `${name} takes one value.`));
  const conditions = (advice?: string) =>
    first
      ? values.map((value, i) => asCondition(compileNode(value, scope), scope, starts[i], advice))
      : refuseAt(position, `${name} takes conditions, as in ${name}(AGE>17, TOWN="Kent").`);
  switch (name) {
    case 'TRUE':
    case 'FALSE':
      return first ? refuseAt(position, `${name} takes nothing.`) : truth(() => name === 'TRUE');
    case 'AND':
      return allOf(conditions());
    case 'OR':
      return anyOf(conditions(ABOUT_SEVERAL));
    case 'NOT':
      return opposite(asCondition(compileNode(only(), scope), scope, starts[0]));
    case 'IN':
      if (!first || rest.length === 0) return refuseAt(position, ABOUT_SEVERAL);
      return anyOf(
        rest.map((right, i) =>
          binary({ kind: 'binary', operator: '=', left: first, right, position: starts[i + 1] ?? 0 }, scope),
        ),
      );
    default: {
      const language = languageCalled(name);
      return language && compileNode(only(), { ...scope, language });
    }
  }
}

function named({ text, owner, position }: Name, scope: Scope): Value {
  const forgotten =
    owner === undefined &&
    FUNCTIONS.find(({ name, takes }) => takes.length === 0 && name === text.toUpperCase());
  if (forgotten && !scope.among && !tryField(scope.fields, text) && !scope.special?.(text))
    refuseAt(position, `${forgotten.name} is a function. Write ${forgotten.name}().`);
  return namedValue(scope, text, owner, position);
}

function lookup(node: Extract<Node, { kind: 'lookup' }>, scope: Scope): Value {
  const key = named(node.key, scope);
  const place = { position: node.key.position };
  if (!scope.lookup) throw new PcFileError('bad-expression', 'A lookup needs an open database.', place);
  const table = scope.lookup(node.database, node.keyField, node.answer);
  return textValue((row) => table.answer(trimBlanks(key.text(row))), table.numeric);
}

/** The sign is kept, since against a date +7 and -7 are days from today. */
const withOtherSign = (literal: string) =>
  literal.startsWith('-') ? `+${literal.slice(1)}` : `-${literal.replace('+', '')}`;

function step(node: Extract<Node, { operand: Node }>, scope: Scope): Value {
  const given = compileNode(node.operand, scope);
  const onNumbers = node.kind === 'negate' || node.kind === 'round' || node.kind === 'date';
  const operand = onNumbers ? meaningsIn(scope).number(given, scope) : given;
  const value = withNoValue(stepped(node, operand, scope), operand.noValue);
  return node.kind === 'negate' ? withPlacesOf(value, [given], scope.language === 'classic') : value;
}

function stepped(node: Extract<Node, { operand: Node }>, operand: Value, scope: Scope): Value {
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

export function compileNode(node: Node, scope: Scope): Value {
  const value = (node.kind === 'call' && builtIn(node, scope)) || meaningOf(node, scope);
  // What is in the other language is shown as that language shows it.
  const foreign = node.kind === 'call' && languageCalled(node.name);
  return value.logical && !foreign ? meaningsIn(scope).shown(value) : value;
}

function meaningOf(node: Node, scope: Scope): Value {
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
