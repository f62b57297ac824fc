import { entryLength } from '../format/record-index.ts';
import type { Job } from '../job.ts';
import type { Row } from '../language/compiler.ts';
import { radixSort } from '../language/radix-sort.ts';
import { compileSortKeys, type SortKey } from '../language/sort-keys.ts';
import type { Database } from './database.ts';
import { wholeFile } from './patch.ts';
import { announceIndexForm, indexWriter, soundIndex } from './record-changes.ts';
import { fileOrder, positionsIn, type RecordVisitor, visitSlots } from './scan.ts';
import { scopeOf } from './scope.ts';

function reordered(entries: Uint8Array, order: Uint32Array, length: number): Uint8Array {
  // Within one array, an entry can be moved without making a view of it.
  const both = new Uint8Array(entries.length * 2);
  both.set(entries, entries.length);
  both.set(entries.subarray(-length), entries.length - length);
  for (let i = 0; i < order.length; i++) {
    const start = entries.length + (order[i] ?? 0) * length;
    both.copyWithin(i * length, start, start + length);
  }
  return both.subarray(0, entries.length);
}

/** Rewrites only the index. The sort is stable, and deleted records go last. */
export function sortDatabase(database: Database, sources: readonly string[], job?: Job): Promise<void> {
  return database.transact(async () => {
    const keys = compileSortKeys(sources, scopeOf(database));
    const { survey, index, fields } = database.contents;
    const slots = fileOrder(database, true);
    const width = keys.reduce((sum, key) => sum + key.width, 0);
    const keyBytes = new Uint8Array(slots.length * width);
    const entries = indexWriter(slots, fields);
    // Only an expression can ask for a record's place.
    const positions = sources.some((source) => source.includes('('))
      ? positionsIn(database.slots, slots.length)
      : undefined;
    const row: Row = { bytes: new Uint8Array(), start: 0, place: 0 };
    const visit: RecordVisitor = (bytes, start, slot) => {
      entries.write(bytes, start, slot);
      if (survey.deleted[slot]) return;
      row.bytes = bytes;
      row.start = start;
      if (positions) row.place = (positions[slot] ?? 0) + 1;
      let position = slot * width;
      for (let i = 0; i < keys.length; i++) {
        const key = keys[i] as SortKey;
        key.write(row, keyBytes, position);
        position += key.width;
      }
    };
    await visitSlots(database, slots, visit, job, 'Sorting');

    const order = new Uint32Array(slots.length);
    order.set(database.slots);
    radixSort(order.subarray(0, database.count), keyBytes, width);
    if (database.count < order.length) {
      order.set(
        index.order.filter((slot) => survey.deleted[slot]),
        database.count,
      );
    }
    const bytes = reordered(entries.bytes, order, entryLength(fields.length));
    announceIndexForm(database);
    return {
      label: 'sort',
      sortedBy: sources.join(' '),
      patches: [wholeFile('index', bytes)],
      after: { survey, index: soundIndex(order), indexSize: bytes.length },
    };
  }, job);
}

/** The keys of the last sort made here. The files themselves do not say how they are sorted. */
export function sortedBy(database: Database): string | undefined {
  return database.history.steps('undo').findLast((step) => step.sortedBy)?.sortedBy;
}
