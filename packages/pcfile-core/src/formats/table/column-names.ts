import { PcFileError } from '../../errors.ts';
import type { StoredField } from '../../format/fields.ts';
import { simplerForms } from '../../format/letters.ts';
import { nameProblem } from '../../screen/validate.ts';
import { at, quoted } from '../../text.ts';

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
    .replace(/\p{L}/gu, (letter) => simplerForms(letter).at(-1) ?? letter)
    .replace(/\W+/g, '_')
    .replace(/^_+|_+$/g, '');
  const valid = /^[\w#]+$/.test(name) && !name.endsWith('#') ? name : stem;
  const named = valid.replace(/^(?=\d)/, '_') || `FIELD${index + 1}`;
  return numeric ? `${named.slice(0, 11)}#` : named.slice(0, 12).replace(/#$/, '_');
}

/** A name as someone wrote it. One that PC-File cannot use becomes the heading of a short one that is not `taken`. */
export function namedAsWritten(
  written: string,
  index: number,
  taken: readonly string[],
): { name: string; heading?: string } {
  if (!nameProblem(written) || !/[\p{L}\d]/u.test(written)) return { name: written };
  const heading = written.replace(/ *#$/, '');
  const short = fieldNameFor(heading, index, heading !== written);
  return { name: at(uniqueNames([...taken, short], 12), taken.length), heading };
}

/** Pairs columns with fields by heading or name: exactly if possible, else whatever the case, spacing or `#`. */
export function matchColumns(names: readonly string[], fields: readonly StoredField[]): Mapping {
  const own = fields.map(({ name }) => name);
  if (names.join('\n') === own.join('\n') && !fields.some(({ heading }) => heading))
    return fields.map(({ index }) => index);
  const [unique, short] = [uniqueNames(own), dbfNames(own)];
  // Our own dBASE export may have had to respell a name into another field's.
  if (names.join() === short.join()) return fields.map(({ index }) => index);
  const cutNames = names.map((name, column) => loosely(fieldNameFor(name, column, true)));
  // Long names that begin alike would be cut to the same, and then only their order would decide.
  const unmistakable = (column: number) =>
    cutNames.indexOf(at(cutNames, column)) === cutNames.lastIndexOf(at(cutNames, column));
  const tests: ((name: string, field: StoredField, column: number) => boolean)[] = [
    (name, field) => name === field.heading,
    (name, field) => name === field.name || name === unique[field.index],
    (name, field) => name.trim().toUpperCase() === field.name.toUpperCase(),
    (name, field) =>
      field.heading !== undefined && loosely(name) !== '' && loosely(name) === loosely(field.heading),
    (name, field) => name === short[field.index],
    (name, field) => loosely(name) !== '' && loosely(name) === loosely(field.name),
    (name, field, column) =>
      !field.heading &&
      unmistakable(column) &&
      loosely(fieldNameFor(name, column, field.numeric)) === loosely(field.name),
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

/** Makes repeated names differ, within `most` characters. */
export function uniqueNames(names: readonly string[], most = Infinity): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const [, stem = '', mark = ''] = /^(.*?)(#?)$/s.exec(name) ?? [];
    let unique = stem.slice(0, most - mark.length) + mark;
    for (let n = 2; taken.has(unique.toUpperCase()); n++) {
      unique = stem.slice(0, most - mark.length - String(n).length) + n + mark;
    }
    taken.add(unique.toUpperCase());
    return unique;
  });
}

/** Up to ten capitals, digits and underscores, beginning with a letter. */
export function dbfNames(names: readonly string[]): string[] {
  const plain = (name: string) =>
    name
      .normalize('NFD')
      .toUpperCase()
      .replace(/[^\w ]/g, '')
      .trim()
      .replace(/ +/g, '_')
      .replace(/^(?![A-Z])/, 'F');
  return uniqueNames(names.map(plain), 10);
}

/** The columns that `--fields` names: by heading, by the field name that one would get, by number, or as a range such as 1-20. */
export function columnsNamed(wanted: readonly string[], names: readonly string[]): number[] {
  const columns = wanted.flatMap((given) => {
    const text = given.replace(/^\[(.*)\]$/s, '$1');
    const tests = [
      (name: string) => name === text,
      (name: string) => name.toUpperCase() === text.toUpperCase(),
      (name: string, i: number) => loosely(fieldNameFor(name, i, false)) === loosely(text),
    ];
    const named = tests.map((test) => names.findIndex(test)).find((column) => column >= 0);
    if (named !== undefined) return [named];
    const [, first = 0, last = first] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
    if (Number(first) >= 1 && Number(last) >= Number(first) && Number(last) <= names.length)
      return [...names.keys()].slice(Number(first) - 1, Number(last));
    throw new PcFileError(
      'bad-value',
      `There is no column ${quoted(text)}. Give a heading, or a number from 1 to ${names.length}.`,
    );
  });
  return [...new Set(columns)];
}
