import {
  EXPORT_FORMATS,
  exportFile,
  fileRows,
  hostDisk,
  importAsNew,
  importFile,
  importSchema,
  keysOf,
  loadCodePage,
  mapWriteOptions,
  type WriteOptions,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { count, path, related, selection, text, values } from '../../schemas.ts';
import { changes, reads } from './call.ts';
import { fieldType } from './definition.ts';

export const importOptions = importSchema({ z, text, path, count, fieldType });

const wantedRow = z.union([
  z.object({ place: count }),
  z.object({ row: count }),
  z.object({ text, after: z.int().min(-1) }),
]);

const writeOptions = mapWriteOptions(({ answers }) =>
  (answers ? z.literal(Object.values(answers)) : text).optional(),
) as { [Name in keyof WriteOptions]-?: z.ZodOptional<z.ZodType<WriteOptions[Name], WriteOptions[Name]>> };

const exportOptions = z.object({
  format: z.enum(keysOf(EXPORT_FORMATS)),
  selection,
  fields: values.optional(),
  headings: z.boolean().optional(),
  ...writeOptions,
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
  /** A stretch of the file's rows, for the preview. */
  importRows: reads(
    z.object({ file: path, isNew: z.boolean(), options: importOptions, wanted: wantedRow }),
    (session, { file, isNew, options, wanted }) => {
      const { fields, page } = isNew ? { fields: undefined, page: loadCodePage(437) } : session.database;
      return fileRows({ ...options, disk: hostDisk, path: file, fields, page }, wanted, session.job);
    },
  ),
  export: changes(z.object({ file: path, options: exportOptions }), (session, { file, options }) =>
    session.writing(file, exportFile(session.database, file, { ...options, job: session.job })),
  ),
};
