import * as z from 'zod/mini';
import { readWhole } from '../../disk/io.ts';
import type { Store } from '../../storage/state-folder.ts';
import { jsonFormat } from '../../storage/versioned-json.ts';
import { filesIn } from './copies.ts';
import type { Traces } from './traces.ts';

const typed = z.object({ text: z.optional(z.string()) });
const record = z.optional(z.object({ id: z.optional(z.number()), values: z.optional(z.array(z.string())) }));

/** The parts of a draft that say whose it is. They are read from a file of any version. */
const OWNER = jsonFormat(
  Infinity,
  z.object({
    fields: z.array(typed),
    seen: record,
    held: z.optional(
      z.array(z.object({ keys: z.array(z.object({ input: typed })), aim: z.object({ record }) })),
    ),
  }),
);

function isTheirs(bytes: Uint8Array, path: string, { ids, values, names }: Traces): boolean {
  const draft = OWNER.parse(bytes, path);
  if (!draft) return names(Buffer.from(bytes).toString());
  for (const { keys, aim } of draft.held ?? [])
    if (ids.has(aim.record?.id ?? -1) || names(keys.map(({ input }) => input.text ?? ' ').join('')))
      return true;
  if (draft.seen?.id !== undefined) return ids.has(draft.seen.id);
  // A new record has no id. It is theirs if it starts with their name, or mostly has their values.
  const filled = (draft.seen?.values ?? draft.fields.map(({ text }) => text)).flatMap(
    (one) => one?.trim() || [],
  );
  const shared = filled.filter((one) => values.has(one));
  return shared.includes(filled[0] ?? '') && names(filled[0] ?? '')
    ? true
    : shared.length * 2 > filled.length && shared.some(names);
}

/** Removes their half-typed records and held typing, and counts those. */
export function eraseDrafts(store: Store, traces: Traces): number {
  const theirs = [...filesIn(store, 'draft-*.json'), ...filesIn(store, 'draft-*.part')].filter((path) =>
    isTheirs(readWhole(store.disk, path), path, traces),
  );
  for (const path of theirs) store.disk.remove(path);
  return theirs.length;
}
