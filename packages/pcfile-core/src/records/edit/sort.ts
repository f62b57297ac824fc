import { readIndexBytes } from '../../database/contents.ts';
import type { Database } from '../../database/database.ts';
import { positionsIn } from '../../database/scan.ts';
import { END_MARK } from '../../format/record.ts';
import { entryLength } from '../../format/record-index.ts';
import type { Job } from '../../job.ts';
import { type FilePatch, wholeFile } from '../../storage/patch.ts';
import { withDateOrders } from '../query/date-keys.ts';
import { slotsInOrder } from '../query/ordered-slots.ts';
import { announceIndexForm, rebuiltIndex, soundIndex } from './patch-planner.ts';

/** Reads in order and writes at random, since a write does not wait for memory as a read does. */
function moveEntries(
  source: DataView,
  target: DataView,
  length: number,
  slots: Uint32Array,
  places: Uint32Array,
) {
  for (let i = 0; i < slots.length; i++) {
    const from = i * length;
    const to = (places[slots[i] ?? 0] ?? 0) * length;
    // An entry has at least four bytes, so its last four can overlap those before them.
    for (let k = 0; k < length - 4; k += 4) target.setInt32(to + k, source.getInt32(from + k, true), true);
    target.setInt32(to + length - 4, source.getInt32(from + length - 4, true), true);
  }
}

/** The stored entries in a new order, which is quicker than making them again from the records. */
function reorderedIndex(database: Database, order: Uint32Array): FilePatch | undefined {
  const { fields, index } = database.contents;
  const stored = index.exact && index.form === 'binary' && readIndexBytes(database.opener, fields.length);
  if (!stored) return undefined;
  const length = entryLength(fields.length);
  const size = (order.length + 1) * length;
  const entries = new Uint8Array(size).fill(END_MARK, size - length);
  const source = new DataView(stored.buffer, stored.byteOffset, stored.length);
  const target = new DataView(entries.buffer);
  moveEntries(source, target, length, index.order, positionsIn(order, order.length));
  return wholeFile('index', entries);
}

/** The live slots in the order of the keys, and the keys with any date's order worked out. */
export async function sortedSlots(database: Database, given: readonly string[], job?: Job) {
  const sources = await withDateOrders(database, given, job);
  return { slots: await slotsInOrder(database, undefined, sources, job), sortedBy: sources.join(' ') };
}

/** Rewrites only the index. Deleted records go last. */
export function sortDatabase(database: Database, sources: readonly string[], job?: Job): Promise<void> {
  return database.transact(async () => {
    const { inventory, index } = database.contents;
    const { slots, sortedBy } = await sortedSlots(database, sources, job);
    const order = new Uint32Array(index.order.length);
    order.set(slots);
    if (slots.length < order.length)
      order.set(
        index.order.filter((slot) => inventory.deleted[slot]),
        slots.length,
      );
    const patch = reorderedIndex(database, order) ?? (await rebuiltIndex(database, order, job));
    announceIndexForm(database);
    const after = { inventory, index: soundIndex(order), indexSize: patch.size ?? 0 };
    return { label: 'sort', sortedBy, patches: [patch], after };
  }, job);
}

/** Puts this open database in another order without writing, until its files change. */
export function sortForViewing(database: Database, sources: readonly string[], job?: Job): Promise<void> {
  return database.hold(
    'shared',
    async () => {
      const { slots, sortedBy } = await sortedSlots(database, sources, job);
      database.viewIn(slots, sortedBy);
    },
    job,
  );
}
