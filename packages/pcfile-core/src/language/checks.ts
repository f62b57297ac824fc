import type { CodePage } from '../format/code-page.ts';
import { type Field, type FieldChecks, isNumeric } from '../format/fields.ts';
import { quoted, trimBlanks } from '../text.ts';
import { DATE_FORMS, storedDate } from '../values/dates.ts';

/** Equal for two values that a person would call the same: in any case, and a number however it is written. */
export function comparable(text: string, numeric: boolean): string {
  const plain = trimBlanks(text).toUpperCase();
  const [, sign, whole, fraction = ''] =
    (numeric && /^(-?)(?=\.?\d)0*(\d*)(?:\.(\d*?)0*)?$/.exec(plain)) || [];
  return whole === undefined ? plain : `${whole || fraction ? sign : ''}${whole}.${fraction}`;
}

function choiceFor(field: Field, text: string): string | undefined {
  const same = (choice: string) =>
    comparable(choice, isNumeric(field)) === comparable(text, isNumeric(field));
  return (
    field.checks?.choices?.find((choice) => choice === trimBlanks(text)) ?? field.checks?.choices?.find(same)
  );
}

/** A date in its field's form, or a choice as its list spells it. Anything else stays as it is. */
export function tidiedValue(field: Field, text: string, pivot: number): string {
  const date = field.checks?.date ? storedDate(text, field.checks.date, pivot) : undefined;
  return date && 'text' in date ? date.text : (choiceFor(field, text) ?? text);
}

/** Why a value fails the checks that need nothing but the value. A blank can fail only by being required. */
export function valueProblem(field: Field, value: string, pivot: number): string | undefined {
  const { name, checks: { required, date, choices } = {} } = field;
  const text = trimBlanks(value);
  if (text === '') return required ? `${name} is required.` : undefined;
  const read = date ? storedDate(text, date, pivot) : undefined;
  if (read && 'problem' in read) return `${name}: ${quoted(text)} ${read.problem}.`;
  if (!choices || choiceFor(field, text) !== undefined) return undefined;
  const listed = choices.slice(0, 6).join(', ') + (choices.length > 6 ? ', ...' : '');
  return `${name}: ${quoted(text)} is not one of ${listed}.`;
}

/** Why a field could never pass its checks. */
export function checksProblem({ name, length, checks = {} }: Field, page: CodePage): string | undefined {
  const { date, choices = [] } = checks;
  if (date && !DATE_FORMS.includes(date))
    return `${name}: a date is stored as one of ${DATE_FORMS.join(' ')}.`;
  if (date && date.length > length) return `${name} needs ${date.length} characters for a date as ${date}.`;
  const unfit = choices.find((choice) => page.size(choice) > length || !page.has(choice));
  return unfit && `${name} cannot hold its choice ${quoted(unfit)}.`;
}

export function describeChecks({ required, date, noRepeats, choices, test }: FieldChecks = {}): string {
  return [required && 'required', date, noRepeats && 'no repeats', choices?.join('/'), test]
    .filter(Boolean)
    .join(', ');
}
