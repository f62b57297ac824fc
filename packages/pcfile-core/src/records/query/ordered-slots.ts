import type { Database } from '../../database/database.ts';
import { scopeOf } from '../../database/expression-scope.ts';
import { fileOrder, positionsIn, type RecordVisitor, visitSlots } from '../../database/scan.ts';
import type { Job } from '../../job.ts';
import { radixSort } from '../../language/radix-sort.ts';
import { compileSortKeys } from '../../language/sort-keys.ts';
import type { SortKey } from '../../language/text-key.ts';
import type { Row } from '../../language/value.ts';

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

/** The live slots that pass a test, in the order of some sort keys and else of the index. It reads the records once. */
export async function slotsInOrder(
  database: Database,
  test: ((row: Row) => boolean) | undefined,
  sources: readonly string[] | undefined,
  job?: Job,
): Promise<Uint32Array> {
  const keys = sources ? compileSortKeys(sources, scopeOf(database)) : [];
  const width = keys.reduce((sum, key) => sum + key.width, 0);
  const found = new Uint8Array(database.contents.inventory.deleted.length);
  const keyBytes = new Uint8Array(found.length * width);
  const positions = positionsIn(database.slots, found.length);
  const row: Row = { bytes: new Uint8Array(), start: 0, place: 0, slot: 0 };
  const visit: RecordVisitor = (bytes, start, slot) => {
    row.bytes = bytes;
    row.start = start;
    row.place = (positions[slot] ?? 0) + 1;
    row.slot = slot;
    if (test && !test(row)) return;
    found[slot] = 1;
    for (let i = 0, position = slot * width; i < keys.length; i++) {
      const key = keys[i] as SortKey;
      key.write(row, keyBytes, position);
      position += key.width;
    }
  };
  await visitSlots(database, fileOrder(database), visit, job, sources ? 'Sorting' : 'Searching');
  for (const key of keys) key.settle?.(keyBytes);
  const slots = flagged(database.slots, found);
  if (sources) radixSort(slots, keyBytes, width);
  return slots;
}
