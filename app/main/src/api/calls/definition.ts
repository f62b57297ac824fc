import {
  applyRedefinition,
  codePageHolding,
  createDatabase,
  planRedefinition,
  suggestTypes,
  TYPE_KINDS,
  tryRule,
  utf8Design,
  vacantFiles,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { count, nothing, path, selection, text, values } from '../../schemas.ts';
import { changes, keeps, reads } from './call.ts';
import { openIn } from './files.ts';

export const fieldType = z.object({
  kind: z.enum(TYPE_KINDS),
  form: text.optional(),
  decimals: count.optional(),
  currency: text.optional(),
  pivot: count.optional(),
  choices: z
    .array(z.object({ code: z.string().max(254), label: z.string().max(254).optional() }))
    .max(500)
    .optional(),
});

const field = z.object({
  name: text,
  rule: text,
  length: z.number(),
  row: count,
  column: count,
  window: count,
  heading: text.optional(),
  grows: z.boolean().optional(),
  dataType: fieldType.optional(),
  checks: z
    .object({
      required: z.boolean(),
      noRepeats: z.boolean(),
      days: z.array(z.string().max(254)).max(500),
      test: text,
      message: text,
      min: text,
      max: text,
      warns: z.boolean(),
      missing: z.array(z.string().max(254)).max(500),
      skipIf: text,
      movesOn: z.boolean(),
      carriesOver: z.boolean(),
    })
    .partial()
    .optional(),
});
const picture = z.array(text).max(1_000);
export const fields = z.array(field).max(255);

const design = z.object({
  fields: z
    .array(
      field.extend({
        source: count.optional(),
        part: z.object({ start: count, length: count }).optional(),
        convert: z.boolean().optional(),
        recalculate: z.boolean().optional(),
      }),
    )
    .max(255),
  picture,
  description: text,
  tidy: z.boolean().optional(),
  upgrade: z.boolean().optional(),
  toUtf8: z.boolean().optional(),
});

const planned = z.object({ shape: text, design, answers: z.record(text, z.boolean()) });

export const definitionCalls = {
  codePageHolding: reads(z.object({ text }), (_, args) => codePageHolding(args.text)),
  checkNewName: reads(z.object({ path }), (_, args) => vacantFiles(args.path).files.header),
  create: keeps(
    z.object({ path, fields, picture, description: text, codePage: count }),
    async (session, { path: file, codePage, ...rest }) =>
      openIn(
        session,
        await createDatabase(
          file,
          { ...rest, dialect: 'plus3', nextUnique: 1 },
          { codePage },
          { settings: { anyLanguage: true } },
        ),
      ),
  ),
  /** Checks a field's rule, and gives what it would put in the field for these values. */
  tryRule: reads(z.object({ fields, index: count, values, codePage: count }), (_, args) =>
    tryRule(args.fields, args.index, args.values, args.codePage),
  ),
  /** What a design would do and what must be asked first. With a selection, for a clone of those records. */
  planRedefinition: reads(planned.extend({ selection: selection.optional() }), async (session, args) => {
    const plan = await planRedefinition(session.databaseShaped(args.shape), args.design, {
      answer: ({ id }) => args.answers[id],
      selection: args.selection,
      job: session.job,
    });
    const { questions, definition, notices } = plan;
    return { design: plan.design, questions, definition, notices };
  }),
  /** The types that the values of the fields without one suggest. */
  suggestTypes: reads(nothing, ({ database, job }) => suggestTypes(database, job)),
  utf8Design: reads(nothing, ({ database, job }) => utf8Design(database, job)),

  restructure: changes(planned, async (session, { shape, ...plan }) => {
    await applyRedefinition(session.databaseShaped(shape), plan, { job: session.job });
  }),
  clone: keeps(planned.extend({ path, selection }), (session, args) => {
    const clone = { path: args.path, selection: args.selection };
    return applyRedefinition(session.databaseShaped(args.shape), args, { clone, job: session.job });
  }),
};
