import type { CodePage } from '../format/code-page.ts';
import type { Field } from '../format/fields.ts';
import { STARTING_LENGTHS } from '../format/limits.ts';
import { leastLength } from '../language/checks.ts';
import { isNumeric, runsOn } from '../types/field-type.ts';

/** The length that a growing field begins with. */
export function startingLength(field: Field, page?: CodePage): number {
  const least = page ? leastLength(field, page) : 1;
  if (page && (field.dataType?.form || field.dataType?.choices)) return least;
  if (runsOn(field)) return STARTING_LENGTHS.note;
  return Math.max(least, isNumeric(field) ? STARTING_LENGTHS.number : STARTING_LENGTHS.text);
}
