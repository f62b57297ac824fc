import { dirname, extname, join, relative, resolve, sep } from 'node:path';
import { Database, type OpenOptions } from '../../database/database.ts';
import { databasesIn } from '../../database/listing.ts';
import { isFolder } from '../../disk/disk.ts';
import { hostDisk } from '../../disk/host-disk.ts';
import { PcFileError } from '../../errors.ts';
import { EXPORT_FORMATS, formatForAll } from '../../formats/table/format-names.ts';
import { type ExportOptions, type ExportResult, exportFile } from './export.ts';
import { type ExportRecords, hdbRecords } from './export-records.ts';
import { exportTogether } from './export-together.ts';

type Written = ExportResult & { file: string; table?: string };
type FolderExport = { database: string } & (Written | { problem: string });

async function attempt(
  header: string,
  name: string,
  open: OpenOptions,
  { job }: ExportOptions,
  write: (from: Database | ExportRecords) => Promise<Written>,
): Promise<FolderExport> {
  try {
    const database = /\.hdb$/i.test(header) ? undefined : Database.read(header, open);
    const written = await write(database ?? (await hdbRecords(header, open, job)));
    return { database: name, ...written, notices: [...(database?.takeNotices() ?? []), ...written.notices] };
  } catch (error) {
    if (!(error instanceof PcFileError) || error.code === 'cancelled') throw error;
    return { database: name, problem: error.message };
  }
}

/**
 * Converts every database in a folder, an image or an archive. One that fails does not stop the rest.
 * `output` is a folder, or the one SQLite file that takes them all.
 */
export async function* exportFolder(
  folder: string,
  output: string,
  options: ExportOptions = {},
  open: OpenOptions = {},
): AsyncGenerator<FolderExport> {
  const disk = open.disk ?? hostDisk;
  const headers = databasesIn(resolve(folder), disk, open.codePage);
  if (headers.length === 0) throw new PcFileError('not-found', `There is no PC-File database in ${folder}.`);
  const nameOf = (header: string) => relative(resolve(folder), header).slice(0, -extname(header).length);
  if (formatForAll(output, options.format) && !isFolder(disk.stat(resolve(output)))) {
    const results: FolderExport[] = [];
    const produce: Parameters<typeof exportTogether>[1] = async (add) => {
      for (const header of headers) {
        const table = nameOf(header).replaceAll(sep, '/');
        const write = async (from: Database | ExportRecords) => ({
          ...(await add(from, { ...options, table })),
          file: output,
        });
        results.push(await attempt(header, nameOf(header), open, options, write));
      }
      const problems = results.flatMap((result) => ('problem' in result ? result.problem : []));
      // An empty file must not replace an earlier export.
      if (problems.length === headers.length)
        throw new PcFileError('bad-file', `No database could be read. ${problems.join(' ')}`);
    };
    const { notices } = await exportTogether(output, produce, disk);
    results.findLast((result) => 'notices' in result)?.notices.push(...notices);
    yield* results;
    return;
  }
  const taken = new Set<string>();
  for (const header of headers) {
    const name = nameOf(header);
    const { extension } = EXPORT_FORMATS[options.format ?? 'csv'];
    let file = join(output, `${name}.${extension}`);
    for (let n = 2; taken.has(file.toUpperCase()); n++) file = join(output, `${name}-${n}.${extension}`);
    taken.add(file.toUpperCase());
    yield attempt(header, name, open, options, async (from) => {
      disk.makeFolder(dirname(resolve(file)));
      return { ...(await exportFile(from, file, options)), file };
    });
  }
}
