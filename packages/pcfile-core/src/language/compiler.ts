import { PcFileError } from '../errors.ts';
import type { CodePage } from '../format/code-page.ts';
import type { StoredField } from '../format/fields.ts';
import { trimBlanks, trimPadding } from '../text.ts';
import { dayOf, defaultPivot, formatDay, parseDay } from '../values/dates.ts';
import { compareDecimals, decimalText, isNumber, leadingDecimal } from '../values/decimals.ts';
import { compareNumbers, fixed, leadingNumber, plainNumber, settled } from '../values/numbers.ts';
import { compareFolded, foldedContain } from './matching.ts';
import { type FieldPart, findPart, isWhole } from './names.ts';
import { type Arithmetic, type Comparison, type Name, type Node, parseExpression } from './parser.ts';
import { soundOf } from './words.ts';

/** A record where it lies, so that a search decodes nothing that it does not need. */
export interface Row {
  bytes: Uint8Array;
  start: number;
  /** The 1-based place in the current order. */
  place: number;
}

export interface LookupTable {
  numeric: boolean;
  answer(key: string): string;
}

/** What an expression can see. */
export interface Scope {
  fields: readonly StoredField[];
  page: CodePage;
  now: Date;
  yearPivot?: number;
  euroDate?: boolean;
  caseFind?: boolean;
  caseSort?: boolean;
  lookup?(database: string, keyField: string, answerField: string): LookupTable;
  /** Values that are not fields, such as a report's totals. */
  special?(name: string): Value | undefined;
}

/** A compiled expression. Any value can be had as a number or as text. */
export interface Value {
  numeric: boolean;
  number(row: Row): number;
  text(row: Row): string;
  /** Set by `.d`. */
  decimals?: number;
  unrounded?(row: Row): number;
  /** Set when the value is a field's own bytes. */
  part?: FieldPart;
  constant?: string;
  /** Set when the number is written somewhere, and so is known to any length. */
  digits?(row: Row): string;
  /** Set when it is worked out from dates. True if one of them is blank or no date. */
  undated?(row: Row): boolean;
}

export function numberValue(number: Value['number']): Value {
  return { numeric: true, number, text: (row) => plainNumber(number(row)) };
}

export function textValue(text: Value['text'], numeric = false): Value {
  return { numeric, text, digits: text, number: (row) => leadingNumber(text(row)) };
}

export function partValue(part: FieldPart, page: CodePage): Value {
  const { field, offset, length } = part;
  const text = ({ bytes, start }: Row) =>
    page.part(bytes, start + field.offset, field.length, offset - field.offset, length);
  return {
    ...textValue(text, field.numeric && isWhole(part)),
    part: page.fixedWidth || isWhole(part) ? part : undefined,
  };
}

const ARITHMETIC: Record<Arithmetic, (a: number, b: number) => number> = {
  '+': (a, b) => settled(a + b, a, b),
  '-': (a, b) => settled(a - b, a, b),
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0 ? 0 : a / b),
  '%': (a, b) => (b === 0 ? 0 : settled(a % b, a, b) % b),
  '^': (a, b) => (a === 0 && b < 0 ? 0 : a ** b),
};

const COMPARISONS: Record<Comparison, (order: number) => boolean> = {
  '=': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '>': (order) => order > 0,
  '<=': (order) => order <= 0,
  '>=': (order) => order >= 0,
};

function truth(test: (row: Row) => boolean): Value {
  return numberValue((row) => (test(row) ? 1 : 0));
}

function textOrder(left: Value, right: Value, page: CodePage): (row: Row) => number {
  // Over a length of nothing, everything would be equal; so empty text is a blank.
  const fold = (text: string, wildcards = false) => page.fold(text || ' ', wildcards);
  const pattern = right.constant === undefined ? undefined : fold(right.constant, true);
  if (left.part && pattern) {
    const { offset, length } = left.part;
    const compare = page.comparer(pattern);
    return (row) => compare(row.bytes, row.start + offset, length);
  }
  return (row) => compareFolded(fold(left.text(row)), 0, pattern ?? fold(right.text(row)));
}

function either(a: Value['undated'], b: Value['undated']): Value['undated'] {
  return a && b ? (row) => a(row) || b(row) : (a ?? b);
}

/** Quoted text that is no number, such as "", "N/A" or "555-1234". As numbers they would equal 0 and 555. */
function isWording({ constant }: Value): boolean {
  return constant !== undefined && !isNumber(constant);
}

function unaligned(value: Value, other: Value): Value {
  const length = Math.max(value.part?.length ?? 0, other.constant?.length ?? 0);
  return textValue((row) => trimBlanks(value.text(row)).padEnd(length));
}

function numberOrder(left: Value, right: Value, equality: boolean): (row: Row) => number {
  return (row) => {
    const order = compareNumbers(left.number(row), right.number(row));
    if (order !== 0) return order;
    const [a, b] = [left.digits?.(row), right.digits?.(row)];
    // A word counts as 0 in a sum, but it is not the number 0.
    if (equality && [a, b].some((text) => text && /^\s*\p{L}/u.test(text)))
      return a?.trim().toUpperCase() === b?.trim().toUpperCase() ? 0 : 1;
    return a === undefined || b === undefined ? 0 : compareDecimals(leadingDecimal(a), leadingDecimal(b));
  };
}

export function comparison(operator: Comparison, left: Value, right: Value, page: CodePage): Value {
  const holds = COMPARISONS[operator];
  let order = numberOrder(left, right, operator === '=' || operator === '!=');
  if (!left.numeric && !right.numeric) order = textOrder(left, right, page);
  else if (isWording(right)) order = textOrder(unaligned(left, right), right, page);
  else if (isWording(left))
    order = textOrder(constantValue(`${left.constant} `), unaligned(right, left), page);
  const undated = either(left.undated, right.undated);
  // A missing date is neither before nor after another. It still equals 0, which is how to find it.
  if (undated && operator !== '=' && operator !== '!=')
    return truth((row) => !undated(row) && holds(order(row)));
  return truth((row) => holds(order(row)));
}

export function constantValue(text: string): Value {
  return { ...textValue(() => text), constant: text };
}

export function containsTest(value: Value, text: string, page: CodePage, wildcards = true) {
  const pattern = page.fold(text, wildcards);
  if (!value.part) return (row: Row) => foldedContain(page.fold(value.text(row)), pattern);
  const { offset, length } = value.part;
  const find = page.finder(pattern);
  return (row: Row) => find(row.bytes, row.start + offset, length);
}

export function soundsTest(value: Value, text: string) {
  const sound = soundOf(text);
  return (row: Row) => soundOf(value.text(row)) === sound;
}

function binary(node: Extract<Node, { kind: 'binary' }>, scope: Scope): Value {
  const { operator, position } = node;
  const [left, right] = [compileNode(node.left, scope), compileNode(node.right, scope)];
  if (operator === '&') return truth((row) => left.number(row) !== 0 && right.number(row) !== 0);
  if (operator === '|') return truth((row) => left.number(row) !== 0 || right.number(row) !== 0);
  if (operator in COMPARISONS) return comparison(operator as Comparison, left, right, scope.page);
  const calculate = ARITHMETIC[operator as Arithmetic];
  const value = numberValue((row) => {
    const result = calculate(left.number(row), right.number(row));
    if (Number.isFinite(result)) return result;
    const why = Number.isNaN(result) ? 'is not a real number' : 'is too large';
    throw new PcFileError('bad-expression', `The result of ${operator} ${why}.`, { position });
  });
  return { ...value, undated: either(left.undated, right.undated) };
}

function named({ text, position }: Name, scope: Scope): Value {
  return scope.special?.(text) ?? partValue(findPart(scope.fields, text, { position }), scope.page);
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
      const { digits, undated } = operand;
      const negated =
        digits && ((row: Row) => `-${digits(row).trim()}`.replace(/^-\+/, '-').replace(/^--/, ''));
      return { ...numberValue((row) => 0 - operand.number(row)), digits: negated, undated };
    }
    case 'round': {
      const { digits, undated } = operand;
      const text = (row: Row) =>
        digits
          ? decimalText(leadingDecimal(digits(row)), node.decimals)
          : fixed(operand.number(row), node.decimals);
      return { ...textValue(text, true), decimals: node.decimals, unrounded: operand.number, undated };
    }
    case 'day': {
      const pivot = scope.yearPivot ?? defaultPivot(scope.now);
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

function compileNode(node: Node, scope: Scope): Value {
  switch (node.kind) {
    case 'number':
      return { ...numberValue(() => node.value), digits: () => node.text };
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
    case 'lookup':
      return lookup(node, scope);
    default:
      return step(node, scope);
  }
}

/** Parses once; the result is then run on any number of records. */
export function compileExpression(text: string, scope: Scope): Value {
  return compileNode(parseExpression(text), scope);
}
