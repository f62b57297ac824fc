import { readIndexBytes } from '../database/contents.ts';
import type { Database } from '../database/database.ts';
import { scopeOf } from '../database/expression-scope.ts';
import { fileOrder, positionsIn, type RecordVisitor, visitSlots } from '../database/scan.ts';
import { END_MARK } from '../format/record.ts';
import { entryLength } from '../format/record-index.ts';
import type { Job } from '../job.ts';
import { radixSort } from '../language/radix-sort.ts';
import { compileSortKeys, type SortKey } from '../language/sort-keys.ts';
import type { Row } from '../language/value.ts';
import { type FilePatch, wholeFile } from '../storage/patch.ts';
import { withDateOrders } from './date-keys.ts';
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

/** Each live record's keys, side by side, at its slot. */
async function keysBySlot(database: Database, sources: readonly string[], job?: Job) {
  const keys = compileSortKeys(sources, scopeOf(database));
  const slotCount = database.contents.survey.deleted.length;
  const width = keys.reduce((sum, key) => sum + key.width, 0);
  const keyBytes = new Uint8Array(slotCount * width);
  const positions = positionsIn(database.slots, slotCount);
  const row: Row = { bytes: new Uint8Array(), start: 0, place: 0 };
  const visit: RecordVisitor = (bytes, start, slot) => {
    row.bytes = bytes;
    row.start = start;
    row.place = (positions[slot] ?? 0) + 1;
    for (let i = 0, position = slot * width; i < keys.length; i++) {
      const key = keys[i] as SortKey;
      key.write(row, keyBytes, position);
      position += key.width;
    }
  };
  await visitSlots(database, fileOrder(database), visit, job, 'Sorting');
  return { keyBytes, width };
}

/** The live slots in the order of the keys, and the keys with any date's order worked out. The sort is stable. */
async function sortedSlots(database: Database, given: readonly string[], job?: Job) {
  const sources = await withDateOrders(database, given, job);
  const { keyBytes, width } = await keysBySlot(database, sources, job);
  const slots = database.slots.slice();
  radixSort(slots, keyBytes, width);
  return { slots, sortedBy: sources.join(' ') };
}

/** Rewrites only the index. Deleted records go last. */
export function sortDatabase(database: Database, sources: readonly string[], job?: Job): Promise<void> {
  return database.transact(async () => {
    const { survey, index } = database.contents;
    const { slots, sortedBy } = await sortedSlots(database, sources, job);
    const order = new Uint32Array(index.order.length);
    order.set(slots);
    if (slots.length < order.length)
      order.set(
        index.order.filter((slot) => survey.deleted[slot]),
        slots.length,
      );
    const patch = reorderedIndex(database, order) ?? (await rebuiltIndex(database, order, job));
    announceIndexForm(database);
    const after = { survey, index: soundIndex(order), indexSize: patch.size ?? 0 };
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
