import { defaultPivot } from './calendar.ts';
import { wholeCode } from './choice.ts';
import { datesNamed } from './date-headings.ts';
import {
  activeChecks,
  type FieldType,
  hasNumberSign,
  type TypedField,
  typeOf,
  type ValueType,
} from './field-type.ts';
import { TYPES } from './kinds.ts';
import { TEXT } from './text.ts';
import type { Circumstances } from './value-type.ts';

export function usualCircumstances(): Circumstances {
  return { pivot: defaultPivot(new Date()) };
}

function withMissing(type: ValueType, codes: readonly string[]): ValueType {
  const codeOf = (text: string) => codes.find((code) => type.key(code) === type.key(text));
  const { read, fits, samples } = type;
  return {
    ...type,
    samples: [...samples, ...codes],
    isMissing: (stored) => codeOf(stored) !== undefined,
    fits: (stored) => fits(stored) || codeOf(stored) !== undefined,
    read(written, old) {
      const text = codeOf(written) ?? (type.choices && codeOf(wholeCode(written)));
      return text === undefined ? read(written, old) : { text };
    },
  };
}

/** What a field's values mean. Everything that reads, compares or exports a value asks this. */
export function valueType(field: TypedField, circumstances = usualCircumstances()): ValueType {
  const own = typeOf(field);
  const { name, traits, values } = TYPES[own.kind];
  const ofBirth =
    traits.hasDay && own.pivot === undefined && datesNamed(field.heading || field.name) === 'birth';
  // Spreading so many shapes takes several times as long, and a form asks for its types at every move.
  const type: ValueType = Object.assign(
    Object.assign({}, TEXT, traits, own),
    { stated: field.dataType !== undefined, title: name },
    values?.(own, { ...circumstances, ofBirth }, hasNumberSign(field)),
  );
  return field.checks?.missing?.length ? withMissing(type, field.checks.missing) : type;
}

/** Whether a stored value is to be marked, listed and sorted last. */
export function isMisfit(type: ValueType, stored: string): boolean {
  const text = stored.trim();
  return type.stated && text !== '' && !type.fits(text);
}

/** The field with this type, or with none. Options that the type does not take are dropped. */
export function withType<F extends TypedField>(field: F, type: FieldType | undefined): F {
  const checks = activeChecks({ ...field.checks, days: undefined }) ?? {};
  if (!type) return { ...field, checks, dataType: undefined };
  const { options, forms } = TYPES[type.kind];
  const given = { ...type, form: type.form ?? forms?.[0] };
  const kept = options.flatMap((option) => (given[option] === undefined ? [] : [[option, given[option]]]));
  return { ...field, checks, dataType: { kind: type.kind, ...Object.fromEntries(kept) } };
}
