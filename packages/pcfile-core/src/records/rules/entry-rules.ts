import { nextNumber, numberIn } from '../../database/automatic-numbers.ts';
import type { Database } from '../../database/database.ts';
import { pivotOf, scopeOf, typeFor } from '../../database/expression-scope.ts';
import { messageOf, PcFileError } from '../../errors.ts';
import { labelFor, type StoredField } from '../../format/fields.ts';
import type { Note } from '../../format/note.ts';
import { fieldText, storeField } from '../../format/record.ts';
import { entryReader } from '../../language/entered-value.ts';
import {
  type ActiveRule,
  appliedRule,
  clockValue,
  defaultFormula,
  type Mode,
  parseRules,
} from '../../language/field-rules.ts';
import { describeMask, refusedCharacter } from '../../language/masks.ts';
import { tryField } from '../../language/names.ts';
import { referencesIn } from '../../language/references.ts';
import type { Scope } from '../../language/value.ts';
import { at, grouped, quoted, trimBlanks } from '../../text.ts';
import { clockIn } from '../../types/clock.ts';
import type { ValueType } from '../../types/field-type.ts';
import { calculationOrder } from './calculation-order.ts';
import { compileResult, type FieldResult } from './field-result.ts';
import { notesInChange } from './notes-in-change.ts';

const lastAdded = new WeakMap<Database, { layout: string; page: number; record: Uint8Array }>();

export function rememberAdded(database: Database, record: Uint8Array): void {
  lastAdded.set(database, { layout: database.layout, page: database.page.number, record });
}

/** The last record added here, else the last in the file. */
export function previousRecord(database: Database): Uint8Array | undefined {
  const added = lastAdded.get(database);
  if (added?.layout === database.layout && added.page === database.page.number) return added.record;
  const slot = database.contents.inventory.deleted.lastIndexOf(0);
  return slot < 0 ? undefined : database.readSlot(slot);
}

export function blankNotice(field: StoredField, place: number): string {
  return `${labelFor(field)} is left blank where its formula has no value, as in record ${grouped(place)}.`;
}

/** How records are laid out: as a database has them, or as a new definition would. */
export type Layout = Pick<Database, 'fields' | 'page'>;

interface Calculating {
  /** The notes that the change brings. */
  notes?: readonly Note[];
  skip?: ReadonlySet<StoredField>;
  leftBlank?(field: StoredField): void;
}

/** Masks, automatic values, constants and calculations, ready to apply to records. */
export class EntryRules {
  readonly rules: ActiveRule[];
  /** Rules that cannot be used, and so have no effect. */
  readonly problems: string[];
  readonly #calculations = new Map<StoredField, FieldResult>();
  readonly #defaults = new Set<StoredField>();
  readonly #toldOf = new Set<StoredField>();
  readonly #scope: Scope;
  readonly #types: ValueType[];
  readonly #readers: ReturnType<typeof entryReader>[];
  #nextUnique?: number;

  constructor(
    private readonly database: Database,
    readonly mode: Mode,
    now = new Date(),
    layout: Layout = database,
    lookup?: Scope['lookup'],
  ) {
    const parsed = parseRules(layout.fields);
    this.#scope = { ...scopeOf(database, now), fields: layout.fields, page: layout.page };
    this.#scope.note = notesInChange(database, mode === 'modify');
    if (lookup) this.#scope.lookup = lookup;
    this.rules = parsed.map((rule) => appliedRule(rule, mode));
    this.#types = layout.fields.map((field) => typeFor(database, field));
    const circumstances = { pivot: pivotOf(database, now), now };
    this.#readers = layout.fields.map((field) =>
      entryReader(field, this.ruleOf(field).ranges, layout.page, circumstances),
    );
    this.problems = parsed.flatMap((rule) => rule.problem ?? []);
    const { order, circles } = calculationOrder(layout.fields);
    for (const field of order) {
      const { calculation, language } = this.ruleOf(field);
      try {
        const circle = circles.get(field);
        if (circle) throw new PcFileError('bad-expression', circle);
        if (!calculation) continue;
        const isDefault = defaultFormula(at(parsed, field.index)) !== undefined;
        // Only a default is meant to keep its result when a linked record changes.
        const links = isDefault ? this.#scope.links : 'stored';
        this.#calculations.set(field, compileResult(calculation, field, { ...this.#scope, links, language }));
        if (isDefault) this.#defaults.add(field);
      } catch (error) {
        if (!(error instanceof PcFileError)) throw error;
        this.problems.push(`${labelFor(field)} is not calculated. ${error.message}`);
      }
    }
  }

  ruleOf(field: StoredField): ActiveRule {
    return at(this.rules, field.index);
  }

  isCalculated(field: StoredField): boolean {
    return this.#calculations.has(field);
  }

  /** Whether the field's calculation only fills it in, so that what is typed there stands. */
  isDefault(field: StoredField): boolean {
    return this.#defaults.has(field);
  }

  /** Whether the field's result would replace what is typed there. PC-File's own calculation may use it instead. */
  ignoresTyping(field: StoredField): boolean {
    if (!this.isCalculated(field) || this.isDefault(field)) return false;
    return !referencesIn(this.ruleOf(field).calculation ?? '').some(
      (node) => node.kind === 'name' && tryField(this.#scope.fields, node.text) === field,
    );
  }

  /** Refuses a value that was given for a calculated field, unless it is that field's result in `record`. */
  refuseLostValues(record: Uint8Array, given: ReadonlyMap<StoredField, string>): void {
    for (const [field, value] of given) {
      if (!trimBlanks(value) || !this.ignoresTyping(field)) continue;
      const meant = trimBlanks(this.tidied(field, value));
      const result = trimBlanks(fieldText(record, 0, field, this.#scope.page));
      if (meant === result || (field.numeric && result && Number(meant) === Number(result))) continue;
      const why = `is calculated as ${quoted(result)}, so it cannot hold ${quoted(meant)}. To type over a formula, make it the default.`;
      throw new PcFileError('bad-value', `${labelFor(field)} ${why}`, { field: field.index });
    }
  }

  get nextUnique(): number {
    this.#nextUnique ??= nextNumber(this.database);
    return this.#nextUnique;
  }

  #carried(field: StoredField, previous: () => Uint8Array | undefined): string | undefined {
    const record = previous();
    return (record && fieldText(record, 0, field, this.database.page)) || undefined;
  }

  /** What a field holds when the form opens, if its rule gives it anything. */
  startingValue(field: StoredField, current: string, previous = () => previousRecord(this.database)) {
    const { automatic, constant } = this.ruleOf(field);
    if (field.checks?.carriesOver && this.mode === 'add' && !automatic)
      return this.#carried(field, previous) ?? constant;
    if (automatic === 'UNIQUE') return current ? undefined : String(this.nextUnique);
    if (automatic === 'DUPE') return current ? undefined : (this.#carried(field, previous) ?? constant);
    const stamp = automatic && clockValue(automatic, this.#scope.now, this.#scope.euroDate);
    return stamp ? (clockIn(at(this.#types, field.index), this.#scope.now) ?? stamp) : constant;
  }

  /** A value as its field's type stores it. What the type cannot read stays as it is. */
  tidied(field: StoredField, value: string): string {
    const read = at(this.#readers, field.index)(value);
    return 'text' in read ? read.text : value;
  }

  #refuseUnread(field: StoredField, value: string): void {
    const read = at(this.#readers, field.index)(value);
    if ('problem' in read)
      throw new PcFileError(
        'bad-value',
        `${labelFor(field)}: ${quoted(trimBlanks(value))} ${read.problem}.`,
        {
          field: field.index,
          choices: read.options,
        },
      );
  }

  /** Refuses a value that could not have been typed. A `partial` one is only some of its characters. */
  checkMask(field: StoredField, value: string, partial = false): void {
    const { page } = this.database;
    const { ranges } = this.ruleOf(field);
    const { stated, isMissing } = at(this.#types, field.index);
    if (value.trim() && isMissing(value.trim())) return;
    const read = partial ? { text: value } : at(this.#readers, field.index)(value);
    const { text, missing } = page.adapt('text' in read ? read.text : value);
    const refused = missing ? undefined : refusedCharacter(ranges, field.numeric, text, page);
    if ('problem' in read && (stated || read.options || refused === undefined))
      this.#refuseUnread(field, value);
    if (refused === undefined) return;
    const why = `${labelFor(field)} ${describeMask(ranges, field.numeric, page)}, so it cannot hold ${quoted(text)}.`;
    throw new PcFileError('bad-value', why, { field: field.index });
  }

  /** Unique numbers are left-aligned even in a numeric field. */
  store(record: Uint8Array, field: StoredField, value: string): void {
    const unique = this.ruleOf(field).automatic === 'UNIQUE';
    const { page } = this.database;
    const text = this.tidied(field, value);
    if (page.size(text) > field.length && at(this.#types, field.index).stated)
      this.#refuseUnread(field, value);
    storeField(record, field, text, page, unique ? false : undefined);
  }

  /** For a change that adds several records: moves the next unique number past any that `record` holds. */
  spendUnique(record: Uint8Array): void {
    for (const field of this.database.fields)
      if (this.ruleOf(field).automatic === 'UNIQUE')
        this.#nextUnique = Math.max(this.nextUnique, numberIn(record, 0, field) + 1);
  }

  #tellOfBlank(field: StoredField, place: number): void {
    if (this.#toldOf.has(field)) return;
    this.#toldOf.add(field);
    this.database.notify(blankNotice(field, place));
  }

  /** Runs the calculations, each seeing the stored results of those before. A formula with no value stores a blank. */
  calculate(record: Uint8Array, place: number, { notes, skip, leftBlank }: Calculating = {}): void {
    const row = { bytes: record, start: 0, place, notes };
    for (const [field, result] of this.#calculations) {
      if (skip?.has(field)) continue;
      if (this.isDefault(field) && fieldText(record, 0, field, this.#scope.page) !== '') continue;
      try {
        const text = result(row);
        storeField(record, field, text ?? '', this.#scope.page);
        if (text === undefined && leftBlank) leftBlank(field);
        else if (text === undefined) this.#tellOfBlank(field, place);
      } catch (error) {
        if (!(error instanceof PcFileError) || error.code !== 'bad-expression') throw error;
        throw new PcFileError('bad-value', `${labelFor(field)}: ${messageOf(error)}`, { field: field.index });
      }
    }
  }
}
