import { CHUNK_BYTES, readInto, usingAsync } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { Job } from '../job.ts';
import type { Database } from './database.ts';

/** Gets a record where it lies in a shared buffer. The bytes are valid only during the call. */
export type RecordVisitor = (bytes: Uint8Array, start: number, slot: number) => void;

/** A sorted index visits the file at random; up to this size it is quicker to read it all. */
const WHOLE_FILE_BYTES = 32 * 2 ** 20;

function ascending(slots: ArrayLike<number>): boolean {
  for (let i = 1; i < slots.length; i++) if ((slots[i] ?? 0) < (slots[i - 1] ?? 0)) return false;
  return true;
}

/** Visits `slots` in the order given, in bounded memory. */
export async function visitSlots(
  database: Database,
  slots: ArrayLike<number>,
  visit: RecordVisitor,
  job = new Job(),
  task = 'Reading',
  pause?: () => Promise<void>,
): Promise<void> {
  if (slots.length === 0) return;
  const length = database.recordLength;
  const total = database.contents.inventory.deleted.length;
  const perChunk = Math.ceil(CHUNK_BYTES / length);
  const dense = slots.length * 32 > total;
  let window = 1;
  if (dense && ascending(slots)) window = Math.min(total, perChunk);
  else if (dense && total * length <= WHOLE_FILE_BYTES) window = total;
  const buffer = Buffer.allocUnsafeSlow(window * length);
  const bytes = new Uint8Array(buffer.buffer, 0, buffer.length);
  await usingAsync(database.openData(), async (file) => {
    let first = -window;
    const visitBatch = (from: number, to: number) => {
      for (let i = from; i < to; i++) {
        const slot = slots[i] ?? 0;
        if (slot < first || slot >= first + window) {
          first = slot - (slot % window);
          const wanted = Math.min(window, total - first) * length;
          if (readInto(file, bytes, first * length).length < wanted) {
            throw new PcFileError('changed-outside', `${database.files.data} has become shorter.`);
          }
        }
        visit(bytes, (slot - first) * length, slot);
      }
    };
    const batch = Math.min(perChunk, 1024);
    for (let done = 0; done < slots.length; done += batch) {
      await job.step(task, done, slots.length);
      await pause?.();
      visitBatch(done, Math.min(slots.length, done + batch));
    }
  });
}

/** Every slot in file order; deleted ones only if asked for. */
export function fileOrder(database: Database, withDeleted = false): Uint32Array {
  const { deleted } = database.contents.inventory;
  const slots = new Uint32Array(deleted.length);
  let count = 0;
  for (let slot = 0; slot < deleted.length; slot++) {
    if (withDeleted || !deleted[slot]) slots[count++] = slot;
  }
  return slots.subarray(0, count);
}

/** For each slot, its 0-based position in `order`. */
export function positionsIn(order: Uint32Array, slotCount: number): Uint32Array {
  const positions = new Uint32Array(slotCount);
  for (let i = 0; i < order.length; i++) positions[order[i] ?? 0] = i;
  return positions;
}

/** Visits the live records in file order, the quickest way, and gives each its place in the index. */
export function scanRecords(
  database: Database,
  visit: (bytes: Uint8Array, start: number, slot: number, place: number) => void,
  job?: Job,
  task?: string,
): Promise<void> {
  const positions = positionsIn(database.slots, database.contents.inventory.deleted.length);
  const placed: RecordVisitor = (bytes, start, slot) => visit(bytes, start, slot, (positions[slot] ?? 0) + 1);
  return visitSlots(database, fileOrder(database), placed, job, task);
}
