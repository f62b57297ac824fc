import { z } from 'zod';
import { count, text, values } from './schemas.ts';

/** The part of an update's options that holds for the next file too. */
export const updateHabits = z.object({
  match: values,
  only: z.enum(['update', 'add']).optional(),
  blankClears: z.boolean().optional(),
  absent: z.union([z.enum(['keep', 'delete']), z.object({ field: text, value: text })]).optional(),
});

export const updateOptions = updateHabits.extend({
  leftOut: z
    .array(z.union([z.object({ row: count, field: count.optional() }), z.object({ slot: count })]))
    .max(200_000)
    .optional(),
  listFrom: count.optional(),
  previewSum: count.optional(),
});
