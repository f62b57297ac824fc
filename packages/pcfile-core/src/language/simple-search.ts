// What one field of the search form finds.
import type { StoredField } from '../format/fields.ts';
import { trimBlanks, trimPadding } from '../text.ts';
import { isNumber } from '../types/decimals.ts';
import type { ValueType } from '../types/field-type.ts';
import { comparison, containsTest, soundsTest } from './comparison.ts';
import { type RowTest, typedTest } from './conditions.ts';
import { readFilterValue } from './filter-value.ts';
import { partOf } from './names.ts';
import { constantValue, partValue, type Scope, typeIn } from './value.ts';

const AS_TEXT = '~ before it';

/** `~` and `?` say how loosely to match, so there is no other way to read them. */
export const saysHowToMatch = (typed: string) => /^[~?]/.test(typed);

/** PC-File's own: text matches from its start, and a number whole. */
export function classicMatch(field: StoredField, typed: string, scope: Scope): RowTest {
  const { page } = scope;
  const value = partValue(partOf(field), scope);
  const inner = trimPadding(typed).slice(1);
  if (typed.startsWith('~')) return containsTest(value, inner.replace(/~$/, ''), page);
  if (typed.startsWith('?')) return soundsTest(value, inner.replace(/\?$/, ''));
  if (value.type?.plainNumber && !isNumber(typed)) {
    const read = value.type.read(trimBlanks(typed));
    if ('text' in read && isNumber(read.text)) return classicMatch(field, read.text, scope);
    // As numbers, all blanks and all words would equal 0.
    const wanted = trimBlanks(typed).toUpperCase();
    return (row) => trimBlanks(value.text(row)).toUpperCase() === wanted;
  }
  const equal = comparison('=', value, constantValue(typed), page);
  return (row) => equal.number(row) !== 0;
}

/** As `2024-0` and `____-03` are of `YYYY-MM-DD`. */
function beginsForm(typed: string, { form = '', hasDay, hasTime }: ValueType): boolean {
  const unfinished = typed.length < form.length || typed.includes('_');
  const shape = form.replace(/[A-Z]/g, '_');
  return (hasDay || hasTime) && unfinished && shape.startsWith(typed.replace(/\d/g, '_'));
}

/** For a text that its type cannot read, but that a value of the type could begin with. */
function startOfValue(field: StoredField, typed: string, scope: Scope): RowTest | undefined {
  const type = typeIn(scope, field);
  // In a field of DD.MM.YYYY, 05.03 finds that day of every year.
  const lacksYear = type.hasDay && !type.scale?.span?.(typed) && 'problem' in type.read(typed);
  if (lacksYear && beginsForm(typed, type)) return classicMatch(field, typed, scope);
  const read = readFilterValue(field, typed, scope);
  if (!('problem' in read) || read.options) return undefined;
  if (beginsForm(typed, type)) return classicMatch(field, typed, scope);
  const begins = (text = '') => text.toUpperCase().startsWith(typed.toUpperCase());
  const tests = (type.choices ?? [])
    .filter(({ code, label }) => begins(code) || begins(label))
    .map(({ code }) => typedTest(field, '=', code, scope, AS_TEXT));
  return tests.length > 0 ? (row) => tests.some((test) => test(row)) : undefined;
}

/** The value as its type reads it, or its start. */
export function startMatch(field: StoredField, typed: string, scope: Scope): RowTest {
  const [{ scale, coded }, bare] = [typeIn(scope, field), trimBlanks(typed)];
  if (saysHowToMatch(typed) || !(scale || coded)) return classicMatch(field, typed, scope);
  return startOfValue(field, bare, scope) ?? typedTest(field, '=', bare, scope, AS_TEXT);
}

/** Those of `startMatch` that hold just what was typed. A `_` is then itself. */
export function wholeMatch(field: StoredField, typed: string, scope: Scope): RowTest {
  const [begins, bare] = [startMatch(field, typed, scope), trimBlanks(typed)];
  if (saysHowToMatch(typed)) return begins;
  if (bare && startOfValue(field, bare, scope)) return () => false;
  const equals = typedTest(field, '=', bare, scope, AS_TEXT);
  return (row) => begins(row) && equals(row);
}
