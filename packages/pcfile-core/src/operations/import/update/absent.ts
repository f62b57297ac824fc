import type { Database } from '../../../database/database.ts';
import { sameBytes } from '../../../disk/io.ts';
import { PcFileError } from '../../../errors.ts';
import { labelFor, type StoredField } from '../../../format/fields.ts';
import { DELETED_MARK } from '../../../format/record.ts';
import { typedFields } from '../../../records/edit/edit-record.ts';
import { EntryRules } from '../../../records/rules/entry-rules.ts';
import type { FieldChecker } from '../../../records/rules/field-checker.ts';
import { reviser } from '../../../records/rules/revise.ts';
import { at, grouped } from '../../../text.ts';
import { runsOn } from '../../../types/field-type.ts';
import type { UpdateOptions } from './update-report.ts';

/** What becomes of the records that the file lacks. */
export interface AbsentFate {
  /** The field that gets the mark. */
  marks?: StoredField;
  /** The record once it is marked or deleted. Undefined if it stays as it is. */
  of(old: Uint8Array, place: number): Uint8Array | undefined;
}

export function absentFate(
  database: Database,
  { absent = 'keep' }: UpdateOptions,
  keys: readonly StoredField[],
  checker: Pick<FieldChecker, 'enforce'>,
): AbsentFate {
  if (absent === 'keep') return { of: () => undefined };
  if (absent === 'delete') return { of: (old) => old.slice().fill(DELETED_MARK, 0, 1) };
  const rules = new EntryRules(database, 'modify');
  const [field, value] = at([...typedFields(database, rules, [[absent.field, absent.value]])], 0);
  const unfit = keys.includes(field)
    ? 'the key'
    : runsOn(field)
      ? 'a note'
      : rules.isCalculated(field) && 'calculated';
  if (unfit)
    throw new PcFileError('bad-value', `${labelFor(field)} is ${unfit}, and cannot mark the absent records.`);
  const revise = reviser(database);
  return {
    marks: field,
    of(old, place) {
      const record = old.slice();
      rules.store(record, field, value);
      if (sameBytes(record, old)) return undefined;
      try {
        revise?.(record, place, [field]);
        checker.enforce(record, place, old);
      } catch (error) {
        if (!(error instanceof PcFileError)) throw error;
        throw new PcFileError(error.code, `Record ${grouped(place)} cannot be marked. ${error.message}`);
      }
      return record;
    },
  };
}
