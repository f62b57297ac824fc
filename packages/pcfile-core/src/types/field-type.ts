import { PcFileError } from '../errors.ts';
import type { Traits } from './descriptor.ts';
import { TYPES, type TypeKind } from './kinds.ts';
import type { TypeOptions, ValueRules } from './value-type.ts';

/** What a field's values mean. The header has no place for it, so NAME.pcfile keeps it. */
export interface FieldType extends TypeOptions {
  kind: TypeKind;
}

/** All that is known of the values of one field. */
export interface ValueType extends FieldType, Traits, ValueRules {
  /** False for the text or number that a field is by its name alone. Nothing is then marked as not fitting. */
  stated: boolean;
}

/** What a field's value must pass. The header has no place for these, so NAME.pcfile keeps them. */
export interface FieldChecks {
  required?: boolean;
  noRepeats?: boolean;
  /** The only days that a date may be. */
  days?: string[];
  /** An expression that must be true, and what to say when it is not. */
  test?: string;
  message?: string;
  /** The least and the greatest value: a plain number, or a date or time as ISO 8601 writes it. */
  min?: string;
  max?: string;
  /** Failing the range or the test only warns. */
  warns?: boolean;
  /** Codes for "no answer". They pass every check, and stay out of totals. */
  missing?: string[];
  /** An expression. While it is true, the field is passed over and stays blank. */
  skipIf?: string;
  /** The cursor moves on when the field is full. */
  movesOn?: boolean;
  /** A new record begins with the last one's value. */
  carriesOver?: boolean;
}

/** As much of a field as decides what its values mean. */
export interface TypedField {
  name: string;
  heading?: string;
  /** The type that someone has given it. Read it with `typeOf`, and set it with `withType`. */
  dataType?: FieldType;
  checks?: FieldChecks;
}

/** To PC-File, such a field is numeric. */
export function hasNumberSign({ name }: TypedField): boolean {
  return name.endsWith('#');
}

export function typeOf(field: TypedField): FieldType {
  return field.dataType ?? { kind: hasNumberSign(field) ? 'number' : 'text' };
}

export function isNumeric(field: TypedField): boolean {
  const { plainNumber, coded } = traitsOf(typeOf(field));
  return plainNumber || (coded && hasNumberSign(field));
}

/** Whether lists can add its values up. */
export function addsUp(field: TypedField): boolean {
  return isNumeric(field) || traitsOf(typeOf(field)).totalled;
}

export function traitsOf({ kind }: FieldType): Traits {
  return TYPES[kind].traits;
}

/** The form of a field that holds dates without times. */
export function dateFormOf({ dataType }: TypedField): string | undefined {
  return dataType && traitsOf(dataType).holds === 'date' ? dataType.form : undefined;
}

/** Whether the field's text can run on beside the record, in the notes file. */
export function runsOn({ dataType }: TypedField): boolean {
  return dataType !== undefined && traitsOf(dataType).runsOn;
}

export function isMultiline({ dataType }: TypedField): boolean {
  return dataType !== undefined && traitsOf(dataType).multiline;
}

/** Records are matched by what they hold themselves, so a key cannot run on. */
export function canBeKey(field: TypedField): boolean {
  return !runsOn(field);
}

export function assertKey(field: TypedField): void {
  if (canBeKey(field)) return;
  const { name } = TYPES[typeOf(field).kind];
  throw new PcFileError('bad-value', `${field.name} is a ${name}, and cannot be a key.`);
}

/** Without what is switched off; undefined if that is everything. */
export function activeChecks(checks: FieldChecks = {}): FieldChecks | undefined {
  const kept = Object.entries(checks).filter(([, value]) =>
    Array.isArray(value) ? value.length > 0 : value,
  );
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}
