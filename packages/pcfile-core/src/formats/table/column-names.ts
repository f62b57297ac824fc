import { PcFileError } from '../../errors.ts';
import { labelFor, type StoredField } from '../../format/fields.ts';
import { asSeen, simplerForms } from '../../format/letters.ts';
import { nameProblem } from '../../screen/validate.ts';
import { at, quoted } from '../../text.ts';

/** For each column, the number of the field that it fills. */
export type Mapping = (number | undefined)[];

const loosely = (name: string) =>
  name
    .normalize('NFD')
    .toUpperCase()
    .replace(/[^\p{L}\d]/gu, '');

const pairsIn = (mapping: Mapping) => mapping.filter((field) => field !== undefined).length;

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

/** Gives each column that has no field yet the first free one that passes the test. */
function pair(
  mapping: Mapping,
  fields: readonly StoredField[],
  test: (column: number, field: StoredField) => boolean,
): Mapping {
  const free = fields.filter(({ index }) => !mapping.includes(index));
  return mapping.map((paired, column) => {
    const found = paired === undefined ? free.findIndex((field) => test(column, field)) : -1;
    return found < 0 ? paired : free.splice(found, 1)[0]?.index;
  });
}

/**
 * Pairs columns with fields. A column goes to the field that has its heading, and those of one heading go
 * in their order. What is left goes by name, whatever the case, spacing or `#`.
 */
export function matchColumns(written: readonly string[], fields: readonly StoredField[]): Mapping {
  const names = written.map(asSeen);
  const [labels, own] = [fields.map((field) => asSeen(labelFor(field))), fields.map(({ name }) => name)];
  const [unique, short] = [uniqueNames(own), dbfNames(own)];
  const none: Mapping = names.map(() => undefined);
  // An export spells all its names in one of these ways, and one way's name can be another field's in another.
  const exact = [labels, uniqueNames(labels), own, unique, short]
    .map((spelt) => pair(none, fields, (column, { index }) => names[column] === spelt[index]))
    .reduce((best, next) => (pairsIn(next) > pairsIn(best) ? next : best));
  if (pairsIn(exact) === Math.min(names.length, fields.length)) return exact;
  const cutNames = names.map((name, column) => loosely(fieldNameFor(name, column, true)));
  // Long names that begin alike would be cut to the same, and then only their order would decide.
  const unmistakable = (column: number) =>
    cutNames.indexOf(at(cutNames, column)) === cutNames.lastIndexOf(at(cutNames, column));
  const tests: ((name: string, field: StoredField, column: number) => boolean)[] = [
    (name, field) => name === labels[field.index],
    (name, field) => name === field.name || name === unique[field.index],
    (name, field) => name.toUpperCase() === field.name.toUpperCase(),
    (name, field) =>
      field.heading !== undefined && loosely(name) !== '' && loosely(name) === loosely(field.heading),
    (name, field) => name === short[field.index],
    (name, field) => loosely(name) !== '' && loosely(name) === loosely(field.name),
    (name, field, column) =>
      !field.heading &&
      (name === '' || unmistakable(column)) &&
      loosely(fieldNameFor(name, column, field.numeric)) === loosely(field.name),
    // A column without a heading is named after its number, with a digit more if a heading has that name.
    (name, field, column) =>
      name === '' && !field.heading && new RegExp(`^FIELD${column + 1}\\d#?$`).test(field.name),
  ];
  return tests.reduce(
    (mapping, test) => pair(mapping, fields, (column, field) => test(at(names, column), field, column)),
    exact,
  );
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
