import { PcFileError } from '../errors.ts';
import { trimBlanks } from '../text.ts';
import { dayOf } from '../types/calendar.ts';
import { COMPARISONS, truth } from './comparison.ts';
import { callFunction, FUNCTIONS } from './functions/table.ts';
import { ABOUT_SEVERAL, allOf, anyOf, opposite } from './logic.ts';
import { meaningsIn } from './meanings.ts';
import { tryField } from './names.ts';
import type { Arithmetic, Call, Comparison, Name, Node } from './nodes.ts';
import { asCondition } from './operands.ts';
import { parseExpression } from './parser.ts';
import { isRollup } from './references.ts';
import { namedValue, refuseAt } from './related.ts';
import { withPlacesOf } from './result-decimals.ts';
import { rollup } from './rollups.ts';
import { languageCalled } from './spellings.ts';
import { step } from './steps.ts';
import { constantValue, numberValue, type Scope, textValue, type Value } from './value.ts';
import { workedOnce } from './worked-once.ts';

type Compile = (node: Node, scope: Scope) => Value;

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

function binary(node: Extract<Node, { kind: 'binary' }>, scope: Scope, compile: Compile): Value {
  const { operator, position } = node;
  const { join, compare, calculate } = meaningsIn(scope);
  const [left, right] = [compile(node.left, scope), compile(node.right, scope)];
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
function builtIn(
  { name: given, values, position, starts }: Call,
  scope: Scope,
  compile: Compile,
): Value | undefined {
  const name = given.toUpperCase();
  const [first, ...rest] = values;
  const only = () => (first && rest.length === 0 ? first : refuseAt(position, `${name} takes one value.`));
  const conditions = (advice?: string) =>
    first
      ? values.map((value, i) => asCondition(compile(value, scope), scope, starts[i], advice))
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
      return opposite(asCondition(compile(only(), scope), scope, starts[0]));
    case 'IN':
      if (!first || rest.length === 0) return refuseAt(position, ABOUT_SEVERAL);
      return anyOf(
        rest.map((right, i) =>
          binary(
            { kind: 'binary', operator: '=', left: first, right, position: starts[i + 1] ?? 0 },
            scope,
            compile,
          ),
        ),
      );
    default: {
      const language = languageCalled(name);
      return language && compile(only(), { ...scope, language });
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

/** Whether it is worked out from number fields and constants alone, and so is no day. */
function isAmount({ numeric, logical, type }: Value, operands: readonly Value[]): boolean {
  const varying = operands.filter((one) => !one.logical && (one.literal ?? one.constant) === undefined);
  const fromAmounts = varying.length > 0 && varying.every((one) => one.amount || one.type?.plainNumber);
  return numeric && !logical && !type && fromAmounts;
}

export function compileNode(node: Node, scope: Scope): Value {
  const operands: Value[] = [];
  const compile: Compile = (inner, itsScope) => {
    const operand = compileNode(inner, itsScope);
    operands.push(operand);
    return operand;
  };
  const meant = (node.kind === 'call' && builtIn(node, scope, compile)) || meaningOf(node, scope, compile);
  if (operands.length === 0 && !meant.logical) return meant;
  const amount = node.kind !== 'day' && isAmount(meant, operands);
  const value = workedOnce({ ...meant, amount }, operands);
  // What is in the other language is shown as that language shows it.
  const foreign = node.kind === 'call' && languageCalled(node.name);
  return value.logical && !foreign ? meaningsIn(scope).shown(value) : value;
}

function meaningOf(node: Node, scope: Scope, compile: Compile): Value {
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
      return binary(node, scope, compile);
    case 'call':
      return (isRollup(node) ? rollup : callFunction)(node, scope, compile);
    case 'lookup':
      return lookup(node, scope);
    default:
      return step(node, compile(node.operand, scope), scope);
  }
}

/** Parses once; the result is then run on any number of records. */
export function compileExpression(text: string, scope: Scope): Value {
  return compileNode(parseExpression(text, scope.language), scope);
}
