import type { Database } from '../../database/database.ts';
import { typeFor } from '../../database/expression-scope.ts';
import { fileOrder, type RecordVisitor, visitSlots } from '../../database/scan.ts';
import type { StoredField } from '../../format/fields.ts';
import { BLANK, exportedText, fieldText } from '../../format/record.ts';
import type { Job } from '../../job.ts';
import { comparable } from '../../language/checks.ts';
import { radixSort } from '../../language/radix-sort.ts';
import type { SortKey } from '../../language/text-key.ts';
import type { Row } from '../../language/value.ts';
import { Total } from '../../types/total.ts';
import { DistinctBytes } from './distinct-bytes.ts';

/** The records that hold one value, as the field's type compares. */
export interface Group {
  /** As the first of them spells it. */
  value: string;
  /** In the order of the file. */
  number: number;
  /** Holds only the field that is grouped by. */
  sample: Row;
  count: number;
  totals: Total[];
}

/** Gives the groups in the order in which `slots` first meet them, and each slot's group by its number. */
export async function groupsOf(
  database: Database,
  field: StoredField,
  slots: Uint32Array,
  summed: readonly StoredField[] = [],
  job?: Job,
): Promise<{ groups: Group[]; numberAt: Uint32Array }> {
  const { page } = database;
  const [type, types] = [typeFor(database, field), summed.map((one) => typeFor(database, one))];
  const isNote = type.runsOn;
  const distinct = new DistinctBytes(field.length);
  const bySpelling: Group[] = [];
  const byKey = new Map<string, Group>();
  const numberAt = new Uint32Array(database.contents.inventory.deleted.length);
  const meet = (bytes: Uint8Array, start: number, slot: number): Group => {
    const value =
      (isNote && database.notes.beyond(field, slot, bytes, start)) || exportedText(bytes, start, field, page);
    const key = comparable(value, type);
    let group = byKey.get(key);
    if (!group) {
      const sample: Row = isNote
        ? {
            bytes: new Uint8Array(field.length).fill(BLANK),
            start: -field.offset,
            place: 0,
            notes: [{ field: field.index, text: value }],
          }
        : { bytes: distinct.bytes, start: bySpelling.length * field.length - field.offset, place: 0, slot };
      group = { value, number: byKey.size, sample, count: 0, totals: summed.map(() => new Total()) };
      byKey.set(key, group);
    }
    if (!isNote) bySpelling.push(group);
    return group;
  };
  const visit: RecordVisitor = (bytes, start, slot) => {
    // Notes that begin alike may go on differently, so their bytes say nothing.
    const known = isNote ? undefined : bySpelling[distinct.numberOf(bytes, start + field.offset)];
    const group = known ?? meet(bytes, start, slot);
    group.count++;
    numberAt[slot] = group.number;
    for (let i = 0; i < summed.length; i++) {
      const [one, total] = [summed[i] as StoredField, group.totals[i] as Total];
      if (one.checks?.missing || types[i]?.measure || !total.addPlain(bytes, start + one.offset, one.length))
        total.add(fieldText(bytes, start, one, page), types[i]);
    }
  };
  await visitSlots(
    database,
    slots.length === database.count ? fileOrder(database) : slots.toSorted(),
    visit,
    job,
    'Counting',
  );
  const unmet: (Group | undefined)[] = [...byKey.values()];
  const groups: Group[] = [];
  for (let i = 0; i < slots.length && groups.length < byKey.size; i++) {
    const number = numberAt[slots[i] ?? 0] ?? 0;
    const group = unmet[number];
    if (group) groups.push(group);
    unmet[number] = undefined;
  }
  return { groups, numberAt };
}

/** The same slots, with each group's together and the groups in the order of `key`. A sort alone would mix Eve and Ève. */
export async function keptTogether(
  database: Database,
  field: StoredField,
  key: SortKey,
  slots: Uint32Array,
  summed: readonly StoredField[],
  job?: Job,
): Promise<{ slots: Uint32Array; groups: Group[] }> {
  const { groups, numberAt } = await groupsOf(database, field, slots, summed, job);
  const keyBytes = new Uint8Array(groups.length * key.width);
  const next = new Uint32Array(groups.length);
  for (const { sample, number, count } of groups) {
    key.write(sample, keyBytes, number * key.width);
    next[number] = count;
  }
  key.settle?.(keyBytes);
  const order = Uint32Array.from(groups, ({ number }) => number);
  radixSort(order, keyBytes, key.width);
  const byNumber = new Array<Group>(groups.length);
  for (const group of groups) byNumber[group.number] = group;
  let start = 0;
  for (const number of order) {
    const count = next[number] ?? 0;
    next[number] = start;
    start += count;
  }
  const together = new Uint32Array(slots.length);
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i] ?? 0;
    const number = numberAt[slot] ?? 0;
    const position = next[number] ?? 0;
    together[position] = slot;
    next[number] = position + 1;
  }
  return { slots: together, groups: Array.from(order, (number) => byNumber[number] as Group) };
}
