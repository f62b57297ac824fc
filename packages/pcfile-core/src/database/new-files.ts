import { diskFor } from '../containers/disk-for.ts';
import type { Disk } from '../disk/disk.ts';
import { DiskError, isFault } from '../disk/disk-error.ts';
import { hostDisk } from '../disk/host-disk.ts';
import { quietly } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import type { Job } from '../job.ts';
import { checkFileName, type DatabaseFiles, databaseFiles, ROLES } from '../storage/database-files.ts';
import type { JointPart } from '../storage/joint-save.ts';
import { commit } from '../storage/journal.ts';
import { DatabaseLock } from '../storage/lock.ts';
import type { FilePatch } from '../storage/patch.ts';
import { recover } from '../storage/recovery.ts';
import { storeOf } from '../storage/state-folder.ts';
import { type OpenOptions, stateOf } from './database.ts';
import { vacateState } from './follow-state.ts';

/** An empty header is only the lock of a creation, which may have been cut off. */
function assertVacant(disk: Disk, files: DatabaseFiles): void {
  const taken = ROLES.find((role) => (disk.stat(files[role])?.size ?? -1) >= (role === 'header' ? 1 : 0));
  if (taken) throw new PcFileError('exists', `${files[taken]} already exists. Choose another name.`);
}

function createEmptyHeader(disk: Disk, files: DatabaseFiles): void {
  try {
    disk.create(files.header, { exclusive: true }).close();
  } catch (error) {
    if (!isFault(error, 'file-exists'))
      throw error instanceof DiskError ? new DiskError(error.fault, files.folder) : error;
  }
}

/** The files of a database that is yet to be made at `path`. */
export function vacantFiles(path: string, options: OpenOptions = {}): { disk: Disk; files: DatabaseFiles } {
  const disk = diskFor(path, options.disk ?? hostDisk);
  if (disk.readOnlyReason)
    throw new PcFileError(
      'read-only',
      `${path} is inside ${disk.kind ?? 'a medium'}, which cannot be written.`,
    );
  const files = databaseFiles(disk, path);
  checkFileName(files.name);
  if (!disk.stat(files.journal)) assertVacant(disk, files);
  return { disk, files };
}

/** Writes a new database whole or not at all, and never over another. Returns the header's path. */
export async function writeNewDatabase(
  path: string,
  patches: FilePatch[],
  options: OpenOptions,
  job?: Job,
  joint?: JointPart,
): Promise<string> {
  const { disk, files } = vacantFiles(path, options);
  createEmptyHeader(disk, files);
  const create = async () => {
    // Taking back an earlier creation removes the header, and the lock with it.
    if (recover(disk, files, 'exclusive').notice && !disk.stat(files.header)) return false;
    try {
      assertVacant(disk, files);
      await commit(disk, files, patches, {
        job,
        joint,
        creating: true,
        verify: () => assertVacant(disk, files),
      });
    } finally {
      quietly(() => disk.stat(files.header)?.size === 0 && disk.remove(files.header));
    }
    vacateState(stateOf(options), storeOf(stateOf(options), disk, files));
    return true;
  };
  const created = await new DatabaseLock(disk, files, () => {}).hold('exclusive', create, job);
  return created ? files.header : writeNewDatabase(path, patches, options, job, joint);
}
