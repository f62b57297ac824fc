import type { StoredField } from '../format/definition.ts';
import { dbfNames } from './dbf-format.ts';
import { uniqueNames } from './writer.ts';

/** For each column, the number of the field that it fills. */
export type Mapping = (number | undefined)[];

const loosely = (name: string) =>
  name
    .normalize('NFD')
    .toUpperCase()
    .replace(/[^\p{L}\d]/gu, '');

/** A column's name as a new field would get it. */
export function fieldNameFor(name: string, index: number, numeric: boolean): string {
  const stem = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/ß/g, 'ss')
    .replace(/\W+/g, '_')
    .replace(/^_+|_+$/g, '');
  const valid = /^[\w#]+$/.test(name) && !name.endsWith('#') ? name : stem;
  const named = valid.replace(/^(?=\d)/, '_') || `FIELD${index + 1}`;
  return numeric ? `${named.slice(0, 11)}#` : named.slice(0, 12).replace(/#$/, '_');
}

/** Pairs columns with fields by name: exactly if possible, else whatever the case, spacing or `#`. */
export function matchColumns(names: readonly string[], fields: readonly StoredField[]): Mapping {
  const own = fields.map(({ name }) => name);
  const [unique, short] = [uniqueNames(own), dbfNames(own)];
  // Our own dBASE export may have had to respell a name into another field's.
  if (names.join() === short.join()) return fields.map(({ index }) => index);
  const tests: ((name: string, field: StoredField, column: number) => boolean)[] = [
    (name, field) => name === field.name || name === unique[field.index],
    (name, field) => name.trim().toUpperCase() === field.name.toUpperCase(),
    (name, field) => name === short[field.index],
    (name, field) => loosely(name) !== '' && loosely(name) === loosely(field.name),
    (name, field, column) =>
      name.trim() !== '' && loosely(fieldNameFor(name, column, field.numeric)) === loosely(field.name),
  ];
  const mapping: Mapping = names.map(() => undefined);
  for (const test of tests) {
    names.forEach((name, column) => {
      mapping[column] ??= fields.find(
        (field) => !mapping.includes(field.index) && test(name, field, column),
      )?.index;
    });
  }
  return mapping;
}
