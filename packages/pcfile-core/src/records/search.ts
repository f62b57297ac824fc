import type { Database } from '../database/database.ts';
import { scopeOf, typeFor } from '../database/expression-scope.ts';
import { fileOrder, positionsIn, type RecordVisitor, scanRecords, visitSlots } from '../database/scan.ts';
import { PcFileError } from '../errors.ts';
import type { StoredField } from '../format/fields.ts';
import { fieldText } from '../format/record.ts';
import type { Job } from '../job.ts';
import { comparable } from '../language/checks.ts';
import { findPart } from '../language/names.ts';
import { compileSelection, type Selection } from '../language/selection.ts';
import { MAX_SORT_KEYS } from '../language/sort-keys.ts';
import type { Row } from '../language/value.ts';
import { partValue } from '../language/value.ts';

/** The slots of the selected records, in index order. */
export async function selectSlots(database: Database, selection: Selection, job?: Job): Promise<Uint32Array> {
  if (selection.kind === 'all') return database.slots;
  if (selection.kind === 'duplicates')
    return Uint32Array.from((await findDuplicates(database, selection.parts, job)).flat());
  const test = compileSelection(selection, scopeOf(database));
  const { slots } = database;
  const found = new Uint8Array(database.contents.survey.deleted.length);
  const positions = positionsIn(slots, found.length);
  const row: Row = { bytes: new Uint8Array(), start: 0, place: 0, slot: 0 };
  const visit: RecordVisitor = (bytes, start, slot) => {
    row.bytes = bytes;
    row.start = start;
    row.place = (positions[slot] ?? 0) + 1;
    row.slot = slot;
    found[slot] = Number(test(row));
  };
  await visitSlots(database, fileOrder(database), visit, job, 'Searching');
  return flagged(slots, found);
}

/** Several times as quick as a typed array's own `filter`. */
function flagged(slots: Uint32Array, flags: Uint8Array): Uint32Array {
  const kept = new Uint32Array(slots.length);
  let count = 0;
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i] ?? 0;
    kept[count] = slot;
    count += flags[slot] ?? 0;
  }
  return kept.slice(0, count);
}

/** The slots of the records whose field holds this value, whole, as the field's type compares. */
export async function slotsWithKey(
  database: Database,
  field: StoredField,
  text: string,
  job?: Job,
): Promise<number[]> {
  const type = typeFor(database, field);
  const wanted = comparable(text, type);
  const found: number[] = [];
  const visit = (bytes: Uint8Array, start: number, slot: number) => {
    if (comparable(fieldText(bytes, start, field, database.page), type) === wanted) found.push(slot);
  };
  await scanRecords(database, visit, job, 'Searching');
  return found;
}

/** Groups of records that agree, case-blind, in every one of `parts`. Blank keys are no duplicates. */
export async function findDuplicates(
  database: Database,
  parts: readonly string[],
  job?: Job,
): Promise<number[][]> {
  if (parts.length < 1 || parts.length > MAX_SORT_KEYS) {
    throw new PcFileError('limit', `Compare from 1 to ${MAX_SORT_KEYS} fields or parts.`);
  }
  const scope = scopeOf(database);
  const compared = parts.map((part) => partValue(findPart(scope.fields, part), scope));
  const groupOfKey = new Map<string, number>();
  const groupOfSlot = new Map<number, number>();
  const visit = (bytes: Uint8Array, start: number, slot: number) => {
    const texts = compared.map(({ text, type }) => comparable(text({ bytes, start, place: 0, slot }), type));
    if (texts.every((text) => text === '')) return;
    const key = JSON.stringify(texts);
    if (!groupOfKey.has(key)) groupOfKey.set(key, groupOfKey.size);
    groupOfSlot.set(slot, groupOfKey.get(key) ?? 0);
  };
  await scanRecords(database, visit, job, 'Comparing');
  const groups = new Map<number, number[]>();
  for (const slot of database.slots) {
    const group = groupOfSlot.get(slot);
    if (group !== undefined) groups.get(group)?.push(slot) ?? groups.set(group, [slot]);
  }
  return [...groups.values()].filter((slots) => slots.length > 1);
}
