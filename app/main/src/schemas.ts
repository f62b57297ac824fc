import { CONDITION_TESTS, NOTE_LIMIT } from 'pcfile-core/pure';
import { z } from 'zod';

export const nothing = z.object({});
export const path = z.string().min(1).max(4_096);
export const fileName = z.string().regex(/^[^\\/]{1,255}$/);
/** Room for a note, and for both texts of one whose start another program has changed. */
export const text = z.string().max(2 * NOTE_LIMIT);
export const count = z.int().min(0);
export const values = z.array(text).max(255);

/** The id says which record is meant. The slot is only where to look first. */
export const recordRef = z.object({ slot: count, id: count });
export type RecordRef = z.infer<typeof recordRef>;
/** A record as it was shown, so that a change can tell whether it is still the same. */
export const seenRecord = recordRef.extend({ values });
export type SeenRecord = z.infer<typeof seenRecord>;
/** What becomes of related records. A window is asked when a call needs it and lacks it. */
export const related = z.enum(['carry', 'leave']).optional();

const searches = [
  z.object({ kind: z.literal('all') }),
  z.object({ kind: z.literal('expression'), text }),
  z.object({ kind: z.literal('anywhere'), text }),
  z.object({ kind: z.literal('simple'), values }),
] as const;
const filter = z.discriminatedUnion('kind', [
  ...searches,
  z.object({ kind: z.literal('condition'), field: text, test: z.enum(CONDITION_TESTS), value: text }),
]);
const viewed = {
  name: text.optional(),
  filters: z.array(filter).max(255),
  order: values,
  group: text.optional(),
};
export const savedView = z.object({
  ...viewed,
  columns: z
    .array(z.object({ field: text, width: count.min(1).max(1_000).optional() }))
    .max(255)
    .optional(),
});
export const viewSelection = z.object({
  kind: z.literal('view'),
  ...viewed,
  only: z.array(count).optional(),
});
export const selection = z.discriminatedUnion('kind', [
  ...searches,
  viewSelection,
  z.object({ kind: z.literal('duplicates'), parts: values }),
  z.object({
    kind: z.literal('narrowed'),
    base: z.discriminatedUnion('kind', searches),
    by: z.array(z.object({ field: text, value: text })).max(255),
  }),
]);
