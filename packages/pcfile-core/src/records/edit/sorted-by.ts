import type { Database } from '../../database/database.ts';
import { scopeOf } from '../../database/expression-scope.ts';
import { sameBytes } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import { keyFromClassic } from '../../language/from-classic/stored.ts';
import { compileSortKeys, splitKeys } from '../../language/sort-keys.ts';
import type { PendingRecords } from './pending-records.ts';

const BATCH = 1_024;

/** The keys of the last sort made here, while the records are still in that order. The files themselves do not say. */
export function sortedBy(database: Database): string | undefined {
  if (database.viewedBy !== undefined) return database.viewedBy;
  const last = database.undoSteps.steps('undo').findLast((step) => step.sortedBy || step.unsorts);
  if (!last?.classic) return last?.sortedBy;
  return splitKeys(last.sortedBy ?? '')
    .map((key) => keyFromClassic(key, database.contents))
    .join(' ');
}

function keyMaker(database: Database, sources: string) {
  const keys = compileSortKeys(splitKeys(sources), scopeOf(database));
  const width = keys.reduce((sum, key) => sum + key.width, 0);
  return (bytes: Uint8Array) => {
    const made = new Uint8Array(width);
    keys.reduce((position, key) => {
      key.write({ bytes, start: 0, place: 0 }, made, position);
      return position + key.width;
    }, 0);
    return made;
  };
}

function outOfOrder(
  database: Database,
  sources: string,
  changed: Map<number, Uint8Array>,
  order: Uint32Array,
  deleted: Uint8Array,
): boolean {
  const keyOf = keyMaker(database, sources);
  const keyAt = (slot: number) => keyOf(changed.get(slot) ?? database.readSlot(slot));
  const stored = database.contents.inventory.deleted;
  const live = [...changed.keys()].filter((slot) => !deleted[slot]);
  const neighbour = (place: number, step: number) => {
    let next = place + step;
    while (deleted[order[next] ?? -1]) next += step;
    return order[next];
  };
  for (let done = 0; done < live.length; done += BATCH) {
    const batch = live.slice(done, done + BATCH);
    const kept = batch.filter((slot) => stored[slot] === 0);
    const old = new Map(database.readSlots(kept).map((record, i) => [kept[i], keyOf(record)]));
    const moved = batch.filter((slot) => !sameBytes(old.get(slot) ?? new Uint8Array(), keyAt(slot)));
    // A change of very many keys is not worth following one by one.
    if (live.length > BATCH && moved.length > 0) return true;
    for (const slot of moved) {
      const [before, after] = [-1, 1].map((step) => neighbour(order.indexOf(slot), step));
      if (
        (before !== undefined && Buffer.compare(keyAt(before), keyAt(slot)) > 0) ||
        (after !== undefined && Buffer.compare(keyAt(slot), keyAt(after)) > 0)
      )
        return true;
    }
  }
  return false;
}

/** Whether storing `records` would end the order of the last sort. `order` and `deleted` are as they will be. */
export function breaksOrder(
  database: Database,
  records: PendingRecords,
  order: Uint32Array,
  deleted: Uint8Array,
): boolean {
  const sources = sortedBy(database);
  if (!sources) return false;
  const changed = new Map<number, Uint8Array>();
  records.visit((bytes, start, slot) =>
    changed.set(slot, bytes.subarray(start, start + records.recordLength)),
  );
  try {
    return outOfOrder(database, sources, changed, order, deleted);
  } catch (error) {
    // A key may name a field that is gone.
    if (error instanceof PcFileError && error.code !== 'disk') return true;
    throw error;
  }
}
