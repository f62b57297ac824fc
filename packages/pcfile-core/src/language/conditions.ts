import { PcFileError } from '../errors.ts';
import { type Field, labelFor, type StoredField } from '../format/fields.ts';
import { spelledOut } from '../format/letters.ts';
import { quoted, trimBlanks } from '../text.ts';
import { isNumber } from '../types/decimals.ts';
import { traitsOf, typeOf } from '../types/field-type.ts';
import { comparable } from './checks.ts';
import { COMPARISONS, comparison } from './comparison.ts';
import { type ChosenTest, takesValue, testInWords } from './condition-tests.ts';
import { readFilterValue, unreadable } from './filter-value.ts';
import { partOf, tryField } from './names.ts';
import type { Condition } from './selection-schema.ts';
import { constantValue, partValue, type Row, type Scope, typeIn } from './value.ts';

export type RowTest = (row: Row) => boolean;
export type DescribedField = Pick<Field, 'name' | 'heading' | 'dataType'>;

const OPERATORS = {
  is: '=',
  'is not': '!=',
  'is less than': '<',
  'is at most': '<=',
  'is more than': '>',
  'is at least': '>=',
} as const;
type Operator = (typeof OPERATORS)[keyof typeof OPERATORS];

const orders = (operator: Operator) => operator !== '=' && operator !== '!=';

export function describeCondition(
  { field, test, value }: Condition,
  fields: readonly DescribedField[],
): string {
  const own = tryField(fields, field);
  const words = own
    ? `${labelFor(own)} ${testInWords(test, traitsOf(typeOf(own)).hasDay)}`
    : `${field} ${test}`;
  return takesValue(test) ? `${words} ${value || '(blank)'}` : words;
}

/** Compares with a value as a record would hold it. */
function againstStored(field: StoredField, operator: Operator, stored: string, scope: Scope): RowTest {
  const [value, type] = [partValue(partOf(field), scope), typeIn(scope, field)];
  if (!orders(operator)) {
    const wanted = comparable(stored, type);
    return (row) => (comparable(value.text(row), type) === wanted) === (operator === '=');
  }
  // Text is compared whole, not over the shorter side.
  const other = constantValue(type.scale ? stored : stored.padEnd(field.length));
  const { number } = comparison(operator, value, other, scope.page);
  return (row) => number(row) !== 0;
}

function asStoredTest(field: StoredField, operator: Operator, given: string, scope: Scope): RowTest {
  const [value, type] = [partValue(partOf(field), scope), typeIn(scope, field)];
  const read = trimBlanks(given) ? type.read(trimBlanks(given)) : { text: '' };
  // The text itself can still be looked for, but it has no size.
  if ('problem' in read && orders(operator) && type.plainNumber)
    throw new PcFileError('bad-value', `${quoted(given)} ${read.problem}.`);
  const holds = againstStored(field, operator, 'text' in read ? read.text : given, scope);
  return orders(operator) && field.numeric
    ? (row) => holds(row) && trimBlanks(value.text(row)) !== ''
    : holds;
}

/** False for a blank, a misfit and a code for "no answer", which are neither less nor more than anything. */
function hasSize(field: StoredField, scope: Scope): RowTest {
  const [{ text }, type] = [partValue(partOf(field), scope), typeIn(scope, field)];
  const rankIn = field.checks?.missing ? undefined : type.scale?.rankIn;
  return (row) => {
    if (rankIn && !Number.isNaN(rankIn(row.bytes, row.start + field.offset, field.length))) return true;
    const stored = trimBlanks(text(row));
    return stored !== '' && type.fits(stored) && !type.isMissing(stored);
  };
}

function againstSpan(
  field: StoredField,
  operator: Operator,
  [from, to]: [number, number],
  scope: Scope,
): RowTest {
  const value = partValue(partOf(field), scope);
  const [rankOf, holds] = [value.rank ?? value.number, COMPARISONS[operator]];
  const isAnswer = field.checks?.missing && hasSize(field, scope);
  return (row) => {
    const rank = isAnswer && !isAnswer(row) ? Number.NaN : rankOf(row);
    // For NaN the order is NaN too, and only != holds.
    return holds(rank < from ? -1 : rank > to ? 1 : rank - rank);
  };
}

/** Compares with what a person typed. `asText` is how they could look for it as text instead. */
export function typedTest(
  field: StoredField,
  operator: Operator,
  typed: string,
  scope: Scope,
  asText: string,
): RowTest {
  if (typed === '' && orders(operator)) throw new PcFileError('bad-value', 'Type a value to compare with.');
  if (typed === '') return againstStored(field, operator, '', scope);
  const read = readFilterValue(field, typed, scope);
  if ('span' in read) return againstSpan(field, operator, read.span, scope);
  if ('problem' in read) {
    // A field that is numeric only by its name may hold codes, such as 555-1234.
    const isCode = !typeIn(scope, field).stated && !read.options && /\d/.test(typed);
    // Numbered choices have bounds between and beyond them.
    const isBound = field.numeric && !read.options && isNumber(typed);
    if (!(orders(operator) ? isBound : isCode)) throw unreadable(field, typed, read, scope, asText);
  }
  const holds = againstStored(field, operator, 'text' in read ? read.text : typed, scope);
  if (!orders(operator)) return holds;
  const sized = hasSize(field, scope);
  return (row) => holds(row) && sized(row);
}

export function conditionTest(
  field: StoredField,
  test: ChosenTest,
  { value: given, asStored }: Pick<Condition, 'value' | 'asStored'>,
  scope: Scope,
): RowTest {
  if (test === 'is blank' || test === 'is not blank')
    return againstStored(field, test === 'is blank' ? '=' : '!=', '', scope);
  if (test === 'contains' || test === 'begins with') {
    const [value, wanted] = [partValue(partOf(field), scope), spelledOut(trimBlanks(given))];
    const text = (row: Row) => spelledOut(trimBlanks(value.text(row)));
    return test === 'contains' ? (row) => text(row).includes(wanted) : (row) => text(row).startsWith(wanted);
  }
  return asStored
    ? asStoredTest(field, OPERATORS[test], given, scope)
    : typedTest(field, OPERATORS[test], trimBlanks(given), scope, '"Contains"');
}
