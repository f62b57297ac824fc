import type { Database } from '../../database/database.ts';
import { scopeOf, typeFor } from '../../database/expression-scope.ts';
import { fileOrder, type RecordVisitor, visitSlots } from '../../database/scan.ts';
import { PcFileError } from '../../errors.ts';
import { labelFor, type StoredField } from '../../format/fields.ts';
import { BLANK, fieldText } from '../../format/record.ts';
import type { Job } from '../../job.ts';
import { comparable, describeRange, outOfRange, problemAs } from '../../language/checks.ts';
import { tryField } from '../../language/names.ts';
import { referencesIn } from '../../language/references.ts';
import { compileSelection } from '../../language/selection.ts';
import type { Row, Scope } from '../../language/value.ts';
import { at, quoted, trimBlanks } from '../../text.ts';
import type { ValueType } from '../../types/field-type.ts';
import type { Layout } from './entry-rules.ts';

/** A check that a record fails. */
export interface Breach {
  field: StoredField;
  message: string;
  rule?: 'type' | 'required' | 'repeat' | 'range' | 'test' | 'skip';
  /** The record can be stored all the same. */
  warning?: boolean;
  /** The last field, in the form's order, that the rule depends on. */
  lastField?: number;
}

/** Where a record's notes go on: in the `notes` that a change brings, and else in those stored for its `slot`. */
type NoteSource = Pick<Row, 'slot' | 'notes'>;

/** A test or a skip, with the fields that it names. */
interface Condition {
  holds(row: Row): boolean;
  names: StoredField[];
}

function compileCondition(text: string, scope: Scope): Condition {
  const names = referencesIn(text).flatMap(
    (node) => (node.kind === 'name' && tryField(scope.fields, node.text)) || [],
  );
  return { holds: compileSelection({ kind: 'expression', text }, scope), names };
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
  const count: RecordVisitor = (bytes, start, slot) => {
    for (const { field, values, type } of counted)
      bump(values, comparable(database.notes.text(field, slot, bytes, start), type), 1);
  };
  if (counts.size > 0) await visitSlots(database, fileOrder(database), count, job, 'Checking');
  return counts;
}

/** Applies the fields' checks to one record after another, each of which counts for those after it. */
export class FieldChecker {
  /** Checks that cannot be used, and so have no effect. */
  readonly problems: string[] = [];
  readonly #tests = new Map<StoredField, Condition>();
  readonly #skips = new Map<StoredField, Condition>();
  readonly #checked: StoredField[];
  readonly #types: ValueType[];

  constructor(
    private readonly database: Database,
    private readonly counts: ValueCounts = new Map(),
    private readonly layout: Layout = database,
  ) {
    const [{ fields, page }, { contents }] = [layout, database];
    this.#checked = fields.filter((field) => field.checks || (field.dataType?.kind ?? 'text') !== 'text');
    this.#types = fields.map((field) => typeFor(database, field));
    for (const name of Object.keys({ ...contents.settings.checks, ...contents.settings.types })) {
      if (!fields.some((field) => field.name === name))
        this.problems.push(`There are checks for ${name}, but no such field.`);
    }
    const scope = this.#checked.length > 0 ? { ...scopeOf(database), fields, page } : undefined;
    const compile = (
      into: Map<StoredField, Condition>,
      field: StoredField,
      text: string | undefined,
      not: string,
    ) => {
      try {
        if (text && scope) into.set(field, compileCondition(text, scope));
      } catch (error) {
        if (!(error instanceof PcFileError)) throw error;
        this.problems.push(`${labelFor(field)} is ${not}. ${error.message}`);
      }
    };
    for (const field of this.#checked) {
      compile(this.#tests, field, field.checks?.test, 'not tested');
      compile(this.#skips, field, field.checks?.skipIf, 'never skipped');
    }
  }

  /** For a record that is being deleted: its values are free for others. */
  release(record: Uint8Array, slot: number): void {
    const row = this.#row(record, 0, { slot });
    for (const [field, counts] of this.counts)
      bump(counts, comparable(this.#text(row, field), at(this.#types, field.index)), -1);
  }

  get idle(): boolean {
    return this.#checked.length === 0;
  }

  /** A record with its notes whole. `stored` is what its slot holds. */
  #row(bytes: Uint8Array, place: number, { slot, notes = [] }: NoteSource, stored = bytes): Row {
    const row = { bytes, start: 0, place, notes };
    if (slot === undefined || this.database.notes.keys.size === 0) return row;
    const kept = this.database.fields.flatMap((field) => {
      const replaced = notes.some((note) => note.field === field.index);
      const text = replaced ? undefined : this.database.notes.beyond(field, slot, stored);
      return text ? { field: field.index, text } : [];
    });
    return { ...row, notes: [...notes, ...kept] };
  }

  #text({ bytes, notes }: Row, field: StoredField): string {
    const note = notes?.find((one) => one.field === field.index)?.text;
    return trimBlanks(note || fieldText(bytes, 0, field, this.layout.page));
  }

  /** The fields that are passed over. Each counts as blank for the skips after it. */
  skipped(record: Uint8Array, place: number, notes?: Row['notes']): StoredField[] {
    if (this.#skips.size === 0) return [];
    const row = { bytes: Uint8Array.from(record), start: 0, place, notes };
    return [...this.#skips].flatMap(([field, { holds }]) => {
      if (!holds(row)) return [];
      row.bytes.fill(BLANK, field.offset, field.offset + field.length);
      return field;
    });
  }

  /** Blanks the skipped fields whose values nobody gave, such as defaults and calculations. */
  clearSkipped(
    record: Uint8Array,
    place: number,
    filledItself: (field: StoredField) => boolean,
    source: NoteSource = {},
    old?: Uint8Array,
  ): void {
    if (this.#skips.size === 0) return;
    const { notes } = this.#row(record, place, source, old);
    for (const { offset, length } of this.skipped(record, place, notes).filter(filledItself))
      record.fill(BLANK, offset, offset + length);
  }

  #ofValue(field: StoredField, text: string): Omit<Breach, 'field'> | undefined {
    const { checks = {} } = field;
    const name = labelFor(field);
    const type = at(this.#types, field.index);
    if (text !== '' && type.isMissing(text)) return undefined;
    const message = problemAs(type, field, text);
    if (message || text === '') return message ? { rule: text ? 'type' : 'required', message } : undefined;
    if (this.counts.get(field)?.get(comparable(text, type)))
      return { rule: 'repeat', message: `${name}: another record has ${quoted(text)}.` };
    if (!outOfRange(type, checks, text)) return undefined;
    const range = describeRange(type, checks);
    return { rule: 'range', message: `${name}: ${quoted(text)} is not ${range}.`, warning: checks.warns };
  }

  #ofTest(
    field: StoredField,
    text: string,
    row: Row,
    skipped: StoredField[],
  ): Omit<Breach, 'field'> | undefined {
    const test = this.#tests.get(field);
    const unanswered = (one: StoredField) => {
      const own = this.#text(row, one);
      return skipped.includes(one) || (own !== '' && at(this.#types, one.index).isMissing(own));
    };
    if (!test || text === '' || test.holds(row) || [field, ...test.names].some(unanswered)) return undefined;
    const { message, test: source, warns } = field.checks ?? {};
    return {
      rule: 'test',
      message: `${labelFor(field)}: ${message || `${quoted(text)} fails the test ${source}`}`,
      warning: warns,
      lastField: Math.max(field.index, ...test.names.map(({ index }) => index)),
    };
  }

  /** With `old`, a rule is judged only if a field that it depends on has changed. */
  breaches(record: Uint8Array, place: number, old?: Uint8Array, source: NoteSource = {}): Breach[] {
    const row = this.#row(record, place, source, old);
    const before = old && this.#row(old, place, { slot: source.slot });
    const changed = (field: StoredField) => !before || this.#text(row, field) !== this.#text(before, field);
    const [skipped, wereSkipped] = [
      this.skipped(record, place, row.notes),
      before ? this.skipped(before.bytes, place, before.notes) : [],
    ];
    return this.#checked.flatMap((field): Breach[] => {
      const fresh = changed(field) || skipped.includes(field) !== wereSkipped.includes(field);
      if (!fresh && !this.#tests.get(field)?.names.some(changed)) return [];
      const [text, counts, type] = [
        this.#text(row, field),
        this.counts.get(field),
        at(this.#types, field.index),
      ];
      if (counts && before) bump(counts, comparable(this.#text(before, field), type), -1);
      const ofValue = fresh ? this.#ofValue(field, text) : undefined;
      if (counts) bump(counts, comparable(text, type), 1);
      if (skipped.includes(field)) {
        const message = `${labelFor(field)} is skipped when ${field.checks?.skipIf}, so it cannot hold ${quoted(text)}.`;
        return fresh && text !== '' ? [{ field, rule: 'skip', message }] : [];
      }
      const found = ofValue ?? this.#ofTest(field, text, row, skipped);
      return found ? [{ field, ...found }] : [];
    });
  }

  /** Refuses a record that breaks a rule. Gives the warnings of one that does not. */
  enforce(record: Uint8Array, place: number, old?: Uint8Array, source?: NoteSource): string[] {
    const found = this.breaches(record, place, old, source);
    const breach = found.find(({ warning }) => !warning);
    if (breach) throw new PcFileError('bad-value', breach.message, { field: breach.field.index });
    return found.map(({ message }) => message);
  }
}
