import { PcFileError } from '../errors.ts';
import type { StoredField } from '../format/fields.ts';
import { spelledOut } from '../format/letters.ts';
import { quoted, trimBlanks } from '../text.ts';
import { comparable } from './checks.ts';
import { comparison } from './comparison.ts';
import type { ConditionTest } from './condition-tests.ts';
import { partOf } from './names.ts';
import type { Condition } from './selection-schema.ts';
import { constantValue, partValue, type Row, type Scope, typeIn } from './value.ts';

const OPERATORS = {
  'is less than': '<',
  'is at most': '<=',
  'is more than': '>',
  'is at least': '>=',
} as const;

export function takesValue(test: ConditionTest): boolean {
  return !test.endsWith('blank');
}

export function describeCondition({ field, test, value }: Condition): string {
  return takesValue(test) ? `${field} ${test} ${value || '(blank)'}` : `${field} ${test}`;
}

export function conditionTest(
  field: StoredField,
  test: Exclude<ConditionTest, 'matches'>,
  given: string,
  scope: Scope,
): (row: Row) => boolean {
  const [value, type] = [partValue(partOf(field), scope), typeIn(scope, field)];
  const read = trimBlanks(given) ? type.read(trimBlanks(given)) : { text: '' };
  const stored = 'text' in read ? read.text : given;
  if (test === 'is' || test === 'is not' || !takesValue(test)) {
    if ('problem' in read && read.options)
      throw new PcFileError('bad-value', `${quoted(given)} ${read.problem}.`);
    const wanted = takesValue(test) ? comparable(stored, type) : '';
    const equal = !test.startsWith('is not');
    return (row) => (comparable(value.text(row), type) === wanted) === equal;
  }
  if (test === 'contains' || test === 'begins with') {
    const wanted = spelledOut(trimBlanks(given));
    const text = (row: Row) => spelledOut(trimBlanks(value.text(row)));
    return test === 'contains' ? (row) => text(row).includes(wanted) : (row) => text(row).startsWith(wanted);
  }
  if (type.plainNumber && 'problem' in read)
    throw new PcFileError('bad-value', `${quoted(given)} ${read.problem}.`);
  // Text is compared whole, not over the shorter side.
  const other = constantValue(type.scale ? stored : stored.padEnd(field.length));
  const { number } = comparison(OPERATORS[test as keyof typeof OPERATORS], value, other, scope.page);
  // A blank has no size, though an expression takes it for 0.
  return (row) => number(row) !== 0 && (!field.numeric || trimBlanks(value.text(row)) !== '');
}
