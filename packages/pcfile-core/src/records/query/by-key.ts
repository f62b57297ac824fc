import type { Database } from '../../database/database.ts';
import { typeFor } from '../../database/expression-scope.ts';
import { PcFileError } from '../../errors.ts';
import type { StoredField } from '../../format/fields.ts';
import { findField } from '../../language/names.ts';
import { shortestSpelling, spellingCounts, sureKey } from './key-spelling.ts';

/** The fields that say which record is meant. */
export interface RecordKey {
  fields: StoredField[];
  /** Equal for records whose keys are surely the same. Undefined if all of the key is blank. */
  of(values: readonly string[]): string | undefined;
  /** Also equal for keys that differ only in how a number is spelt. */
  near(values: readonly string[]): string;
}

export function recordKey(database: Database, names: readonly string[]): RecordKey {
  const fields = [...new Set(names.map((name) => findField(database.fields, name)))];
  if (fields.length === 0) throw new PcFileError('bad-value', 'Name at least one field to match records by.');
  const typed = fields.map((field) => ({ index: field.index, type: typeFor(database, field) }));
  return {
    fields,
    of(values) {
      const parts = typed.map(({ index, type }) => sureKey(values[index] ?? '', type));
      return parts.some(Boolean) ? JSON.stringify(parts) : undefined;
    },
    near: (values) =>
      JSON.stringify(
        typed.map(({ index, type }) => {
          const key = sureKey(values[index] ?? '', type);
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
