import type { Database } from '../../database/database.ts';
import { scopeOf } from '../../database/expression-scope.ts';
import { scanRecords } from '../../database/scan.ts';
import { sameBytes } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import type { StoredField } from '../../format/fields.ts';
import { type Note, storeNote, tidiedNote } from '../../format/note.ts';
import { DELETED_MARK, decodeRecord, fieldText } from '../../format/record.ts';
import type { Job } from '../../job.ts';
import { findField } from '../../language/names.ts';
import { compileSelection, type Selection } from '../../language/selection.ts';
import { at, counted, grouped, trimBlanks } from '../../text.ts';
import { runsOn } from '../../types/field-type.ts';
import { EntryRules } from '../rules/entry-rules.ts';
import { countValues, FieldChecker } from '../rules/field-checker.ts';
import { typedFields } from './edit-record.ts';
import { followLinks, type RelatedChoice } from './follow-links.ts';
import { planRecords } from './patch-planner.ts';
import { PendingRecords } from './pending-records.ts';

export type GlobalAction =
  | { kind: 'delete' }
  /** `_` in a value keeps the character that is there, unless `literal`. */
  | { kind: 'modify'; values: [name: string, value: string][]; literal?: boolean }
  /** Other values for each record, as when a block of cells is pasted. They are taken literally. */
  | { kind: 'cells'; fields: string[]; rows: [id: number, values: string[]][] };

export interface GlobalResult {
  selected: number;
  changed: number;
  samples: { before: string[]; after: string[] }[];
  /** Of a preview: differs if other records are selected, even as many. */
  previewSum?: number;
}

const SAMPLES = 50;
const SUM_RANGE = 2 ** 52;

function merged(typed: string, current: string): string {
  return typed.replace(/_/g, (_, i: number) => current[i] ?? ' ');
}

function modifier(database: Database, rules: EntryRules, typed: Map<StoredField, string>, literal = false) {
  const givesResults = [...typed.keys()].some((field) => rules.ignoresTyping(field));
  return (record: Uint8Array, place: number, noteIn: (field: StoredField) => string): Note[] => {
    const notes: Note[] = [];
    for (const field of database.fields) {
      const retyped = runsOn(field) && (typed.has(field) || rules.ruleOf(field).automatic);
      const current = retyped ? noteIn(field) : fieldText(record, 0, field, database.page);
      const given = typed.get(field);
      // A date stamp marks the change; a constant would wipe out what people have typed.
      const stamped = rules.ruleOf(field).automatic && rules.startingValue(field, current || ' ');
      const value =
        given === undefined || literal
          ? (given ?? stamped)
          : merged(given, field.numeric ? trimBlanks(current) : current);
      if (value === undefined || value === current) continue;
      if (!runsOn(field)) rules.store(record, field, value);
      else if (tidiedNote(value) !== current) notes.push(storeNote(record, field, value, database.page));
    }
    rules.calculate(record, place, { notes });
    if (givesResults) rules.refuseLostValues(record, typed);
    return notes;
  };
}

function markDeleted(record: Uint8Array): Note[] {
  record[0] = DELETED_MARK;
  return [];
}

type Changer = (
  record: Uint8Array,
  place: number,
  textOf: (field: StoredField) => string,
  slot: number,
) => Note[];

function changer(database: Database, rules: EntryRules, action: GlobalAction): Changer {
  if (action.kind === 'delete') return markDeleted;
  if (action.kind === 'modify')
    return modifier(
      database,
      rules,
      typedFields(database, rules, action.values, !action.literal),
      action.literal,
    );
  const [rows, fields] = [
    new Map(action.rows),
    action.fields.map((name) => findField(database.fields, name)),
  ];
  return (record, place, textOf, slot) => {
    const cells = rows.get(database.identities.idOf(slot, record)) ?? [];
    // A block that was copied from here holds calculated and read-only cells too.
    const named = cells.flatMap((text, i): [string, string][] => {
      const field = at(fields, i);
      return trimBlanks(text) === trimBlanks(textOf(field)) ? [] : [[field.name, text]];
    });
    const typed = typedFields(database, rules, named);
    return typed.size === 0 ? [] : modifier(database, rules, typed, true)(record, place, textOf);
  };
}

async function workOut(
  database: Database,
  selection: Selection,
  action: GlobalAction,
  job?: Job,
  records?: PendingRecords,
  summed = !records,
) {
  const { fields, page, recordLength } = database;
  const test = compileSelection(selection, scopeOf(database));
  const rules = new EntryRules(database, 'modify');
  const change = changer(database, rules, action);
  const checker =
    action.kind === 'delete'
      ? undefined
      : new FieldChecker(database, await countValues(database, fields, job));
  if (checker) for (const problem of [...rules.problems, ...checker.problems]) database.notify(problem);
  const result: GlobalResult = { selected: 0, changed: 0, samples: [] };
  const record = new Uint8Array(recordLength);
  let warned = 0;
  const visit = (bytes: Uint8Array, start: number, slot: number, place: number) => {
    if (!test({ bytes, start, place, slot })) return;
    result.selected++;
    const old = bytes.subarray(start, start + recordLength);
    if (summed)
      result.previewSum =
        ((result.previewSum ?? 0) + (database.identities.idOf(slot, old) % SUM_RANGE)) % SUM_RANGE;
    record.set(old);
    const textOf = (field: StoredField) => database.notes.text(field, slot, old);
    let notes: Note[];
    try {
      notes = change(record, place, textOf, slot);
      checker?.clearSkipped(record, place, (field) => rules.isCalculated(field), { slot, notes }, old);
      for (const warning of checker?.enforce(record, place, old, { slot, notes }) ?? [])
        if (warned++ < SAMPLES) database.notify(`Record ${grouped(place)}, ${warning}`);
    } catch (error) {
      if (!(error instanceof PcFileError)) throw error;
      throw new PcFileError(error.code, `Record ${grouped(place)}, ${error.message}`, error.place);
    }
    if (sameBytes(record, old) && notes.length === 0) return;
    records?.add(slot, record, 0, notes);
    if (result.changed++ >= SAMPLES) return;
    const before = fields.map(textOf);
    const after = decodeRecord(record, fields, page).map((value, i) => {
      const note = notes.find(({ field }) => field === i);
      return note ? note.text || value : database.notes.keys.has(i) ? at(before, i) : value;
    });
    result.samples.push({ before, after });
  };
  await scanRecords(database, visit, job, 'Working out the changes');
  return { result, rules };
}

/** What `applyGlobal` would do. */
export async function previewGlobal(
  database: Database,
  selection: Selection,
  action: GlobalAction,
  job?: Job,
) {
  return (await workOut(database, selection, action, job)).result;
}

/** Modifies or deletes the selected records as one undo step. */
export async function applyGlobal(
  database: Database,
  selection: Selection,
  action: GlobalAction,
  {
    job,
    expected,
    previewSum,
    related,
  }: { job?: Job; expected?: number; previewSum?: number; related?: RelatedChoice } = {},
): Promise<GlobalResult> {
  let result: GlobalResult = { selected: 0, changed: 0, samples: [] };
  await database.transact(async () => {
    const records = new PendingRecords(database.recordLength);
    const worked = await workOut(database, selection, action, job, records, previewSum !== undefined);
    result = worked.result;
    if (expected !== undefined && expected !== result.selected) {
      const why = `${counted(result.selected, 'record')} match now, not ${grouped(expected)}. Nothing was changed.`;
      throw new PcFileError('changed-outside', why);
    }
    if (previewSum !== result.previewSum)
      throw new PcFileError(
        'changed-outside',
        'Other records match now than those shown. Nothing was changed.',
      );
    if (result.changed === 0) return undefined;
    const label = `${action.kind === 'cells' ? 'paste into' : action.kind} ${counted(result.changed, 'record')}`;
    const linked = await followLinks(database, records, { related, job });
    const { patches, ...planned } = await planRecords(database, records, job);
    return {
      label,
      linked,
      destroys: true,
      patches,
      ...planned,
    };
  }, job);
  return result;
}
