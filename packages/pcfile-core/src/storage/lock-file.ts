import type { Disk, DiskFile, LockAttempt, LockMode } from '../disk/disk.ts';
import { isFault } from '../disk/disk-error.ts';
import { quietly, removeIfPresent, using, writeAt } from '../disk/io.ts';
import type { DatabaseFiles } from './database-files.ts';
import { encodeVersioned } from './versioned-json.ts';

const VERSION = 1;

/** Those that this process made and then could not remove. */
const leftBehind = new Set<string>();

export function lockFilePath({ journal }: DatabaseFiles): string {
  return journal.replace(/journal$/i, 'lock');
}

/** Stands in for the system's lock where there is none. Only writers take it, and a crash leaves it behind. */
export function tryLockFile(
  disk: Disk,
  files: DatabaseFiles,
  mode: LockMode,
): Exclude<LockAttempt, 'unsupported'> {
  const path = lockFilePath(files);
  if (leftBehind.has(path)) {
    removeIfPresent(disk, path);
    leftBehind.delete(path);
  }
  if (mode === 'shared') return disk.stat(path) ? 'busy' : { release() {} };
  let file: DiskFile;
  try {
    file = disk.create(path, { exclusive: true, expendable: true, like: files.header });
  } catch (error) {
    if (isFault(error, 'file-exists')) return 'busy';
    throw error;
  }
  quietly(() => using(file, () => writeAt(file, 0, encodeVersioned({}, VERSION))));
  return {
    release() {
      leftBehind.add(path);
      removeIfPresent(disk, path);
      leftBehind.delete(path);
    },
  };
}
