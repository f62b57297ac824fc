import { LONGEST_TEXT, savedViewSchema, selectionSchema, viewSelectionSchema } from 'pcfile-core/internal';
import { z } from 'zod';

export const nothing = z.object({});
export const path = z.string().min(1).max(4_096);
export const fileName = z.string().regex(/^[^\\/]{1,255}$/);
export const text = z.string().max(LONGEST_TEXT);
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

// The core declares these with zod/mini. `lazy` gives them the methods of the full zod.
export const selection = z.lazy(() => selectionSchema);
export const viewSelection = z.lazy(() => viewSelectionSchema);
export const savedView = z.lazy(() => savedViewSchema);
