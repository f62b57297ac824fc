import type { Disk } from '../disk/disk.ts';
import { hostDisk } from '../disk/host-disk.ts';
import { diskFor } from '../disk/image-disk.ts';
import { PcFileError } from '../errors.ts';
import type { Job } from '../job.ts';
import { checkFileName, type DatabaseFiles, databaseFiles, ROLES } from '../storage/database-files.ts';
import { commit, recover } from '../storage/journal.ts';
import { lock } from '../storage/lock.ts';
import type { FilePatch } from '../storage/patch.ts';
import { clearStore, storeOf } from '../storage/state-folder.ts';
import { type OpenOptions, stateOf } from './database.ts';

function assertVacant(disk: Disk, files: DatabaseFiles): void {
  const taken = ROLES.map((role) => files[role]).find((path) => disk.stat(path));
  if (taken) throw new PcFileError('exists', `${taken} already exists. Choose another name.`);
}

/** The files of a database that is yet to be made at `path`. */
export function vacantFiles(path: string, options: OpenOptions = {}): { disk: Disk; files: DatabaseFiles } {
  const disk = diskFor(path, options.disk ?? hostDisk);
  if (disk.readOnlyReason)
    throw new PcFileError('read-only', `${path} is inside a floppy image, which cannot be written.`);
  const files = databaseFiles(disk, path);
  checkFileName(files.name);
  if (!disk.stat(files.journal)) assertVacant(disk, files);
  return { disk, files };
}

/** Writes a new database whole or not at all, and never over another. Returns the header's path. */
export async function writeNewDatabase(path: string, patches: FilePatch[], options: OpenOptions, job?: Job) {
  const { disk, files } = vacantFiles(path, options);
  const store = storeOf(stateOf(options), disk, files);
  const held = await lock(store, 'command');
  if ('heldBy' in held) throw new PcFileError('exists', `${files.header} is in use.`);
  try {
    recover(disk, files, true);
    await commit(disk, files, patches, { job, verify: () => assertVacant(disk, files) });
    clearStore(store);
  } finally {
    held.release();
  }
  return files.header;
}
