import * as z from 'zod/mini';
import type { FieldChecks, FieldType } from '../../types/field-type.ts';
import { TYPE_KINDS } from '../../types/kinds.ts';

/** Makes the compiler ask for a schema for each property of `T`. */
type Shape<T> = { [Key in keyof Required<T>]: z.ZodMiniType<T[Key]> };

const text = z.optional(z.string());
const flag = z.optional(z.boolean());
const whole = z.optional(z.int());
const texts = z.optional(z.array(z.string()));

const type = z.object({
  kind: z.enum(TYPE_KINDS),
  form: text,
  decimals: whole,
  currency: text,
  pivot: whole,
  choices: z.optional(z.array(z.object({ code: z.string(), label: text }))),
} satisfies Shape<FieldType>);

const todaysChecks = {
  required: flag,
  noRepeats: flag,
  days: texts,
  test: text,
  message: text,
  min: text,
  max: text,
  warns: flag,
  missing: texts,
  skipIf: text,
  movesOn: flag,
  carriesOver: flag,
} satisfies Shape<FieldChecks>;

/** Only versions 2 and 3 have `date` and `choices`. */
const checks = z.object({ ...todaysChecks, date: text, choices: texts });

/** One end of a link. The other database keeps the other end, under the same id. */
const link = z.object({
  id: z.string(),
  /** Whether this end has the key, and so each of its records many related ones. */
  hasKey: z.boolean(),
  field: z.string(),
  /** What this database's expressions call the other. It outlasts a rename. */
  name: z.string(),
  /** The way to the other's header, and its field, as they last were. */
  database: z.string(),
  otherField: z.string(),
});

/** Read as pairs of name and value, since `z.record` would drop a field that is called `__proto__`. */
function byField<Value extends z.ZodMiniType>(value: Value) {
  const pairs = z.transform((item: unknown) =>
    typeof item === 'object' && item ? Object.entries(item) : item,
  );
  return z.optional(z.pipe(pairs, z.array(z.tuple([z.string(), value]))));
}

/** `NAME.pcfile`, of any version. */
export const storedSettings = z.object({
  codePage: whole,
  /** The last year that a two-digit year can mean. */
  yearPivot: whole,
  /** For a header from before 3.0, which has no line for it. */
  nextUnique: whole,
  /** The page that a UTF-8 database had before it was converted. */
  formerPage: whole,
  checks: byField(checks),
  types: byField(type),
  headings: byField(z.string()),
  formulas: byField(
    z.object({ text: z.string(), only: z.optional(z.enum(['add', 'modify'])), inHeader: text }),
  ),
  /** The names of the fields whose length nobody chose. */
  grows: texts,
  /** Nobody chose the code page, so the database turns into UTF-8 when a letter needs that. */
  anyLanguage: flag,
  /** Changes are not written to `NAME.pcfile-log`. */
  logOff: flag,
  links: z.optional(z.array(link)),
});

export type StoredSettings = z.output<typeof storedSettings>;
