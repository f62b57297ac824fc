import type { Database } from '../../../database/database.ts';
import { storedLinks } from '../../../database/related/links.ts';
import { fileOrder, visitSlots } from '../../../database/scan.ts';
import type { StoredField } from '../../../format/fields.ts';
import { BLANK, fieldText } from '../../../format/record.ts';
import type { Job } from '../../../job.ts';
import { EntryRules } from '../../../records/rules/entry-rules.ts';
import { at } from '../../../text.ts';
import { runsOn } from '../../../types/field-type.ts';
import { ByteHash } from '../byte-hash.ts';
import type { ImportPlan } from '../plan.ts';

/** The hash of fields that are all blank. */
const ALL_BLANK = 0;
const NONE = -1;

export interface Recognised {
  /** For each row, the slot of the record that it is; -1 for a new one. */
  origins: Int32Array;
  /** 1 for a row that equals its record, notes too. */
  identical: Uint8Array;
}

/** The slots that have each hash, in order. */
type Holders = Map<number, number[]>;

/** Hashes some fields of each record, without their padding. */
class Hashes {
  readonly bySlot: Float64Array;
  readonly holders: Holders = new Map();
  readonly #hash = new ByteHash();

  constructor(
    private readonly fields: readonly StoredField[],
    slotCount: number,
  ) {
    this.bySlot = new Float64Array(slotCount);
  }

  add(bytes: Uint8Array, start: number, slot: number, noteOf: (field: StoredField) => string): void {
    const hash = this.#hash;
    let filled = false;
    hash.reset();
    for (const field of this.fields) {
      let from = start + field.offset;
      let to = from + field.length;
      while (to > from && bytes[to - 1] === BLANK) to--;
      while (from < to && bytes[from] === BLANK) from++;
      filled ||= from < to;
      hash.add(to - from);
      if (runsOn(field)) hash.addBytes(Buffer.from(noteOf(field)));
      else hash.addBytes(bytes, from, to);
    }
    const value = filled ? hash.value : ALL_BLANK;
    this.bySlot[slot] = value;
    if (!this.holders.get(value)?.push(slot)) this.holders.set(value, [slot]);
  }
}

interface Sides {
  stored: Hashes;
  rows: Hashes;
}

/** The record that has this row's value, if no other record and no other row has it. */
function onlyHolder({ stored, rows }: Sides, row: number): number | undefined {
  const value = at(rows.bySlot, row);
  const slots = stored.holders.get(value);
  return value !== ALL_BLANK && slots?.length === 1 && rows.holders.get(value)?.length === 1
    ? slots[0]
    : undefined;
}

/** What the file says of a record, and which of that is a key. A value that we filled in says nothing. */
function tellingFields(database: Database, supplied: ImportPlan['report']['mapping']) {
  const rules = new EntryRules(database, 'add');
  const linked = storedLinks(database).flatMap(({ hasKey, field }) => (hasKey ? field : []));
  const fields = database.fields.filter(
    (field) =>
      supplied.includes(field.index) || !(rules.ruleOf(field).automatic || rules.isCalculated(field)),
  );
  const isKey = (field: StoredField) =>
    field.checks?.noRepeats || rules.ruleOf(field).automatic === 'UNIQUE' || linked.includes(field.name);
  return { fields, keys: fields.filter((field) => supplied.includes(field.index) && isKey(field)) };
}

/** Pairs rows by their keys, where nothing speaks for another record. `rest` is all that is no key. */
function pairByKeys(origins: Int32Array, keys: Sides[], rest: Sides): void {
  const taken = new Set(origins);
  const claims = new Map<number, number[]>();
  for (let row = 0; row < origins.length; row++) {
    if (origins[row] !== NONE) continue;
    const named = new Set(keys.flatMap((key) => onlyHolder(key, row) ?? []));
    const [slot] = named;
    if (slot === undefined || named.size > 1 || taken.has(slot)) continue;
    // A file that was numbered afresh has one person's values under another's number.
    const alike = onlyHolder(rest, row) ?? slot;
    if (alike === slot || taken.has(alike)) claims.set(slot, [...(claims.get(slot) ?? []), row]);
  }
  for (const [slot, rows] of claims) if (rows.length === 1) origins[at(rows, 0)] = slot;
}

/**
 * Finds the record that each row of a replacing import is: the one that it equals, or else the one with
 * its key. Likeness is no proof, since two people of one household can differ in a single field.
 */
export async function recognise(
  database: Database,
  { records, report }: ImportPlan,
  job: Job,
): Promise<Recognised> {
  const { fields, keys } = tellingFields(database, report.mapping);
  const all: Sides[] = [];
  const sidesOf = (some: readonly StoredField[]) => {
    const stored = new Hashes(some, database.contents.inventory.deleted.length);
    return at(all, all.push({ stored, rows: new Hashes(some, records.count) }) - 1);
  };
  const whole = sidesOf(fields);
  const keyed = keys.map((key) => sidesOf([key]));
  const rest = keys.length > 0 && sidesOf(fields.filter((field) => !keys.includes(field)));
  const addStored = (bytes: Uint8Array, start: number, slot: number) => {
    const noteOf = (field: StoredField) => database.notes.text(field, slot, bytes, start);
    for (const { stored } of all) stored.add(bytes, start, slot, noteOf);
  };
  await visitSlots(database, fileOrder(database), addStored, job, 'Comparing');
  records.visit((bytes, start, row) => {
    const noteOf = (field: StoredField) =>
      records.notes.get(row)?.find((note) => note.field === field.index)?.text ||
      fieldText(bytes, start, field, database.page);
    for (const { rows } of all) rows.add(bytes, start, row, noteOf);
  });

  const origins = new Int32Array(records.count).fill(NONE);
  const identical = new Uint8Array(records.count);
  for (const [value, rows] of whole.rows.holders) {
    const slots = whole.stored.holders.get(value) ?? [];
    // Of equal records, nothing tells which one has left.
    if (slots.length > rows.length) continue;
    for (const [i, slot] of slots.entries()) [origins[at(rows, i)], identical[at(rows, i)]] = [slot, 1];
  }
  if (rest) pairByKeys(origins, keyed, rest);
  return { origins, identical };
}
