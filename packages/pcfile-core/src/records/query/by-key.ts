import type { Database } from '../../database/database.ts';
import { PcFileError } from '../../errors.ts';
import type { StoredField } from '../../format/fields.ts';
import type { Job } from '../../job.ts';
import { findField } from '../../language/names.ts';
import type { ValueType } from '../../types/field-type.ts';
import { shortestSpelling, spellingCounts, sureKey } from './key-spelling.ts';
import { keyType } from './key-types.ts';

/** The fields that say which record is meant. */
export interface RecordKey {
  fields: StoredField[];
  /** Each field, with the type by which it compares. */
  typed: { field: StoredField; type: ValueType }[];
  /** Equal for records whose keys are surely the same. Undefined if all of the key is blank. */
  of(values: readonly string[]): string | undefined;
  /** Also equal for keys that differ only in how a number is spelt. */
  near(values: readonly string[]): string;
}

export async function recordKey(database: Database, names: readonly string[], job?: Job): Promise<RecordKey> {
  const fields = [...new Set(names.map((name) => findField(database.fields, name)))];
  if (fields.length === 0) throw new PcFileError('bad-value', 'Name at least one field to match records by.');
  const typed: RecordKey['typed'] = [];
  for (const field of fields) typed.push({ field, type: await keyType(database, field, job) });
  return {
    fields,
    typed,
    of(values) {
      const parts = typed.map(({ field, type }) => sureKey(values[field.index] ?? '', type));
      return parts.some(Boolean) ? JSON.stringify(parts) : undefined;
    },
    near: (values) =>
      JSON.stringify(
        typed.map(({ field, type }) => {
          const key = sureKey(values[field.index] ?? '', type);
          return spellingCounts(type) ? shortestSpelling(key) : key;
        }),
      ),
  };
}

/** The records of two sides that have one key. Either list can be empty, or hold several. */
export interface KeyMatch<Own, Other> {
  /** Undefined for the records whose key is blank, which match nothing. */
  key: string | undefined;
  /** Shared with the keys that nearly match it. */
  near: string;
  own: Own[];
  other: Other[];
}

/** Gathers records by their keys, in the order in which each key first occurs. */
export class KeyMatcher<Own, Other> {
  readonly #matches = new Map<string | undefined, KeyMatch<Own, Other>>();

  constructor(private readonly key: RecordKey) {}

  /** Where a record with these values belongs. */
  matchFor(values: readonly string[]): KeyMatch<Own, Other> {
    const key = this.key.of(values);
    const match = this.#matches.get(key) ?? { key, near: this.key.near(values), own: [], other: [] };
    this.#matches.set(key, match);
    return match;
  }

  get matches(): Iterable<KeyMatch<Own, Other>> {
    return this.#matches.values();
  }
}
