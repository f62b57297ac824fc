import type { Database } from '../../database/database.ts';
import { fileOrder } from '../../database/scan.ts';
import { alignsRight } from '../../format/fields.ts';
import { at, trimBlanks } from '../../text.ts';

/** Names a record. The id says which; the slot is only where to look first. */
export interface RecordRef {
  slot: number;
  id?: number;
}

/** A record as it was shown, so that a change can tell whether it is still the same. */
export interface SeenRecord extends RecordRef {
  values: string[];
}

const isLive = ({ contents }: Database, slot = -1) => contents.inventory.deleted[slot] === 0;

export function holdsValues(database: Database, slot: number, values: readonly string[]): boolean {
  // A number moves right when its field grows.
  const moved = (i: number) => database.fields[i]?.grows && alignsRight(at(database.fields, i));
  return database
    .values(slot)
    .every(
      (value, i) => value === values[i] || (moved(i) && trimBlanks(value) === trimBlanks(values[i] ?? '')),
    );
}

function onlySlotWith(database: Database, values: readonly string[]): number | undefined {
  const [only, twin] = fileOrder(database).filter((other) => holdsValues(database, other, values));
  return twin === undefined ? only : undefined;
}

/** Where the record is now; undefined if it is gone. Without an id, it is whichever is in the slot. */
export function slotNow(
  database: Database,
  { slot, id, values }: RecordRef & { values?: string[] },
): number | undefined {
  const found = id === undefined ? slot : database.slotOf(id, slot);
  if (found !== undefined || !values || database.identities.storedCount !== undefined)
    return isLive(database, found) ? found : undefined;
  // No ids are kept yet, so after the DOS program has moved the records only their content tells.
  return onlySlotWith(database, values);
}

/**
 * A record that is gone may only have been changed by a program that keeps no ids. Gives its slot, if a
 * record without a stored id is there.
 */
export function unidentifiedRecordAt(database: Database, { slot }: RecordRef): number | undefined {
  const known =
    isLive(database, slot) && database.identities.stored?.slotOf(database.idOf(slot)) !== undefined;
  return isLive(database, slot) && !known ? slot : undefined;
}

/** For a record that was seen long ago: its `slot` if that is sure, or else one that `perhaps` holds it. Without an id, only its values make it sure. */
export function whereNow(database: Database, seen: SeenRecord): { slot?: number; perhaps?: number } {
  if (seen.id !== undefined) {
    const slot = slotNow(database, seen);
    return slot === undefined ? { perhaps: unidentifiedRecordAt(database, seen) } : { slot };
  }
  const inPlace = isLive(database, seen.slot) ? seen.slot : undefined;
  if (inPlace !== undefined && holdsValues(database, inPlace, seen.values)) return { slot: inPlace };
  const slot = onlySlotWith(database, seen.values);
  return slot === undefined ? { perhaps: inPlace } : { slot };
}
