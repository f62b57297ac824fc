import type { Database } from '../../database/database.ts';
import { dateHabits, rememberTyped } from '../../database/date-habits.ts';
import { readAt, sameBytes, using } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import { labelFor, type StoredField } from '../../format/fields.ts';
import {
  EARLIER_NOTE,
  type Note,
  needsNoteFile,
  storeNote,
  tidiedNote,
  withNotes,
} from '../../format/note.ts';
import { blankRecord, DELETED_MARK, decodeRecord, END_MARK, fieldText } from '../../format/record.ts';
import { findField } from '../../language/names.ts';
import { at, trimBlanks, trimPadding } from '../../text.ts';
import { hasShortYear } from '../../types/century.ts';
import { isMultiline, runsOn } from '../../types/field-type.ts';
import type { DateHabits } from '../../types/value-type.ts';
import { holdsValues, type SeenRecord, slotNow } from '../query/which-record.ts';
import { EntryRules, previousRecord, rememberAdded } from '../rules/entry-rules.ts';
import { countValues, FieldChecker } from '../rules/field-checker.ts';
import { followLinks, type RelatedChoice } from './follow-links.ts';
import { freeSlots, oneRecord, planRecords } from './patch-planner.ts';
import { wholeDate } from './typed-date.ts';

export interface Form {
  values: string[];
  /** Fields that an automatic value or a constant has just set. */
  prefilled: number[];
  /** Each field's mask. */
  ranges: string[];
  calculated: number[];
  /** Those of them that take no typing, since their calculation would throw it away. */
  untypeable: number[];
  /** Fields whose default is a formula. They start blank, and are worked out unless they are typed in. */
  following: number[];
  /** Fields that get the unique number, and so are never copied. */
  unique: number[];
  /** Fields that get a date, a time or the unique number, and those that begin with a constant. */
  stamped?: number[];
  defaults?: number[];
  /** What Ctrl+D and Ctrl+F copy. */
  previous?: string[];
  /** For each field, what fills in a typed date. */
  dates?: DateHabits[];
  problems: string[];
}

/** The unique number that a form last offered for a stored record which had none. */
const offeredOnModify = new WeakMap<Database, string>();
const lastAddedSlot = new WeakMap<Database, number>();

/** Its notes are whole, for as long as the record is still in its slot. */
function previousValues(database: Database): string[] | undefined {
  const { fields, page, contents } = database;
  const previous = previousRecord(database);
  if (!previous || !needsNoteFile(fields)) return previous && decodeRecord(previous, fields, page);
  const { deleted } = contents.inventory;
  const slot = [lastAddedSlot.get(database) ?? -1, deleted.lastIndexOf(0)].find(
    (one) => deleted[one] === 0 && sameBytes(database.readSlot(one), previous),
  );
  return slot === undefined ? decodeRecord(previous, fields, page) : database.values(slot);
}

/** The form for a new record, or with `slot` for changing one. */
export function openForm(database: Database, slot?: number, now?: Date): Form {
  const dates = database.fields.map(dateHabits(database, slot));
  return { ...startingForm(database, slot, now), previous: previousValues(database), dates };
}

/** It leaves out the previous record, since finding its notes means reading the whole note file. */
function startingForm(database: Database, slot?: number, now?: Date): Form {
  const { fields } = database;
  const rules = new EntryRules(database, slot === undefined ? 'add' : 'modify', now);
  const stored = slot === undefined ? fields.map(() => '') : database.values(slot);
  const values = fields.map((field) => {
    const current = at(stored, field.index);
    const value = rules.startingValue(field, current) ?? current;
    if (runsOn(field))
      return (
        (!current && rules.ruleOf(field).automatic === 'DUPE' && previousValues(database)?.[field.index]) ||
        value
      );
    if (slot !== undefined && !current && rules.ruleOf(field).automatic === 'UNIQUE')
      offeredOnModify.set(database, value);
    // A unique number that has outgrown its field, or a day past its century, must stop the save and not vanish.
    const stopsSave = rules.ruleOf(field).automatic === 'UNIQUE' || hasShortYear(field.dataType ?? {});
    if (value.length <= field.length || field.grows || stopsSave) return value;
    rules.problems.push(`${labelFor(field)} is too short for its automatic value "${value}".`);
    return current;
  });
  for (const field of fields.filter((one) => runsOn(one) && at(stored, one.index).includes(EARLIER_NOTE)))
    rules.problems.push(
      `Another program has changed the start of ${labelFor(field)}, so the note shows both texts.`,
    );
  return {
    values,
    prefilled: values.flatMap((value, i) => (trimBlanks(value) === trimBlanks(at(stored, i)) ? [] : [i])),
    ranges: rules.rules.map((rule) => rule.ranges),
    calculated: fields.flatMap((field) =>
      rules.isCalculated(field) && !rules.isDefault(field) ? field.index : [],
    ),
    untypeable: fields.flatMap((field) => (rules.ignoresTyping(field) ? field.index : [])),
    following: fields.flatMap((field) => (rules.isDefault(field) ? field.index : [])),
    stamped: rules.rules.flatMap(({ automatic }, i) => (automatic && automatic !== 'DUPE' ? [i] : [])),
    defaults: rules.rules.flatMap(({ constant }, i) => (constant === values[i] ? [i] : [])),
    unique: rules.rules.flatMap((rule, i) => (rule.automatic === 'UNIQUE' ? [i] : [])),
    problems: [...rules.problems, ...new FieldChecker(database).problems],
  };
}

/**
 * A copy of the record `base` with `values` stored in it. `held` are the values that it had. A field whose
 * value is unchanged keeps its bytes.
 */
export function recordFrom(
  database: Database,
  rules: EntryRules,
  values: readonly string[],
  base?: Uint8Array,
  held: readonly string[] = [],
) {
  const { fields, page, recordLength } = database;
  if (values.length !== fields.length) {
    throw new PcFileError(
      'bad-value',
      `${database.files.name} has ${fields.length} fields, not ${values.length}.`,
    );
  }
  const record = base ? Uint8Array.from(base) : blankRecord(recordLength);
  const notes: Note[] = [];
  for (const field of fields) {
    const value = trimPadding(at(values, field.index));
    if (runsOn(field)) {
      if (tidiedNote(value) !== tidiedNote(held[field.index] ?? ''))
        notes.push(storeNote(record, field, value, page));
    } else if (value !== fieldText(record, 0, field, page)) rules.store(record, field, value);
  }
  return { record, notes };
}

function placeFor(database: Database, slot: number): number {
  const { index, inventory } = database.contents;
  if (slot >= inventory.deleted.length) return database.count + 1;
  return database.placeOf(slot) || index.order.indexOf(slot) + 1;
}

/** The defaults that were typed in. Such a field is the person's, even if it is blank. */
function typedOver(database: Database, rules: EntryRules, typed: readonly number[] = []): Set<StoredField> {
  return new Set(database.fields.filter((field) => rules.isDefault(field) && typed.includes(field.index)));
}

/** The record as it would be saved, for showing calculations while the user types. */
export function previewRecord(
  database: Database,
  values: readonly string[],
  slot?: number,
  typed?: readonly number[],
) {
  const rules = new EntryRules(database, slot === undefined ? 'add' : 'modify');
  const place = placeFor(database, slot ?? freeSlots(database).next().value);
  let bytes: Uint8Array = blankRecord(database.recordLength);
  let notes: Note[] = [];
  let refusal: PcFileError | undefined;
  try {
    ({ record: bytes, notes } = recordFrom(database, rules, values));
    // A form that is half filled in often has no value yet, so only the save says so.
    rules.calculate(bytes, place, { skip: typedOver(database, rules, typed), notes, leftBlank: () => {} });
  } catch (error) {
    if (!(error instanceof PcFileError)) throw error;
    refusal = error;
  }
  return {
    row: { bytes, start: 0, place, notes },
    values: withNotes(decodeRecord(bytes, database.fields, database.page), notes),
    problem: refusal?.message,
    refusal,
  };
}

/** File times can be too coarse to show a change, so look at the slot before taking it. */
function takeSlot(database: Database): number {
  const slot = freeSlots(database).next().value;
  const { inventory, recordLength } = database.contents;
  if (inventory.size === 0 || !inventory.ended) return slot;
  const [first] = using(database.openData(), (file) => readAt(file, slot * recordLength, 1));
  if (first === DELETED_MARK || first === END_MARK) return slot;
  database.refresh(true);
  return freeSlots(database).next().value;
}

/**
 * Stores a new record and returns its slot. `offered` is what the form opened with: a unique
 * number that the user left alone is replaced by the one that is next now. A default formula fills a
 * blank field, unless its index is among the `typed` ones.
 */
export async function addRecord(
  database: Database,
  values: readonly string[],
  offered?: readonly string[],
  warn?: (warning: string) => void,
  typed?: readonly number[],
) {
  let slot = 0;
  let record: Uint8Array = new Uint8Array();
  await database.transact(async () => {
    slot = takeSlot(database);
    const rules = new EntryRules(database, 'add');
    const current = values.map((value, i) =>
      rules.rules[i]?.automatic === 'UNIQUE' && value === offered?.[i] ? String(rules.nextUnique) : value,
    );
    const made = recordFrom(database, rules, current);
    record = made.record;
    rules.calculate(record, placeFor(database, slot), {
      skip: typedOver(database, rules, typed),
      notes: made.notes,
    });
    const checker = new FieldChecker(database, await countValues(database));
    const filledItself = (field: StoredField) =>
      rules.isDefault(field)
        ? !values[field.index]
        : rules.isCalculated(field) || values[field.index] === offered?.[field.index];
    checker.clearSkipped(record, placeFor(database, slot), filledItself, { notes: made.notes });
    for (const warning of checker.enforce(record, placeFor(database, slot), undefined, { notes: made.notes }))
      warn?.(warning);
    const { patches, ...planned } = await planRecords(database, oneRecord(slot, record, made.notes));
    return { label: 'add a record', patches, ...planned };
  });
  rememberAdded(database, record);
  rememberTyped(database, slot, record);
  lastAddedSlot.set(database, slot);
  return slot;
}

export function stillTheSame(database: Database, seen: SeenRecord): { slot: number; old: Uint8Array } {
  const slot = slotNow(database, seen);
  if (slot !== undefined && holdsValues(database, slot, seen.values))
    return { slot, old: database.readSlot(slot) };
  const what = slot === undefined && seen.id !== undefined ? 'deleted' : 'changed';
  throw new PcFileError('record-changed', `Someone else has ${what} this record since it was shown.`);
}

export function modifyRecord(
  database: Database,
  seen: SeenRecord,
  values: readonly string[],
  related?: RelatedChoice,
): Promise<void> {
  return database.transact(async () => {
    const { slot, old } = stillTheSame(database, seen);
    const rules = new EntryRules(database, 'modify');
    // Someone else may have been given the offered number since.
    const current = values.map((value, i) =>
      rules.rules[i]?.automatic === 'UNIQUE' && !seen.values[i] && value === offeredOnModify.get(database)
        ? String(rules.nextUnique)
        : value,
    );
    const { record, notes } = recordFrom(database, rules, current, old, seen.values);
    rules.calculate(record, database.placeOf(slot), { notes });
    if (sameBytes(record, old) && notes.length === 0) return undefined;
    const changed = database.fields.filter(
      (field) =>
        notes.some((note) => note.field === field.index) ||
        fieldText(record, 0, field, database.page) !== seen.values[field.index],
    );
    const checker = new FieldChecker(database, await countValues(database, changed));
    checker.clearSkipped(
      record,
      database.placeOf(slot),
      (field) => rules.isCalculated(field),
      { slot, notes },
      old,
    );
    checker.enforce(record, database.placeOf(slot), old, { slot, notes });
    const records = oneRecord(slot, record, notes);
    const linked = await followLinks(database, records, { related });
    const { patches, ...planned } = await planRecords(database, records);
    return { label: 'modify a record', linked, patches, ...planned };
  });
}

export function deleteRecord(database: Database, seen: SeenRecord, related?: RelatedChoice): Promise<void> {
  return database.transact(async () => {
    const { slot, old } = stillTheSame(database, seen);
    const records = oneRecord(slot, old.fill(DELETED_MARK, 0, 1));
    return {
      label: 'delete a record',
      destroys: true,
      linked: await followLinks(database, records, { related }),
      ...(await planRecords(database, records)),
    };
  });
}

/** Pairs each named field with its value, and refuses what could not have been typed there. */
export function typedFields(
  database: Database,
  rules: EntryRules,
  named: readonly [string, string][],
  keepers = false,
) {
  const typed = new Map<StoredField, string>();
  for (const [name, given] of named) {
    const field = findField(database.fields, name);
    const value = keepers && given.includes('_') ? given : wholeDate(database, field, given, rules.mode);
    if (typed.has(field)) throw new PcFileError('bad-value', `${labelFor(field)} is given twice.`);
    // In a global change `_` keeps the character that is there.
    const masked = isMultiline(field) ? value.replace(/\p{Cc}/gu, '') : value;
    rules.checkMask(field, keepers ? masked.replaceAll('_', '') : masked, keepers && value.includes('_'));
    typed.set(field, value);
  }
  return typed;
}

/** Adds a record as if these values had been typed into the form. */
export async function addTyped(database: Database, named: readonly [string, string][]): Promise<number> {
  return database.hold('exclusive', () => {
    const rules = new EntryRules(database, 'add');
    const typed = typedFields(database, rules, named);
    const form = startingForm(database);
    for (const problem of form.problems) database.notify(problem);
    const values = database.fields.map((field) => typed.get(field) ?? at(form.values, field.index));
    const indexes = [...typed.keys()].map(({ index }) => index);
    if (indexes.some((index) => form.untypeable.includes(index))) {
      const { row, problem } = previewRecord(database, values, undefined, indexes);
      if (!problem) rules.refuseLostValues(row.bytes, typed);
    }
    return addRecord(database, values, form.values, (warning) => database.notify(warning), indexes);
  });
}
