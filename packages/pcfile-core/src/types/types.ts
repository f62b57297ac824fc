import {
  activeChecks,
  type FieldType,
  isNumeric,
  statedType,
  type TypedField,
  type TypeKind,
  typeOf,
} from '../format/fields.ts';
import { quoted } from '../text.ts';
import { DATE_FORMS, defaultPivot, FIRST_DATE_FORMS } from './calendar.ts';
import { choiceType, wholeCode } from './choice.ts';
import { dateType } from './date.ts';
import { dateTimeType, formsIn } from './date-time.ts';
import { noteType } from './note.ts';
import { MOST_DECIMALS, numberType } from './number.ts';
import { TEXT } from './text.ts';
import { TIME_FORMS, timeType } from './time.ts';
import type { Circumstances, TypeMaker, ValueType } from './value-type.ts';
import { YES_NO_FORMS, yesNoType } from './yes-no.ts';

const MAKERS: Partial<Record<TypeKind, TypeMaker>> = {
  number: numberType,
  date: dateType,
  time: timeType,
  datetime: dateTimeType,
  yesno: yesNoType,
  note: noteType,
};

export const TYPE_NAMES: Record<TypeKind, string> = {
  text: 'text',
  number: 'number',
  date: 'date',
  time: 'time',
  datetime: 'date and time',
  yesno: 'yes or no',
  choice: 'choice',
  note: 'note',
};

/** The forms to offer for each kind that has one. The first is the usual one. */
export const TYPE_FORMS: Partial<Record<TypeKind, readonly string[]>> = {
  date: DATE_FORMS,
  time: TIME_FORMS,
  datetime: DATE_FORMS.flatMap((date) => TIME_FORMS.map((time) => `${date} ${time}`)),
  yesno: YES_NO_FORMS,
};

export function usualCircumstances(): Circumstances {
  return { pivot: defaultPivot(new Date()) };
}

function made(type: FieldType, stated: boolean, circumstances: Circumstances): ValueType {
  return {
    ...TEXT,
    ...type,
    stated,
    title: TYPE_NAMES[type.kind],
    ...MAKERS[type.kind]?.(type, circumstances),
  };
}

function withMissing(type: ValueType, codes: readonly string[]): ValueType {
  const codeOf = (text: string) => codes.find((code) => type.key(code) === type.key(text));
  const { read, fits, samples } = type;
  return {
    ...type,
    samples: [...samples, ...codes],
    isMissing: (stored) => codeOf(stored) !== undefined,
    fits: (stored) => fits(stored) || codeOf(stored) !== undefined,
    read(written) {
      const text = codeOf(written) ?? (type.choices && codeOf(wholeCode(written)));
      return text === undefined ? read(written) : { text };
    },
  };
}

/** What a field's values mean. Everything that reads, compares or exports a value asks this. */
export function valueType(field: TypedField, circumstances = usualCircumstances()): ValueType {
  const own = typeOf(field);
  let type = made(own, statedType(field) !== undefined, circumstances);
  if (own.kind === 'choice') {
    const codes = made({ kind: isNumeric(field) ? 'number' : 'text' }, false, circumstances);
    type = { ...type, ...choiceType(own.choices ?? [], codes) };
  }
  return field.checks?.missing?.length ? withMissing(type, field.checks.missing) : type;
}

/** Whether a stored value is to be marked, listed and sorted last. */
export function isMisfit(type: ValueType, stored: string): boolean {
  const text = stored.trim();
  return type.stated && text !== '' && !type.fits(text);
}

/**
 * The field with this type, or with none. A type that a check can say is kept as that check, so that
 * NAME.pcfile stays readable by the release that had only checks.
 */
export function withType<F extends TypedField>(field: F, type: FieldType | undefined): F {
  const { kind, decimals, pivot, choices } = type ?? {};
  const form = type && (type.form ?? TYPE_FORMS[type.kind]?.[0]);
  const dated = kind === 'date' || kind === 'datetime';
  const date = kind === 'date' && pivot === undefined && FIRST_DATE_FORMS.find((known) => known === form);
  const codes =
    kind === 'choice' &&
    choices?.length &&
    choices.every(({ label }) => !label) &&
    choices.map(({ code }) => code);
  const checks =
    activeChecks({ ...field.checks, date: date || undefined, choices: codes || undefined }) ?? {};
  if (!kind || date || codes) return { ...field, checks, dataType: undefined };
  const own: FieldType = {
    kind,
    ...(TYPE_FORMS[kind] && { form }),
    ...(kind === 'number' && decimals !== undefined && { decimals }),
    ...(dated && pivot !== undefined && { pivot }),
    ...(kind === 'choice' && { choices }),
  };
  return { ...field, checks, dataType: own };
}

/** Why this is no type. */
export function typeProblem({ kind, form, decimals, pivot, choices }: FieldType): string | undefined {
  if (form !== undefined && TYPE_FORMS[kind]?.includes(form) === false) {
    const [date] = formsIn(form);
    if (kind !== 'datetime')
      return `a ${TYPE_NAMES[kind]} is stored as one of ${TYPE_FORMS[kind]?.join(' ')}`;
    return DATE_FORMS.includes(date)
      ? `after the date's form comes a blank, and one of ${TIME_FORMS.join(', ')}`
      : `a date and time begins with one of ${DATE_FORMS.join(' ')}`;
  }
  if (decimals !== undefined && !(Number.isInteger(decimals) && decimals >= 0 && decimals <= MOST_DECIMALS))
    return `a number has from 0 to ${MOST_DECIMALS} decimals`;
  if (pivot !== undefined && !(Number.isInteger(pivot) && pivot >= 1000 && pivot <= 9999))
    return 'the last year that two digits can mean has four digits';
  const repeated = choices?.find(({ code, label }) =>
    choices.some((one) => one.code === code && one.label !== label),
  );
  if (repeated) return `the code ${quoted(repeated.code)} is given twice`;
  return kind === 'choice' && !choices?.length ? 'a choice needs its codes' : undefined;
}
