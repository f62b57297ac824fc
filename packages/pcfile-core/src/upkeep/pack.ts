import type { Database } from '../database/database.ts';
import { fileOrder, visitSlots } from '../database/scan.ts';
import { RECORD_END } from '../format/record.ts';
import type { Job } from '../job.ts';
import {
  announceIndexForm,
  closingBytes,
  packedOrder,
  replacementPatches,
} from '../records/edit/patch-planner.ts';
import { PendingRecords } from '../records/edit/pending-records.ts';

/** Removes deleted records for good, and returns how many. */
export async function packDatabase(database: Database, job?: Job): Promise<number> {
  let removed = 0;
  await database.transact(async () => {
    removed = database.contents.inventory.deleted.length - database.count;
    if (removed === 0) return undefined;
    const closing = closingBytes(database);
    const length = database.recordLength;
    const records = new PendingRecords(length);
    const keep = (bytes: Uint8Array, start: number) => {
      // Packing could make neighbours of two records without a CR, which would read as a misfit.
      records.add(records.count, bytes.fill(RECORD_END, start + length - 1, start + length), start);
    };
    await visitSlots(database, fileOrder(database), keep, job, 'Packing');
    announceIndexForm(database);
    const patches = replacementPatches(records, database.fields, packedOrder(database), closing);
    return { label: 'pack', movesRecords: true, destroys: true, patches, origins: fileOrder(database) };
  }, job);
  return removed;
}
