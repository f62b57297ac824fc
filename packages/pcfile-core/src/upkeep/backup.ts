import { basename, join } from 'node:path';
import { isZipName } from '../containers/archive/zip-disk.ts';
import type { Database } from '../database/database.ts';
import { hostDisk } from '../disk/host-disk.ts';
import { PcFileError } from '../errors.ts';
import { runningJob } from '../job.ts';
import type { BackupManifest } from '../storage/backup-manifest.ts';
import { type BackupContents, writeBackup } from './backup-zip.ts';
import { belongingsOf, bytesOf } from './belongings.ts';
import { dependenciesOf } from './lookups.ts';

/** The caller holds the database's lock. */
export function gather(
  database: Database,
  into: BackupContents = { databases: [], files: new Map() },
): BackupContents {
  const { disk, files } = database;
  into.databases.push({ header: basename(files.header), records: database.count });
  for (const belonging of belongingsOf(database)) {
    const { name } = belonging;
    const { modified = 0 } = disk.stat(join(files.folder, name)) ?? {};
    if (/\\|^[a-z]:|^\./i.test(name))
      throw new PcFileError('bad-value', `A backup cannot hold a file named ${name}. Rename it.`);
    const bytes = into.files.has(name) ? undefined : bytesOf(database, belonging);
    if (bytes) into.files.set(name, { bytes, modified });
  }
  database.assertUnchanged();
  return into;
}

/** Writes a ZIP of all that belongs to the database and to those that it looks up. It replaces any file at `path`. */
export async function backUp(database: Database, path: string, job = runningJob()): Promise<BackupManifest> {
  if (!isZipName(path))
    throw new PcFileError('bad-value', `A backup's name ends in .zip, and ${basename(path)} does not.`);
  const read = () => {
    const gathered = gather(database);
    for (const other of dependenciesOf(database)) other.holdToRead(() => gather(other, gathered));
    return gathered;
  };
  return writeBackup(await database.hold('shared', read, job), database.options.disk ?? hostDisk, path, job);
}
