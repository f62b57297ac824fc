import type { Database } from '../database/database.ts';
import { typeFor } from '../database/expression-scope.ts';
import { fileOrder, type RecordVisitor, visitSlots } from '../database/scan.ts';
import type { StoredField } from '../format/fields.ts';
import { exportedText, fieldText } from '../format/record.ts';
import type { Job } from '../job.ts';
import { comparable } from '../language/checks.ts';
import { Total } from '../values/total.ts';

/** The records that hold one value, as the field's type compares. */
export interface Group {
  /** As the first of them spells it. */
  value: string;
  count: number;
  totals: Total[];
}

/** Gives the groups in the order in which `slots` first meet them, and each slot's group. */
export async function groupsOf(
  database: Database,
  field: StoredField,
  slots: Uint32Array,
  summed: readonly StoredField[] = [],
  job?: Job,
): Promise<{ groups: Group[]; groupAt: Group[] }> {
  const { page } = database;
  const [type, types] = [typeFor(database, field), summed.map((one) => typeFor(database, one))];
  const [bySpelling, byKey] = [new Map<string, Group>(), new Map<string, Group>()];
  const groupAt = new Array<Group>(database.contents.survey.deleted.length);
  const meet = (value: string): Group => {
    const key = comparable(value, type);
    const group = byKey.get(key) ?? { value, count: 0, totals: summed.map(() => new Total()) };
    byKey.set(key, group);
    bySpelling.set(value, group);
    return group;
  };
  const visit: RecordVisitor = (bytes, start, slot) => {
    const value = exportedText(bytes, start, field, page);
    const group = bySpelling.get(value) ?? meet(value);
    group.count++;
    groupAt[slot] = group;
    for (let i = 0; i < summed.length; i++) {
      const [one, total] = [summed[i] as StoredField, group.totals[i] as Total];
      if (one.checks?.missing || !total.addPlain(bytes, start + one.offset, one.length))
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
  const groups = new Set<Group>();
  for (let i = 0; i < slots.length && groups.size < byKey.size; i++)
    groups.add(groupAt[slots[i] ?? 0] as Group);
  return { groups: [...groups], groupAt };
}

/** The same slots, with each group's together. A sort alone would mix Eve and Ève, which it takes for equal. */
export async function keptTogether(
  database: Database,
  field: StoredField,
  slots: Uint32Array,
  job?: Job,
): Promise<Uint32Array> {
  const { groups, groupAt } = await groupsOf(database, field, slots, [], job);
  const next = new Map<Group | undefined, number>();
  groups.reduce((start, group) => next.set(group, start) && start + group.count, 0);
  const together = new Uint32Array(slots.length);
  for (const slot of slots) {
    const position = next.get(groupAt[slot]) ?? 0;
    together[position] = slot;
    next.set(groupAt[slot], position + 1);
  }
  return together;
}
