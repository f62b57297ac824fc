// What a typed date may leave out: its order comes from the system, and its year from the last records.
import { sameBytes } from '../disk/io.ts';
import type { StoredField } from '../format/fields.ts';
import { fieldText } from '../format/record.ts';
import { at } from '../text.ts';
import { RECENT_DATES } from '../types/missing-year.ts';
import type { DateHabits } from '../types/value-type.ts';
import type { Database } from './database.ts';
import { typeFor } from './field-types.ts';

/** No more records than this are read, however few of them have a date. */
const MOST_RECORDS = 20;

/** The latest comes first. A new record may take a deleted one's slot, so the file's order does not tell. */
const addedHere = new WeakMap<Database, { slot: number; record: Uint8Array }[]>();

export function rememberTyped(database: Database, slot: number, record: Uint8Array): void {
  addedHere.set(database, [{ slot, record }, ...(addedHere.get(database) ?? [])].slice(0, MOST_RECORDS));
}

/** Those added here that are still as they were, and then the last in the file. */
function lastRecords(database: Database): Uint8Array[] {
  const { deleted } = database.contents.inventory;
  const slots = new Set<number>();
  const added = (addedHere.get(database) ?? []).filter(({ slot }) => deleted[slot] === 0);
  const stored = database.readSlots(added.map(({ slot }) => slot));
  for (const [i, { slot, record }] of added.entries()) if (sameBytes(at(stored, i), record)) slots.add(slot);
  for (let slot = deleted.length - 1; slot >= 0 && slots.size < MOST_RECORDS; slot--)
    if (deleted[slot] === 0) slots.add(slot);
  return database.readSlots([...slots]);
}

/** Gives each field's habits, and reads the records once at most. `slot` is that of a record being changed. */
export function dateHabits(database: Database, slot?: number): (field: StoredField) => DateHabits {
  let records: Uint8Array[] | undefined;
  return (field) => {
    const type = typeFor(database, field);
    if (!type.hasDay) return {};
    const dayIn = (record: Uint8Array) => {
      const text = fieldText(record, 0, field, database.page).trim();
      const rank = text && !type.isMissing(text) ? type.scale?.rank(text) : undefined;
      return rank === undefined || Number.isNaN(rank) ? [] : [Math.floor(rank)];
    };
    const localOrder = database.options.localOrder?.();
    const [held] = slot === undefined ? [] : dayIn(database.readSlot(slot));
    if (held !== undefined) return { localOrder, held };
    records ??= lastRecords(database);
    return { localOrder, recent: records.flatMap(dayIn).slice(0, RECENT_DATES) };
  };
}
