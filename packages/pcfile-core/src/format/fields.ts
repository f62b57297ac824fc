export const TYPE_KINDS = ['text', 'number', 'date', 'time', 'datetime', 'yesno', 'choice', 'note'] as const;
export type TypeKind = (typeof TYPE_KINDS)[number];

export interface Choice {
  code: string;
  label?: string;
}

/** What a field's values mean. The header has no place for it, so NAME.pcfile keeps it. */
export interface FieldType {
  kind: TypeKind;
  /** How a date, a time or a yes or no is stored, such as `DD.MM.YYYY`, `HH:MM` or `Y/N`. */
  form?: string;
  /** Of a number. Without it, each value keeps those that it was given. */
  decimals?: number;
  /** The last year that two digits can mean, where that is not the database's. */
  pivot?: number;
  choices?: Choice[];
}

/** What a field's value must pass. The header has no place for these, so NAME.pcfile keeps them. */
export interface FieldChecks {
  required?: boolean;
  noRepeats?: boolean;
  /** The short way to give a date type its form, or a choice its codes. Read them with `statedType`. */
  date?: string;
  choices?: string[];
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

export interface Field {
  name: string;
  /** Mask, constant and calculation, as the header has them. */
  rule: string;
  length: number;
  /** The 1-based screen cell of the first character; 0 when the header has no positions. */
  row: number;
  column: number;
  /** Cells shown; 0 shows the whole length. */
  window: number;
  /** Read it with `statedType` or `typeOf`, and set it with `withType`. */
  dataType?: FieldType;
  checks?: FieldChecks;
  /** The heading of the column that it was made from, where the name could not be that. NAME.pcfile keeps it. */
  heading?: string;
}

/** `plus3` has the `PCF+3` line, `plus` has positions without it, `classic` has lengths alone. */
export type Dialect = 'plus3' | 'plus' | 'classic';

export const DIALECT_NAMES: Record<Dialect, string> = {
  plus3: 'PC-File+ 3.0',
  plus: 'PC-File+ before 3.0',
  classic: 'PC-File III or earlier',
};

export interface Definition {
  dialect: Dialect;
  description: string;
  nextUnique: number;
  fields: Field[];
  /** The screen from row 3 down, without the bars that enclose each line in the file. */
  picture: string[];
}

/** A field with its place in the record. */
export interface StoredField extends Field {
  index: number;
  offset: number;
  numeric: boolean;
}

/** What people call the field. */
export function labelFor({ heading, name }: Pick<Field, 'name' | 'heading'>): string {
  return heading || name;
}

export type TypedField = Pick<Field, 'name' | 'dataType' | 'checks'>;

/** The type that someone has given the field. */
export function statedType({ dataType, checks }: TypedField): FieldType | undefined {
  if (checks?.date) return { kind: 'date', form: checks.date };
  return checks?.choices?.length
    ? { kind: 'choice', choices: checks.choices.map((code) => ({ code })) }
    : dataType;
}

/** To PC-File, such a field is numeric. */
function hasNumberSign({ name }: TypedField): boolean {
  return name.endsWith('#');
}

export function typeOf(field: TypedField): FieldType {
  return statedType(field) ?? { kind: hasNumberSign(field) ? 'number' : 'text' };
}

export function isNumeric(field: TypedField): boolean {
  const { kind } = typeOf(field);
  return kind === 'number' || (kind === 'choice' && hasNumberSign(field));
}

/** PC-File right-aligns its numeric fields, whatever type they have here. */
export function alignsRight(field: StoredField): boolean {
  return field.numeric || (hasNumberSign(field) && !isNumeric(field));
}

export function storedFields(fields: readonly Field[]): StoredField[] {
  let offset = 0;
  return fields.map((field, index) => {
    const stored = { ...field, index, offset, numeric: isNumeric(field) };
    offset += field.length;
    return stored;
  });
}

/** With the closing carriage return. */
export function recordLength(fields: readonly Pick<Field, 'length'>[]): number {
  return fields.reduce((sum, field) => sum + field.length, 1);
}

export function newField(name: string, length: number, rule = ''): Field {
  return { name, rule, length, row: 0, column: 0, window: 0 };
}

/** Without what is switched off; undefined if that is everything. */
export function activeChecks(checks: FieldChecks = {}): FieldChecks | undefined {
  const kept = Object.entries(checks).filter(([, value]) =>
    Array.isArray(value) ? value.length > 0 : value,
  );
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}
