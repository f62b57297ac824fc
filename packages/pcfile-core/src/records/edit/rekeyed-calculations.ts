import type { Database } from '../../database/database.ts';
import { isNamed, scopeOf } from '../../database/expression-scope.ts';
import { PcFileError } from '../../errors.ts';
import { DELETED_MARK, exportedText } from '../../format/record.ts';
import { findField } from '../../language/names.ts';
import type { Scope } from '../../language/value.ts';
import { trimBlanks } from '../../text.ts';
import { EntryRules } from '../rules/entry-rules.ts';
import type { PendingRecords } from './pending-records.ts';

/** Lookups from `other`, which see `database` as it will be once its `pending` records are saved. */
function lookupAhead(other: Database, database: Database, pending: PendingRecords): Scope['lookup'] {
  const { lookup } = scopeOf(other);
  if (!lookup || other.files.folder !== database.files.folder) return lookup;
  return (name, keyName, answerName) => {
    const saved = lookup(name, keyName, answerName);
    if (!isNamed(database, name)) return saved;
    const { fields, page } = database;
    const [key, answer] = [findField(fields, keyName), findField(fields, answerName)];
    const answers = new Map<string, string>();
    pending.visit((bytes, start) => {
      const text = trimBlanks(exportedText(bytes, start, key, page)).toUpperCase();
      if (bytes[start] !== DELETED_MARK) answers.set(text, exportedText(bytes, start, answer, page));
    });
    return { ...saved, answer: (text) => answers.get(text.toUpperCase()) ?? saved.answer(text) };
  };
}

/**
 * Gives what reruns the calculations of a record of `other` that follows a key of `database`. Only results that the
 * new key changes are stored, so that a price that was looked up long ago stays as it was.
 */
export function rekeyedCalculations(other: Database, database: Database, pending: PendingRecords) {
  const now = new Date();
  const before = new EntryRules(other, 'modify', now);
  const after = new EntryRules(other, 'modify', now, other, lookupAhead(other, database, pending));
  const calculated = other.fields.filter((field) => before.isCalculated(field));
  return (record: Uint8Array, old: Uint8Array, place: number): void => {
    if (calculated.length === 0) return;
    const [withOldKey, withNewKey] = [Buffer.from(old), Buffer.from(record)];
    try {
      before.calculate(withOldKey, place);
    } catch (error) {
      // A calculation that failed already is no reason to keep the old key.
      if (error instanceof PcFileError && error.code === 'bad-value') return;
      throw error;
    }
    after.calculate(withNewKey, place);
    for (const { offset, length } of calculated) {
      const result = withNewKey.subarray(offset, offset + length);
      if (!result.equals(withOldKey.subarray(offset, offset + length))) record.set(result, offset);
    }
  };
}
