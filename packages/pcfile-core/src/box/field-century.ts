import type { Database } from '../database/database.ts';
import { pivotOf } from '../database/field-types.ts';
import type { Field } from '../format/fields.ts';
import { type Century, hasShortYear, valuesInWords } from '../types/century.ts';
import type { FieldCentury } from './manifest.ts';

const upTo = (lastYear: number, why: string) => ({ firstYear: lastYear - 99, lastYear, why });

/** What the manifest says of a field's two-digit years. `suggested` is for a field without a type. */
export function fieldCentury(
  database: Database,
  { dataType }: Field,
  suggested?: Century,
): FieldCentury | undefined {
  if (dataType && hasShortYear(dataType))
    return dataType.pivot === undefined
      ? upTo(pivotOf(database), "The field's type names no last year, so it is the database's.")
      : upTo(dataType.pivot, "The field's type says so.");
  if (!suggested?.doubtful) return suggested && upTo(suggested.pivot, suggested.why);
  const { doubtful, pivots } = suggested;
  const ways = [pivots.past, pivots.future].map((pivot) => valuesInWords(doubtful.slice(0, 1), pivot));
  return { why: `Nothing shows whether ${ways.join(' or ')}. The text is kept as it is.` };
}
