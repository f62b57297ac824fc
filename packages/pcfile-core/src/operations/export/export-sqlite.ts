import { resolve } from 'node:path';
import type { Database } from '../../database/database.ts';
import type { Disk } from '../../disk/disk.ts';
import { hostDisk } from '../../disk/host-disk.ts';
import { replaceFile } from '../../disk/io.ts';
import { checkOutputPath } from '../../storage/database-files.ts';
import { type ExportOptions, type ExportResult, exportThrough } from './export.ts';
import { type ExportRecords, recordsOf } from './export-records.ts';

/** The table is named `table`, else as the database, with a number if that is taken. A failure leaves no table. */
export type AddDatabase = (
  from: Database | ExportRecords,
  options?: ExportOptions & { table?: string },
) => Promise<ExportResult & { table: string }>;

/**
 * Writes the databases that `produce` adds, one after another, into one SQLite file. Each can be closed once added.
 * The links between them become foreign keys, and the notices are about those.
 */
export async function exportSqlite(
  path: string,
  produce: (add: AddDatabase) => Promise<void>,
  disk: Disk = hostDisk,
): Promise<{ notices: string[] }> {
  const target = resolve(path);
  checkOutputPath(disk, undefined, target);
  const { writeSqliteTables } = await import('../../formats/sqlite/writer.ts');
  const notices = await replaceFile(disk, target, (sink) =>
    writeSqliteTables(sink, (addTable) =>
      produce(async (from, options = {}) => {
        let table = '';
        const result = await exportThrough(
          recordsOf(from),
          { ...options, format: 'sqlite' },
          async (source) => {
            table = await addTable(source, options.table);
          },
        );
        return { ...result, table };
      }),
    ),
  );
  return { notices };
}
