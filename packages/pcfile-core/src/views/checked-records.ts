import { createHash } from 'node:crypto';
import * as z from 'zod/mini';
import type { Database } from '../database/database.ts';
import { changeViews, readViews, type ViewsSection } from '../database/settings/views-file.ts';
import type { SeenRecord } from '../records/query/which-record.ts';
import { trimBlanks } from '../text.ts';

const SECTION = 'checked';
const PROGRESS = z.object({
  /** The name of the field that tells the forms apart. */
  key: z.optional(z.string()),
  /** The id of the record that was checked last. */
  last: z.optional(z.number()),
  /** By id, the checksums of the values that were checked. */
  records: z.record(z.string(), z.string()),
});

function progressIn(entries: ViewsSection): z.infer<typeof PROGRESS> {
  return z.safeParse(PROGRESS, Object.fromEntries(entries)).data ?? { records: {} };
}

const checksum = (of: unknown) => createHash('sha256').update(JSON.stringify(of)).digest('hex').slice(0, 8);

/** One goes by the fields' places and one by their names, so that a check outlives renaming or moving a field. */
function checksums({ fields }: Database, id: number, values: readonly string[]): string[] {
  const filled = values
    .map((value, place) => ({ place, text: trimBlanks(value) }))
    .filter(({ text }) => text);
  return [
    checksum([id, filled]),
    checksum([id, filled.map(({ place, text }) => `${fields[place]?.name}=${text}`).sort()]),
  ];
}

/** The live records that have been checked at some time. The ids are read in one pass, since this runs for every form. */
function marked(database: Database, records: Record<string, string>) {
  const wanted = new Set(Object.keys(records).map(Number));
  const slots = database.slots.toSorted();
  const ids = database.identities.tableFor(slots);
  return Array.from(
    slots.filter((slot) => wanted.has(ids.id(slot))),
    (slot) => ({ slot, id: ids.id(slot) }),
  );
}

/** The slots that double entry has yet to check, beginning after the record that it checked last. Call it under the lock. */
export function uncheckedRecords(database: Database): { key?: string; slots: number[] } {
  const { key, last, records } = progressIn(readViews(database, SECTION));
  const all = [...database.slots];
  if (last === undefined) return { key, slots: all };
  const once = marked(database, records);
  const values = database.valuesOf(once.map(({ slot }) => slot));
  const unchanged = once.filter(({ id }, i) =>
    checksums(database, id, values[i] ?? []).some((sum) => records[id]?.split(' ').includes(sum)),
  );
  const checked = new Set(unchanged.map(({ slot }) => slot));
  const next = all.indexOf(once.find(({ id }) => id === last)?.slot ?? -1) + 1;
  return { key, slots: [...all.slice(next), ...all.slice(0, next)].filter((slot) => !checked.has(slot)) };
}

/** Remembers that a record agreed with its form while it had these values. Deleted records are forgotten. */
export function markChecked(
  database: Database,
  { id, values }: Required<SeenRecord>,
  key: string,
): Promise<void> {
  return changeViews(database, SECTION, (entries) => {
    const earlier = progressIn(entries).records;
    const others = marked(database, earlier).map((other) => [other.id, earlier[other.id]]);
    const records = { ...Object.fromEntries(others), [id]: checksums(database, id, values).join(' ') };
    entries.set('key', key).set('last', id).set('records', records);
  });
}
