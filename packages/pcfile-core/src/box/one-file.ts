import { basename, dirname, extname, join, posix } from 'node:path';
import { storedLinks } from '../database/related/links.ts';
import { type Disk, isFolder } from '../disk/disk.ts';
import { foldName } from '../disk/wildcard.ts';
import { type ExportFormat, formatForAll } from '../formats/table/format-names.ts';
import type { ExportRecords } from '../operations/export/export-records.ts';
import type { OpenedDatabase } from './opened.ts';

/** If `output` names one SQLite file for the whole box, the folder beside it that takes the manifest and the screens. */
export function folderBeside(
  output: string,
  format: ExportFormat | undefined,
  disk: Disk,
): string | undefined {
  const oneFile = formatForAll(output, format);
  return oneFile && !isFolder(disk.stat(output))
    ? join(dirname(output), `${basename(output, extname(output))}-manifest`)
    : undefined;
}

/**
 * Links know a database by its header's path, but a snapshot lies nowhere and has no neighbours.
 * So both ends are named by where they lay in the box.
 */
export function withBoxLinks({ records, database }: OpenedDatabase, where: string): ExportRecords {
  if (!database) return records;
  const originOf = (path: string) => foldName(posix.join(posix.dirname(where), path.replaceAll('\\', '/')));
  const header = originOf(basename(database.files.header));
  const links = storedLinks(database).map((end) => {
    const own = { name: records.name, origin: header, field: end.field };
    const other = { name: end.name, origin: originOf(end.database), field: end.otherField };
    return end.hasKey ? { one: own, many: other } : { one: other, many: own };
  });
  return {
    ...records,
    files: { ...database.files, header },
    reading: (selection, job, use) =>
      records.reading(selection, job, (selected) => use({ ...selected, links, notices: new Set() })),
  };
}
