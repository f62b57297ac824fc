import {
  cloneDatabase,
  codePageHolding,
  createDatabase,
  describeConversions,
  describeLoss,
  describeMisfits,
  describeRecalculation,
  findDependents,
  previewRecalculation,
  previewRestructure,
  previewTypes,
  restructure,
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
const MOST_MISFITS = 1_000;
const picture = z.array(text).max(1_000);
const fields = z.array(field).max(255);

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

export const definitionCalls = {
  codePageHolding: reads(z.object({ text }), (_, args) => codePageHolding(args.text)),
  checkNewName: reads(z.object({ path }), (_, args) => vacantFiles(args.path).files.header),
  create: keeps(
    z.object({ path, fields, picture, description: text, codePage: count }),
    async (session, { path: file, codePage, ...rest }) =>
      openIn(session, await createDatabase(file, { ...rest, dialect: 'plus3', nextUnique: 1 }, { codePage })),
  ),
  /** Checks a field's rule, and gives what it would put in the field for these values. */
  tryRule: reads(z.object({ fields, index: count, values, codePage: count }), (_, args) =>
    tryRule(args.fields, args.index, args.values, args.codePage),
  ),
  previewDesign: reads(
    z.object({ shape: text, design, selection: selection.optional() }),
    async (session, args) => {
      const options = { selection: args.selection, job: session.job };
      const { losses, ...preview } = await previewRestructure(
        session.databaseShaped(args.shape),
        args.design,
        options,
      );
      const relevant = losses.filter((loss) => !args.selection || loss.kind === 'cut');
      const { renamed = [], stranded = [] } = args.selection
        ? {}
        : findDependents(session.database, args.design);
      return { ...preview, losses: relevant.map(describeLoss), renamed, stranded };
    },
  ),
  /** What the design's new types would mean for the values that are there. */
  previewTypes: reads(z.object({ shape: text, design }), async (session, args) =>
    (await previewTypes(session.databaseShaped(args.shape), args.design, session.job)).map((found) => ({
      field: found.field,
      reformed: found.reformed,
      misfits: describeMisfits(found, MOST_MISFITS),
      conversions: found.convertible > 0 ? describeConversions(found) : [],
    })),
  ),
  /** The types that the values of the fields without one suggest. */
  suggestTypes: reads(nothing, ({ database, job }) => suggestTypes(database, job)),
  /** The calculations whose results the design changes, and what working them out afresh would do. */
  previewRecalculation: reads(z.object({ shape: text, design }), async (session, args) => {
    const found = await previewRecalculation(session.databaseShaped(args.shape), args.design, session.job);
    return { design: found.design, changed: found.changed, lines: describeRecalculation(found) };
  }),
  utf8Design: reads(nothing, ({ database, job }) => utf8Design(database, job)),

  restructure: changes(
    z.object({ shape: text, design, allowLoss: z.boolean(), updateDependents: z.boolean().optional() }),
    (session, { shape, allowLoss, updateDependents, ...args }) => {
      const database = session.databaseShaped(shape);
      const edits = updateDependents ? findDependents(database, args.design).edits : undefined;
      return restructure(database, args.design, { allowLoss, edits, job: session.job });
    },
  ),
  clone: keeps(
    z.object({ shape: text, path, design, selection, allowLoss: z.boolean() }),
    async (session, args) => {
      const options = { selection: args.selection, allowLoss: args.allowLoss, job: session.job };
      const made = await cloneDatabase(session.databaseShaped(args.shape), args.path, args.design, options);
      return { path: made.path, count: made.count };
    },
  ),
};
