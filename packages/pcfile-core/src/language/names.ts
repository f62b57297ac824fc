import { type ErrorPlace, PcFileError } from '../errors.ts';
import { type Field, labelFor, type StoredField } from '../format/fields.ts';
import { quoted } from '../text.ts';

/** A name as an expression must write it. */
export function nameInExpression(name: string): string {
  return /^[\p{L}_#][\p{L}\d_#]*$/u.test(name) && name !== '#' ? name : `[${name}]`;
}

/** The heading of the field that `name` means, for showing a name that was stored. Any other text stays as it is. */
export function labelOfName(fields: readonly Pick<Field, 'name' | 'heading'>[], name: string): string {
  const field = fields.find((one) => one.name === name);
  return field ? labelFor(field) : name;
}

function commonLetters(a: string, b: string): number {
  const rest = [...b];
  const shared = [...a].filter((letter) => rest.includes(letter) && rest.splice(rest.indexOf(letter), 1));
  return shared.length / Math.max(a.length, b.length);
}

function matchingFields<F extends { name: string; heading?: string }>(
  fields: readonly F[],
  name: string,
): F[] {
  const wanted = name.trim().toUpperCase();
  const bare = wanted.replace(/(.)#$/, '$1');
  const begins = (own = '') => bare !== '' && own.toUpperCase().startsWith(bare);
  const tests: ((field: F) => boolean)[] = [
    (field) => field.name === name,
    (field) => field.heading === name,
    (field) => field.name.toUpperCase() === wanted,
    (field) => field.heading?.toUpperCase() === wanted,
    (field) => field.name.toUpperCase().replace(/(.)#$/, '$1') === bare,
    (field) => begins(field.name),
    (field) => begins(field.heading),
  ];
  for (const test of tests) {
    const found = fields.filter(test);
    if (found.length > 0) return found;
  }
  return [];
}

/** A field's heading, unless that would mean another field or cannot go in `[ ]`. Then its short name. */
export function fullestName<F extends Pick<Field, 'name' | 'heading'>>(
  field: F,
  fields: readonly F[],
): string {
  const { heading, name } = field;
  const usable = heading && !/[[\]]/.test(heading) && tryField(fields, heading)?.name === name;
  return usable ? heading : name;
}

export function fieldInFormula<F extends Pick<Field, 'name' | 'heading'>>(
  field: F,
  fields: readonly F[],
): string {
  return nameInExpression(fullestName(field, fields));
}

export function tryField<F extends { name: string }>(fields: readonly F[], name: string): F | undefined {
  const found = matchingFields(fields, name);
  return found.length === 1 ? found[0] : undefined;
}

/** By heading or short name, in any case, in `[ ]` or not. A unique beginning will do, but a whole name wins. */
export function findField(
  fields: readonly StoredField[],
  given: string,
  place: ErrorPlace = {},
): StoredField {
  const bracketed = /^\[.*\]$/.test(given) && !fields.some((field) => field.name === given);
  const name = bracketed ? given.slice(1, -1) : given;
  const [first, ...others] = matchingFields(fields, name);
  if (first && others.every((other) => other.name === first.name)) return first;
  const list = (some: readonly StoredField[]) =>
    some.map((field) => fieldInFormula(field, fields)).join(', ');
  if (first) {
    const why = `${quoted(name)} could be ${list([first, ...others])}. Type more of the name.`;
    throw new PcFileError('bad-expression', why, place);
  }
  const likeness = (field: StoredField) =>
    Math.max(
      ...[field.name, labelFor(field)].map((own) => commonLetters(own.toUpperCase(), name.toUpperCase())),
    );
  const [nearest] = fields.toSorted((a, b) => likeness(b) - likeness(a));
  let advice = place.position === undefined ? '' : ' Text goes in "quotes".';
  if (nearest && likeness(nearest) >= 0.6) advice = ` Did you mean ${fieldInFormula(nearest, fields)}?`;
  else if (nearest) advice += ` The fields are ${list(fields)}.`;
  throw new PcFileError('bad-expression', `There is no field ${quoted(name)}.${advice}`, place);
}

/** A field or a stretch of one. */
export interface FieldPart {
  field: StoredField;
  /** From the start of the record. */
  offset: number;
  length: number;
}

export function partOf(field: StoredField, start = 1, length = field.length, place?: ErrorPlace): FieldPart {
  if (start < 1 || start > field.length || length < 1) {
    const why = `${labelFor(field)} has characters 1 to ${field.length}; a part is FIELD,start,length.`;
    throw new PcFileError('bad-expression', why, place);
  }
  return { field, offset: field.offset + start - 1, length: Math.min(length, field.length - start + 1) };
}

/** `FIELD` or `FIELD,start,length`. */
export function findPart(fields: readonly StoredField[], text: string, place?: ErrorPlace): FieldPart {
  const part = /^(.+?) *, *(\d+) *, *(\d+) *$/.exec(text);
  if (!part) return partOf(findField(fields, text, place));
  return partOf(findField(fields, part[1] ?? '', place), Number(part[2]), Number(part[3]), place);
}

export function isWhole({ field, length }: FieldPart): boolean {
  return length === field.length;
}
