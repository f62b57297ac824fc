import { resolve } from 'node:path';
import type { Database } from '../../database/database.ts';
import type { Disk } from '../../disk/disk.ts';
import { hostDisk } from '../../disk/host-disk.ts';
import { replaceFile } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import { EXPORT_FORMATS, formatForAll } from '../../formats/table/format-names.ts';
import { checkOutputPath } from '../../storage/database-files.ts';
import { type ExportOptions, type ExportResult, exportThrough } from './export.ts';
import { type ExportRecords, recordsOf } from './export-records.ts';

/** The table is named `table`, else as the database, with a number if that is taken. A failure leaves no table. */
export type AddDatabase = (
  from: Database | ExportRecords,
  options?: ExportOptions & { table?: string },
) => Promise<ExportResult & { table: string }>;

/**
 * Writes the databases that `produce` adds, one after another, into one file. Each can be closed once added.
 * The notices are about the links between them, which SQLite keeps as foreign keys.
 */
export async function exportTogether(
  path: string,
  produce: (add: AddDatabase) => Promise<void>,
  disk: Disk = hostDisk,
): Promise<{ notices: string[] }> {
  const target = resolve(path);
  checkOutputPath(disk, undefined, target);
  const format = formatForAll(target);
  const writeTables = format && (await EXPORT_FORMATS[format].severalTables?.writer());
  if (!writeTables) throw new PcFileError('bad-value', `${path} names no format that holds several tables.`);
  const notices = await replaceFile(disk, target, (sink) =>
    writeTables(sink, (addTable) =>
      produce(async (from, options = {}) => {
        let table = '';
        const result = await exportThrough(recordsOf(from), { ...options, format }, async (source) => {
          table = await addTable(source, options.table);
        });
        return { ...result, table };
      }),
    ),
  );
  return { notices };
}
