// Selections and views as they are stored, and as a window sends them. Their types come from here.
import * as z from 'zod/mini';
import { NOTE_LIMIT } from '../format/note.ts';
import { CONDITION_TESTS } from './condition-tests.ts';

/** Room for a note, and for both texts of one whose start another program has changed. */
export const LONGEST_TEXT = 2 * NOTE_LIMIT;

const text = z.string().check(z.maxLength(LONGEST_TEXT));
const listOf = <Item extends z.core.SomeType>(item: Item) => z.array(item).check(z.maxLength(255));

const expression = z.object({ kind: z.literal('expression'), text, classic: z.optional(z.literal(true)) });
/** With `whole`, a word is not found inside a longer one. */
const anywhere = z.object({ kind: z.literal('anywhere'), text, whole: z.optional(z.literal(true)) });
const searches = [
  z.object({ kind: z.literal('all') }),
  expression,
  anywhere,
  /** What was typed in each field of the search form; empty where nothing was. A `classic` one is PC-File's own. */
  z.object({ kind: z.literal('simple'), values: listOf(text), classic: z.optional(z.literal(true)) }),
] as const;
const search = z.discriminatedUnion('kind', searches);
export type Search = z.infer<typeof search>;

const condition = z.object({
  kind: z.literal('condition'),
  field: text,
  test: z.enum(CONDITION_TESTS),
  value: text,
  /** The value is one that a record may hold, so it need not fit the field's type, and is never a period. */
  asStored: z.optional(z.literal(true)),
});
/** A filter that is made without the expression language. */
export type Condition = z.infer<typeof condition>;

/** The records that were marked when a view was saved, by their ids. */
const marked = z.object({ kind: z.literal('marked'), ids: z.array(z.int().check(z.gte(0))) });

const filter = z.discriminatedUnion('kind', [...searches, condition, marked]);
export type Filter = z.infer<typeof filter>;

const viewed = {
  name: z.optional(text),
  /** A record must pass them all. */
  filters: listOf(filter),
  /** Sort keys. Without any, the order is the index's. */
  order: listOf(text),
  /** A field whose records are kept together. */
  group: z.optional(text),
};

export const viewSelectionSchema = z.object({
  kind: z.literal('view'),
  ...viewed,
  /** The ids of records that were marked by hand. Then no other is in the view. */
  only: z.optional(z.array(z.int().check(z.gte(0)))),
});
/** Which records, and in what order. */
export type ViewSelection = z.infer<typeof viewSelectionSchema>;

const narrowing = z.object({ field: text, value: text });

export const selectionSchema = z.discriminatedUnion('kind', [
  ...searches,
  viewSelectionSchema,
  /** Those of `base` that hold each of some values. */
  z.object({ kind: z.literal('narrowed'), base: search, by: listOf(narrowing) }),
  /** Those that agree with another in some fields or parts, group by group. */
  z.object({ kind: z.literal('duplicates'), parts: listOf(text) }),
]);
/** Which records a search, an export, a report or a global change is about. */
export type Selection = z.infer<typeof selectionSchema>;

const column = z.object({
  /** A field, or an `(expression)`. */
  field: text,
  /** In cells. Without it, the column is as wide as its values. */
  width: z.optional(z.int().check(z.gte(1), z.lte(1_000))),
  /** Whether a field is totalled. Without it, amounts are and identifiers are not. */
  total: z.optional(z.boolean()),
});
export type ViewColumn = z.infer<typeof column>;

export const savedViewSchema = z.object({
  ...viewed,
  /** Without them, every field. */
  columns: z.optional(listOf(column)),
});
/** A way of looking at a database. */
export type SavedView = z.infer<typeof savedViewSchema>;

/** An entry of the views file. Its key is its name, and its filters name their fields. An odd width does not spoil it. */
export const storedViewSchema = z.object({
  filters: z.array(z.discriminatedUnion('kind', [expression, anywhere, condition, marked])),
  order: z.array(text),
  group: viewed.group,
  columns: z.optional(z.array(z.extend(column, { width: z.optional(z.int()) }))),
});
