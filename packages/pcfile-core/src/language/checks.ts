import type { CodePage } from '../format/code-page.ts';
import { type Field, labelFor } from '../format/fields.ts';
import { counted, quoted, trimBlanks } from '../text.ts';
import { centuryInWords } from '../types/century.ts';
import { type FieldChecks, traitsOf, type ValueType } from '../types/field-type.ts';
import { TEXT } from '../types/text.ts';
import { typeProblem } from '../types/type-options.ts';
import { valueType } from '../types/types.ts';

/** Equal for two values that a person would call the same. */
export function comparable(text: string, type: Pick<ValueType, 'key'> = TEXT): string {
  const bare = trimBlanks(text);
  return bare && type.key(bare);
}

/** A value as its stated type stores it. Anything else stays as it is. */
export function tidiedValue(field: Field, text: string, pivot: number): string {
  const type = valueType(field, { pivot });
  const read = type.stated && !type.verbatim && trimBlanks(text) ? type.read(trimBlanks(text)) : undefined;
  return read && 'text' in read ? read.text : text;
}

/** Why a value fails its type, or the checks that need nothing but the value. A blank can fail only by being required. */
export function problemAs(type: ValueType, field: Field, value: string): string | undefined {
  const { checks } = field;
  const name = labelFor(field);
  const text = trimBlanks(value);
  if (text === '') return checks?.required ? `${name} is required.` : undefined;
  const read = type.stated ? type.read(text) : undefined;
  if (read && 'problem' in read) return `${name}: ${quoted(text)} ${read.problem}.`;
  const days = checks?.days;
  return days?.length && !days.includes(text)
    ? `${name}: ${quoted(text)} is not one of ${days.join(', ')}.`
    : undefined;
}

/** Such as `from 1 to 5`, with dates in the field's form. */
export function describeRange(type: ValueType, { min, max }: FieldChecks = {}): string {
  const shown = (bound: string) => {
    const read = type.plainNumber ? undefined : type.read(bound);
    return read && 'text' in read ? read.text : bound;
  };
  if (min && max) return `from ${shown(min)} to ${shown(max)}`;
  return min ? `at least ${shown(min)}` : max ? `at most ${shown(max)}` : '';
}

export function outOfRange({ scale }: ValueType, { min, max }: FieldChecks, text: string): boolean {
  if (!scale || !(min || max)) return false;
  const rank = scale.rank(text);
  return !(rank >= (min ? scale.rank(min) : -Infinity) && rank <= (max ? scale.rank(max) : Infinity));
}

/** A range's end as it is kept, which a later change of form leaves true. What cannot be read stays as it is. */
export function boundFor(field: Field, written: string, pivot: number): string {
  const type = valueType({ ...field, checks: { ...field.checks, missing: undefined } }, { pivot });
  const read = written.trim() ? type.read(written.trim()) : { text: '' };
  return 'text' in read ? read.text && type.cell(read.text).text : written;
}

function rangeProblem(field: Field): string | undefined {
  const { min, max } = field.checks ?? {};
  const name = labelFor(field);
  const { scale, title } = valueType(field);
  if (!min && !max) return undefined;
  if (!scale) return `${name} can have a range only as a number, a date or a time.`;
  const unread = [min, max].find((bound) => bound && Number.isNaN(scale.rank(bound)));
  if (unread) return `${name}: the range's end ${quoted(unread)} is no ${title}.`;
  return min && max && scale.rank(min) > scale.rank(max)
    ? `${name}: the range ends before it begins.`
    : undefined;
}

/** The length that a field's type needs. */
export function leastLength(field: Field, page: CodePage): number {
  return Math.max(1, ...valueType(field).samples.map((sample) => page.size(sample)));
}

/** Why a field could never hold a value of its type. */
export function checksProblem(field: Field, page: CodePage): string | undefined {
  const { length } = field;
  const name = labelFor(field);
  const stated = field.dataType;
  const problem = stated && typeProblem(stated);
  if (problem) return `${name}: ${problem}.`;
  const why = (text: string) =>
    page.has(text) ? `that needs a length of ${page.size(text)}` : `code page ${page.number} lacks a letter`;
  const code = field.checks?.missing?.find((one) => page.size(one) > length || !page.has(one));
  if (code !== undefined) return `${name} cannot hold its code for missing ${quoted(code)}: ${why(code)}.`;
  if (!stated || rangeProblem(field)) return rangeProblem(field);
  const { samples, title, form } = valueType(field);
  const unfit = samples.find((sample) => page.size(sample) > length || !page.has(sample));
  if (unfit === undefined) return undefined;
  if (traitsOf(stated).coded) return `${name} cannot hold its choice ${quoted(unfit)}: ${why(unfit)}.`;
  const what = form ? title.replace(form, `as ${form}`) : title;
  return `${name} needs ${counted(leastLength(field, page), 'character')} for a ${what}.`;
}

/** A field's stated type and its checks, in a line. */
export function describeField(field: Field): string {
  const type = valueType(field);
  const { required, noRepeats, test, missing, skipIf, warns, movesOn, carriesOver } = field.checks ?? {};
  return [
    type.stated && type.title,
    centuryInWords(type),
    describeRange(type, field.checks),
    required && 'required',
    noRepeats && 'no repeats',
    test,
    warns && 'only warns',
    missing?.length && `missing ${missing.join('/')}`,
    skipIf && `skipped if ${skipIf}`,
    movesOn && 'moves on',
    carriesOver && 'carried over',
  ]
    .filter(Boolean)
    .join(', ');
}
