import { at, type Database } from 'pcfile-core/internal';
import type { SeenRecord } from '../schemas.ts';

export interface ShownRecord extends SeenRecord {
  /** In the current order, from 1. */
  place: number;
}

export function shownRecords(
  database: Database,
  slots: ArrayLike<number>,
  firstPlace?: number,
): ShownRecord[] {
  const records = database.readSlots(slots);
  return database.valuesOf(slots).map((values, i) => ({
    slot: at(slots, i),
    id: database.identities.idOf(at(slots, i), records[i]),
    place: firstPlace === undefined ? database.placeOf(at(slots, i)) : firstPlace + i,
    values,
  }));
}
