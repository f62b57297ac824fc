import {
  DATE_FORMS,
  EXPORT_FORMATS,
  exportFile,
  IMPORT_FORMATS,
  importAsNew,
  importFile,
  keysOf,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { updateOptions } from '../../import-schemas.ts';
import { count, path, related, selection, text, values } from '../../schemas.ts';
import { changes } from './call.ts';
import { fieldType } from './definition.ts';

export const importOptions = z
  .object({
    format: z.enum(keysOf(IMPORT_FORMATS)),
    encoding: text,
    delimiter: text,
    header: z.boolean(),
    raw: z.boolean(),
    sheet: text,
    replace: z.boolean(),
    update: updateOptions,
    truncate: z.boolean(),
    rejects: path,
    mapping: z.array(count.nullable()).max(20_000),
    ignoreUnmatched: z.boolean(),
    decimal: z.enum(['.', ',']),
    dateOrder: z.enum(['dmy', 'mdy', 'ymd']),
    answers: z.record(text, z.enum(['dmy', 'mdy', 'ymd', '.', ','])),
    dryRun: z.boolean(),
    headerRow: count,
    keepTotals: z.boolean(),
    padRows: z.boolean(),
    asShown: z.boolean(),
    plainLetters: z.boolean(),
    columns: z
      .array(
        z
          .object({
            name: text,
            heading: text,
            length: count,
            type: fieldType,
            kind: z.enum(['text', 'number', ...DATE_FORMS]),
            leftOut: z.boolean(),
          })
          .partial()
          .nullable(),
      )
      .max(20_000),
  })
  .partial();

const exportOptions = z.object({
  format: z.enum(keysOf(EXPORT_FORMATS)),
  selection,
  fields: values.optional(),
  flip: z.boolean().optional(),
  raw: z.boolean().optional(),
  delimiter: text.optional(),
  decimal: z.enum(['.', ',']).optional(),
  headings: z.boolean().optional(),
  labels: z.boolean().optional(),
  typed: z.boolean().optional(),
  codebook: z.boolean().optional(),
});

export const interchangeCalls = {
  /** With `create`, into a new database of that name. */
  import: changes(
    z.object({ file: path, create: path.optional(), options: importOptions, related }),
    async (session, { file, create, options, related }) => {
      const run = { ...options, related, job: session.job };
      return create ? (await importAsNew(create, file, run)).report : importFile(session.database, file, run);
    },
  ),
  export: changes(z.object({ file: path, options: exportOptions }), (session, { file, options }) =>
    session.writing(file, exportFile(session.database, file, { ...options, job: session.job })),
  ),
};
