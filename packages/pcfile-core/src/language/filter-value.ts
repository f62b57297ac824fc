// What a value that was typed in a filter stands for, by its field's type.
import { PcFileError } from '../errors.ts';
import { labelFor, type StoredField } from '../format/fields.ts';
import { quoted } from '../text.ts';
import type { ValueType } from '../types/field-type.ts';
import { TYPES } from '../types/kinds.ts';
import { readNumber } from '../types/number.ts';
import { valueType } from '../types/types.ts';
import type { Reading } from '../types/value-type.ts';
import { pivotIn, type Scope, typeIn } from './value.ts';

/** A stretch of the type's scale, a value as it would be stored, or why it is neither. */
export type FilterValue = { span: [from: number, to: number] } | Reading;

export function readFilterValue(field: StoredField, typed: string, scope: Scope): FilterValue {
  const type = valueType(field, { pivot: pivotIn(scope), now: scope.now, ...scope.dateHabits?.(field) });
  if (type.isMissing(typed)) return { text: typed };
  const span = type.scale?.span?.(typed, scope.now);
  if (span) return { span };
  // A bound may have more decimals than the field keeps.
  const read = type.plainNumber ? readNumber(typed) : type.read(typed);
  if ('problem' in read) return read;
  const stored = type.scale?.span?.(read.text);
  return stored ? { span: stored } : read;
}

function whatIsRead({ hasDay, coded, kind, form }: ValueType): string {
  if (hasDay) return ` Type ${form}, a year, or words such as today or last month.`;
  const [example] = TYPES[kind].example.split(', ');
  return coded ? '' : ` Type a value such as ${example}.`;
}

/** `asText` is the way to look for a stored value that does not fit. */
export function unreadable(
  field: StoredField,
  typed: string,
  { problem, options }: Extract<Reading, { problem: string }>,
  scope: Scope,
  asText: string,
): PcFileError {
  const advice = options
    ? ` Type ${options.join(' or ')}.`
    : `${whatIsRead(typeIn(scope, field))} ${asText} finds text.`;
  return new PcFileError('bad-value', `${labelFor(field)}: ${quoted(typed)} ${problem}.${advice}`);
}
