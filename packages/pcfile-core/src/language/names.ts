import { type ErrorPlace, PcFileError } from '../errors.ts';
import type { StoredField } from '../format/fields.ts';
import { quoted } from '../text.ts';

/** A name as an expression must write it. */
export function nameInExpression(name: string): string {
  return /^[\p{L}_#][\p{L}\d_#]*$/u.test(name) && name !== '#' ? name : `[${name}]`;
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
  const tests = [
    (own: string) => own === name,
    (own: string) => own.toUpperCase() === wanted,
    (own: string) => own.toUpperCase().replace(/(.)#$/, '$1') === bare,
    (own: string) => bare !== '' && own.toUpperCase().startsWith(bare),
  ];
  const byName = tests
    .map((test) => fields.filter((field) => test(field.name)))
    .find((found) => found.length);
  return byName ?? fields.filter(({ heading }) => heading?.toUpperCase() === wanted);
}

export function tryField<F extends { name: string }>(fields: readonly F[], name: string): F | undefined {
  const found = matchingFields(fields, name);
  return found.length === 1 ? found[0] : undefined;
}

/** In any case, with or without its `#`, by any unique beginning, in `[ ]`, or by its heading. An exact name wins. */
export function findField(
  fields: readonly StoredField[],
  given: string,
  place: ErrorPlace = {},
): StoredField {
  const bracketed = /^\[.*\]$/.test(given) && !fields.some((field) => field.name === given);
  const name = bracketed ? given.slice(1, -1) : given;
  const [first, ...others] = matchingFields(fields, name);
  if (first && others.every((other) => other.name === first.name)) return first;
  const list = (some: readonly StoredField[]) => some.map((field) => nameInExpression(field.name)).join(', ');
  if (first) {
    const why = `${quoted(name)} could be ${list([first, ...others])}. Type more of the name.`;
    throw new PcFileError('bad-expression', why, place);
  }
  const likeness = (field: StoredField) => commonLetters(field.name.toUpperCase(), name.toUpperCase());
  const [nearest] = fields.toSorted((a, b) => likeness(b) - likeness(a));
  let advice = place.position === undefined ? '' : ' Text goes in "quotes".';
  if (nearest && likeness(nearest) >= 0.6) advice = ` Did you mean ${nameInExpression(nearest.name)}?`;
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
    const why = `${field.name} has characters 1 to ${field.length}; a part is FIELD,start,length.`;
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
