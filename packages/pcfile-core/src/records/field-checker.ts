import type { Database } from '../database/database.ts';
import { scopeOf, typeFor } from '../database/expression-scope.ts';
import { fileOrder, type RecordVisitor, visitSlots } from '../database/scan.ts';
import { PcFileError } from '../errors.ts';
import { type StoredField, statedType } from '../format/fields.ts';
import { fieldText } from '../format/record.ts';
import type { Job } from '../job.ts';
import { comparable, problemAs } from '../language/checks.ts';
import { compileSelection } from '../language/selection.ts';
import type { Row } from '../language/value.ts';
import { at, quoted, trimBlanks } from '../text.ts';
import type { ValueType } from '../values/value-type.ts';

/** A check that a record fails. */
export interface Breach {
  field: StoredField;
  message: string;
}

/** How many records hold each value, for each field that takes no repeats. */
export type ValueCounts = Map<StoredField, Map<string, number>>;

function bump(counts: Map<string, number> | undefined, value: string, by: number): void {
  counts?.set(value, (counts.get(value) ?? 0) + by);
}

/** Reads the records, if any of `fields` takes no repeats. */
export async function countValues(
  database: Database,
  fields = database.fields,
  job?: Job,
): Promise<ValueCounts> {
  const counts: ValueCounts = new Map(
    fields.filter(({ checks }) => checks?.noRepeats).map((field) => [field, new Map()]),
  );
  const counted = [...counts].map(([field, values]) => ({ field, values, type: typeFor(database, field) }));
  const count: RecordVisitor = (bytes, start) => {
    for (const { field, values, type } of counted)
      bump(values, comparable(fieldText(bytes, start, field, database.page), type), 1);
  };
  if (counts.size > 0) await visitSlots(database, fileOrder(database), count, job, 'Checking');
  return counts;
}

/** Applies the fields' checks to one record after another, each of which counts for those after it. */
export class FieldChecker {
  /** Checks that cannot be used, and so have no effect. */
  readonly problems: string[] = [];
  readonly #tests = new Map<StoredField, (row: Row) => boolean>();
  readonly #checked: StoredField[];
  readonly #types: ValueType[];

  constructor(
    private readonly database: Database,
    private readonly counts: ValueCounts = new Map(),
  ) {
    const { fields, contents } = database;
    this.#checked = fields.filter((field) => field.checks || (statedType(field)?.kind ?? 'text') !== 'text');
    this.#types = fields.map((field) => typeFor(database, field));
    for (const name of Object.keys({ ...contents.settings.checks, ...contents.settings.types })) {
      if (!fields.some((field) => field.name === name))
        this.problems.push(`There are checks for ${name}, but no such field.`);
    }
    for (const field of this.#checked) {
      const text = field.checks?.test;
      try {
        if (text) this.#tests.set(field, compileSelection({ kind: 'expression', text }, scopeOf(database)));
      } catch (error) {
        if (!(error instanceof PcFileError)) throw error;
        this.problems.push(`${field.name} is not tested. ${error.message}`);
      }
    }
  }

  get idle(): boolean {
    return this.#checked.length === 0;
  }

  #problem(field: StoredField, text: string, row: Row): string | undefined {
    const { name, checks } = field;
    const type = at(this.#types, field.index);
    const problem = problemAs(type, field, text);
    if (problem || text === '') return problem;
    if (this.counts.get(field)?.get(comparable(text, type)))
      return `${name}: another record has ${quoted(text)}.`;
    if (this.#tests.get(field)?.(row) ?? true) return undefined;
    return `${name}: ${checks?.message || `${quoted(text)} fails the test ${checks?.test}`}`;
  }

  /** With `old`, a value that has not changed is not judged. */
  breaches(record: Uint8Array, place: number, old?: Uint8Array): Breach[] {
    const textIn = (bytes: Uint8Array, field: StoredField) =>
      trimBlanks(fieldText(bytes, 0, field, this.database.page));
    return this.#checked.flatMap((field) => {
      const [text, was] = [textIn(record, field), old && textIn(old, field)];
      if (text === was) return [];
      const [counts, type] = [this.counts.get(field), at(this.#types, field.index)];
      if (was) bump(counts, comparable(was, type), -1);
      const message = this.#problem(field, text, { bytes: record, start: 0, place });
      if (counts) bump(counts, comparable(text, type), 1);
      return message ? [{ field, message }] : [];
    });
  }

  enforce(record: Uint8Array, place: number, old?: Uint8Array): void {
    const [breach] = this.breaches(record, place, old);
    if (breach) throw new PcFileError('bad-value', breach.message, { field: breach.field.index });
  }
}
