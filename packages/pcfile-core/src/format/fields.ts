import { hasNumberSign, isNumeric, runsOn, type TypedField } from '../types/field-type.ts';

export interface Field extends TypedField {
  /** Mask, constant and calculation, as the header has them. */
  rule: string;
  length: number;
  /** The 1-based screen cell of the first character; 0 when the header has no positions. */
  row: number;
  column: number;
  /** Cells shown; 0 shows the whole length. */
  window: number;
  /** The heading of the column that it was made from, where the name could not be that. NAME.pcfile keeps it. */
  heading?: string;
  /** Nobody chose its length, so it is widened whenever a value needs that. NAME.pcfile keeps this. */
  grows?: boolean;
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

/** Whether the field takes a value of any length, by growing. A note has no need to. */
export function isGrowing(field: Field): boolean {
  return field.grows === true && !runsOn(field);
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
