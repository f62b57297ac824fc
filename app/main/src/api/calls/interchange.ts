import {
  EXPORT_FORMATS,
  exportFile,
  importAsNew,
  importFile,
  importSchema,
  keysOf,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { count, path, related, selection, text, values } from '../../schemas.ts';
import { changes } from './call.ts';
import { fieldType } from './definition.ts';

export const importOptions = importSchema({ z, text, path, count, fieldType });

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
