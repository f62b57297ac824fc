import type { Database } from '../database/database.ts';
import { visitSlots } from '../database/scan.ts';
import type { Job } from '../job.ts';
import type { Row } from '../language/value.ts';
import { sortedSlots } from '../records/edit/sort.ts';

/**
 * Brings each subtotal's records together, and writes nothing. Groups that are together already keep
 * their order. Otherwise they follow `field`, and the records within each stay as they were.
 */
export async function gatherGroups(
  database: Database,
  slots: Uint32Array,
  field: string,
  groupOf: (row: Row) => string,
  job?: Job,
): Promise<Uint32Array> {
  const groups = new Map<string, number[]>();
  const groupAt = new Map<number, number[]>();
  let [last, runs] = [undefined as number[] | undefined, 0];
  const visit = (bytes: Uint8Array, start: number, slot: number) => {
    const key = groupOf({ bytes, start, slot, place: 0 });
    const group = groups.get(key) ?? [];
    if (group.push(slot) === 1) {
      groups.set(key, group);
      groupAt.set(slot, group);
    }
    if (group !== last) runs++;
    last = group;
  };
  await visitSlots(database, slots, visit, job, 'Grouping');
  if (runs === groups.size) return slots;
  const sorted = await sortedSlots(database, [field], job);
  return Uint32Array.from([...sorted.slots].flatMap((slot) => groupAt.get(slot) ?? []));
}
