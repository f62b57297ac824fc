import type { Database } from '../../database/database.ts';
import { PcFileError } from '../../errors.ts';
import type { StoredField } from '../../format/fields.ts';
import { fieldText } from '../../format/record.ts';
import { trimBlanks } from '../../text.ts';
import { runsOn } from '../../types/field-type.ts';
import { EntryRules, type Layout } from './entry-rules.ts';
import { FieldChecker } from './field-checker.ts';

/** A calculated field that does not hold what its calculation gives. */
export interface Stale {
  field: StoredField;
  before: string;
  after: string;
}

interface Recalculation {
  record: Uint8Array;
  stale: Stale[];
  failure?: PcFileError;
  /** The first field whose formula has no value. */
  blank?: StoredField;
}

/** Works some fields' calculations out afresh, as saving a record would. It changes nothing that it is given. */
export function recalculator(
  database: Database,
  wanted: (field: StoredField) => boolean,
  layout: Layout = database,
) {
  const rules = new EntryRules(database, 'modify', new Date(), layout);
  const checker = new FieldChecker(database, new Map(), layout);
  const own = layout.fields.filter((field) => rules.isCalculated(field) && !runsOn(field) && wanted(field));
  const others = new Set(layout.fields.filter((field) => !own.includes(field)));
  return (old: Uint8Array, place: number): Recalculation => {
    if (own.length === 0) return { record: old, stale: [] };
    const record = Uint8Array.from(old);
    let blank: StoredField | undefined;
    const leftBlank = (field: StoredField) => {
      blank ??= field;
    };
    try {
      rules.calculate(record, place, { skip: others, leftBlank });
    } catch (error) {
      if (!(error instanceof PcFileError)) throw error;
      return { record: old, stale: [], failure: error };
    }
    checker.clearSkipped(record, place, (field) => !others.has(field));
    const stale = own.flatMap((field) => {
      const text = (bytes: Uint8Array) => trimBlanks(fieldText(bytes, 0, field, layout.page));
      return text(old) === text(record) ? [] : { field, before: text(old), after: text(record) };
    });
    return { record, stale, blank };
  };
}
