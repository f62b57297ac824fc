import type { Database } from '../../database/database.ts';
import type { StoredField } from '../../format/fields.ts';
import type { Note } from '../../format/note.ts';
import { runsOn } from '../../types/field-type.ts';
import { EntryRules } from './entry-rules.ts';
import { FieldChecker } from './field-checker.ts';

/** Does to a changed record what saving it would: date stamps, calculations and skips. The `given` fields stay. */
export type Reviser = (
  record: Uint8Array,
  place: number,
  given: readonly StoredField[],
  notes?: readonly Note[],
) => void;

/** Undefined for a database that has no such rules. */
export function reviser(database: Database): Reviser | undefined {
  const rules = new EntryRules(database, 'modify');
  const checker = new FieldChecker(database);
  // Only a date or time stamp overwrites what a field holds already.
  const stamps = database.fields.flatMap((field) => {
    const value = rules.ruleOf(field).automatic && !runsOn(field) && rules.startingValue(field, ' ');
    return value ? { field, value } : [];
  });
  if (stamps.length === 0 && !database.fields.some((field) => rules.isCalculated(field))) return undefined;
  return (record, place, given, notes) => {
    for (const { field, value } of stamps) if (!given.includes(field)) rules.store(record, field, value);
    rules.calculate(record, place, { notes, skip: new Set(given) });
    checker.clearSkipped(record, place, (field) => rules.isCalculated(field) && !given.includes(field), {
      notes,
    });
  };
}
