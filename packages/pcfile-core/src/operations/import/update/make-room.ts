import type { Change } from '../../../database/change.ts';
import type { Database } from '../../../database/database.ts';
import { fileOrder, visitSlots } from '../../../database/scan.ts';
import { LIMITS } from '../../../format/limits.ts';
import { DELETED_MARK } from '../../../format/record.ts';
import type { Job } from '../../../job.ts';
import { replacementPatches } from '../../../records/edit/patch-planner.ts';
import { PendingRecords } from '../../../records/edit/pending-records.ts';

/** Whether some of these records lie past the last slot that a database can have. */
export function needsRoom(records: PendingRecords): boolean {
  return records
    .finish()
    .some(({ slot, bytes }) => slot + bytes.length / records.recordLength > LIMITS.records);
}

/**
 * Stores `changes` and packs the database in one go, so that new records get the room of deleted ones.
 * Written straight into a deleted record's slot, a new one would inherit its identity and history.
 */
export async function packedWith(
  database: Database,
  changes: PendingRecords,
  job: Job,
): Promise<Pick<Change, 'patches' | 'origins' | 'notes' | 'unsorts' | 'movesRecords'>> {
  const length = database.recordLength;
  const pending = new Map<number, Uint8Array>();
  changes.visit((bytes, start, slot) => pending.set(slot, bytes.subarray(start, start + length)));
  const packed = new PendingRecords(length);
  const origins: number[] = [];
  const newSlots = new Map<number, number>();
  const place = (record: Uint8Array, slot: number, origin: number) => {
    if (record[0] === DELETED_MARK) return;
    newSlots.set(slot, packed.count);
    packed.add(packed.count, record, 0, changes.notes.get(slot));
    origins.push(origin);
  };
  const carry = (bytes: Uint8Array, start: number, slot: number) => {
    place(pending.get(slot) ?? bytes.subarray(start, start + length), slot, slot);
    pending.delete(slot);
  };
  await visitSlots(database, fileOrder(database), carry, job, 'Making room');
  for (const [slot, record] of pending) place(record, slot, -1);
  const order = Uint32Array.from(
    [...database.slots, ...pending.keys()].flatMap((slot) => newSlots.get(slot) ?? []),
  );
  const patches = replacementPatches(packed, database.fields, order);
  return { patches, origins, notes: packed.notes, unsorts: true, movesRecords: true };
}
