import { basename, join } from 'node:path';
import { isZipName } from '../containers/archive/zip-disk.ts';
import { CONTAINER_LIMITS } from '../containers/container-limits.ts';
import type { Database } from '../database/database.ts';
import { hostDisk } from '../disk/host-disk.ts';
import { asBuffer, replaceFile } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { type Job, runningJob } from '../job.ts';
import { type BackupManifest, encodeManifest, MANIFEST_NAME } from '../storage/backup-manifest.ts';
import type { Store } from '../storage/state-folder.ts';
import { belongingsOf, bytesOf } from './belongings.ts';
import { dependenciesOf } from './lookups.ts';

interface Gathered {
  databases: BackupManifest['databases'];
  files: Map<string, { bytes: Buffer; modified: number }>;
}

export function sha256(bytes: Uint8Array): string {
  // Loaded here, since every other command can do without it.
  return process.getBuiltinModule('node:crypto').createHash('sha256').update(bytes).digest('hex');
}

/** The caller holds the database's lock. */
export function gather(database: Database, into: Gathered = { databases: [], files: new Map() }): Gathered {
  const { disk, files } = database;
  into.databases.push({ header: basename(files.header), records: database.count });
  for (const belonging of belongingsOf(database)) {
    const { name } = belonging;
    const { size = 0, modified = 0 } = disk.stat(join(files.folder, name)) ?? {};
    if (/\\|^[a-z]:|^\./i.test(name))
      throw new PcFileError('bad-value', `A backup cannot hold a file named ${name}. Rename it.`);
    const total = [...into.files.values()].reduce((sum, { bytes }) => sum + bytes.length, size);
    if (size > CONTAINER_LIMITS.fileBytes || total > CONTAINER_LIMITS.totalBytes)
      throw new PcFileError('limit', `${name} is too large: a backup holds 2 GB, in files of up to 512 MB.`);
    const bytes = into.files.has(name) ? undefined : bytesOf(database, belonging);
    if (bytes) into.files.set(name, { bytes: asBuffer(bytes), modified });
  }
  database.assertUnchanged();
  return into;
}

export async function writeBackup(
  { databases, files }: Gathered,
  disk: Store['disk'],
  path: string,
  job: Job,
): Promise<BackupManifest> {
  const { ZipFile } = await import('yazl');
  const made = new Date();
  const zip = new ZipFile();
  for (const [name, { bytes, modified }] of files) {
    // Padded records shrink well even at the fastest level.
    zip.addBuffer(bytes, name, { mtime: modified ? new Date(modified) : made, compressionLevel: 1 });
  }
  const listed = [...files].map(([name, { bytes }]) => ({ name, size: bytes.length, sha256: sha256(bytes) }));
  const manifest = { made: made.toISOString(), databases, files: listed };
  zip.addBuffer(asBuffer(encodeManifest(manifest)), MANIFEST_NAME, { mtime: made });
  zip.end();
  await replaceFile(disk, path, async (sink) => {
    for await (const chunk of zip.outputStream) {
      sink(chunk as Buffer);
      await job.step('Backing up', 0, 1);
    }
  });
  return manifest;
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
