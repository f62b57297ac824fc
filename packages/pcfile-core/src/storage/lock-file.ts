import type { Disk, DiskFile, LockAttempt, LockMode } from '../disk/disk.ts';
import { isFault } from '../disk/disk-error.ts';
import { quietly, readWhole, removeIfPresent, using, writeAt } from '../disk/io.ts';
import type { DatabaseFiles } from './database-files.ts';
import { encodeVersioned, parseVersioned } from './versioned-json.ts';

/** A file of version 1, which a crash may have left behind, does not stop a holder of the system's lock. */
const VERSION = 2;

/** The lock files that this process made and then could not remove. */
const leftBehind = new Set<string>();

export function lockFilePath({ journal }: DatabaseFiles): string {
  return journal.replace(/journal$/i, 'lock');
}

/** Stands while a holder of the system's lock writes, for the sake of those who cannot see that lock. */
export function writingMarkPath({ journal }: DatabaseFiles): string {
  return journal.replace(/journal$/i, 'writing');
}

/** Only for a holder of the system's lock, who knows that the mark's maker has ended. */
export function clearWritingMark(disk: Disk, files: DatabaseFiles): void {
  quietly(() => disk.stat(writingMarkPath(files)) && disk.remove(writingMarkPath(files)));
}

/** An empty lock file does not count. Its maker has yet to look for our mark, and will then give way. */
function isHeldByFile(disk: Disk, files: DatabaseFiles): boolean {
  const path = lockFilePath(files);
  try {
    const stored = disk.stat(path) && parseVersioned(readWhole(disk, path), Infinity, path);
    return Number(stored?.version) >= VERSION;
  } catch (error) {
    if (isFault(error, 'file-not-found')) return false;
    throw error;
  }
}

/**
 * Lets a holder of the system's lock write, unless someone holds the lock file. Each side makes its own
 * file and then looks for the other's, so at least one of them sees the other.
 */
export function markWriting(disk: Disk, files: DatabaseFiles): Exclude<LockAttempt, 'unsupported'> {
  // Where no file can be made, neither can the journal, and the save then says why.
  quietly(() => disk.create(writingMarkPath(files), { expendable: true, like: files.header }).close());
  const release = () => void quietly(() => disk.remove(writingMarkPath(files)));
  try {
    if (!isHeldByFile(disk, files)) return { release };
  } catch (error) {
    release();
    throw error;
  }
  release();
  return 'busy';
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
  const marked = () => disk.stat(writingMarkPath(files)) !== undefined;
  if (mode === 'shared') return disk.stat(path) || marked() ? 'busy' : { release() {} };
  let file: DiskFile;
  try {
    file = disk.create(path, { exclusive: true, expendable: true, like: files.header });
  } catch (error) {
    if (isFault(error, 'file-exists')) return 'busy';
    throw error;
  }
  quietly(() => using(file, () => writeAt(file, 0, encodeVersioned({}, VERSION))));
  const release = () => {
    leftBehind.add(path);
    removeIfPresent(disk, path);
    leftBehind.delete(path);
  };
  let free = false;
  try {
    free = !marked();
  } finally {
    if (!free) release();
  }
  return free ? { release } : 'busy';
}
