import type { Disk, DiskFile } from '../disk/disk.ts';
import { DiskError, isFault } from '../disk/disk-error.ts';
import { quietly, readWhole, removeIfPresent, type Sink, sinkInto, using, writeAt } from '../disk/io.ts';
import { Job } from '../job.ts';
import type { DatabaseFiles, Role } from './database-files.ts';
import type { JointPart } from './joint-save.ts';
import {
  byteCount,
  type FilePatch,
  MAGIC,
  parsePatch,
  type SavedPatch,
  writeInverse,
  writesOf,
} from './patch.ts';
import { awaitNextTick } from './stamp.ts';

type OpenFiles = Partial<Record<Role, DiskFile>>;

function openTargets(disk: Disk, files: DatabaseFiles, patches: readonly FilePatch[], open: OpenFiles) {
  for (const { role } of patches) {
    if (disk.stat(files[role])) open[role] = disk.open(files[role], 'read-write');
  }
}

function closeAll(open: OpenFiles): void {
  for (const [role, file] of Object.entries(open)) {
    quietly(() => file.close());
    delete open[role as Role];
  }
}

/** Yields the bytes written so far. When it ends, the patches are on the medium. */
function* apply(disk: Disk, files: DatabaseFiles, patches: readonly FilePatch[], open: OpenFiles) {
  let written = 0;
  let namesChanged = false;
  for (const patch of patches.toSorted((a, b) => Number(!a.tail) - Number(!b.tail))) {
    const { role, size } = patch;
    namesChanged ||= (size === null) === role in open;
    if (size !== null) {
      const file = open[role] ?? disk.create(files[role], { like: files.header });
      open[role] = file;
      for (const { position, bytes } of writesOf(patch)) {
        writeAt(file, position, bytes);
        written += bytes.length;
        yield written;
      }
      if (file.size() !== size) file.resize(size);
      file.flush();
    }
    open[role]?.close();
    delete open[role];
    if (size === null) removeIfPresent(disk, files[role]);
  }
  if (namesChanged) disk.flushFolder(files.folder);
}

/** Spoiling the journal's first bytes ends it durably even where a folder cannot be flushed. */
function retire(journal: DiskFile): void {
  writeAt(journal, 0, new Uint8Array(MAGIC.length));
  journal.flush();
}

export function rollBack(disk: Disk, files: DatabaseFiles, { patches }: SavedPatch): void {
  const open: OpenFiles = {};
  try {
    openTargets(disk, files, patches, open);
    for (const _ of apply(disk, files, patches, open));
    // An earlier attempt may have removed a file without making that durable.
    disk.flushFolder(files.folder);
  } finally {
    closeAll(open);
  }
  dropJournal(disk, files);
}

export function dropJournal(disk: Disk, files: DatabaseFiles): void {
  try {
    using(disk.open(files.journal, 'read-write'), retire);
  } catch (error) {
    // Another user's journal may be ours to remove, but not to write.
    if (!isFault(error, 'access-denied')) throw error;
    disk.remove(files.journal);
    disk.flushFolder(files.folder);
  }
  quietly(() => removeIfPresent(disk, files.journal));
}

interface CommitOptions {
  job?: Job;
  /** Runs once the journal is whole, and before any byte of the database changes. */
  verify?: () => void;
  /** Gets the patch that undoes this change, which is the journal without the log. */
  inverse?: Sink;
  /** The files' fingerprint, if it is known. */
  whole?: number;
  /** The header is an empty one that only holds the lock, and goes if the change is taken back. */
  creating?: boolean;
  joint?: JointPart;
}

/**
 * Overwrites any journal that is there. That one is finished, and something such as a virus scanner kept
 * it from being removed.
 */
function createJournal(disk: Disk, files: DatabaseFiles): DiskFile {
  try {
    return disk.create(files.journal, { like: disk.stat(files.data) ? files.data : files.header });
  } catch (error) {
    // The user knows the folder, not the journal.
    throw error instanceof DiskError ? new DiskError(error.fault, files.folder) : error;
  }
}

/** Applies all of `patches` or none, and returns once they are on the medium. The caller holds the lock, and has recovered. */
export async function commit(
  disk: Disk,
  files: DatabaseFiles,
  patches: readonly FilePatch[],
  { job = new Job(), verify, inverse, whole, creating, joint }: CommitOptions = {},
): Promise<void> {
  const open: OpenFiles = {};
  const total = byteCount(patches);
  const journal = createJournal(disk, files);
  let stage: 'journal' | 'database' | 'retiring' = 'journal';
  try {
    openTargets(disk, files, patches, open);
    const sinks = { journal: sinkInto(journal), undo: inverse };
    let copied = 0;
    for (const length of writeInverse(patches, creating ? {} : open, sinks, whole, joint?.mark)) {
      copied += length;
      await job.step('Making a safety copy', copied, Math.max(copied, total));
    }
    awaitNextTick(disk, files, () => writeAt(journal, 0, MAGIC));
    journal.flush();
    disk.flushFolder(files.folder);
    verify?.();
    stage = 'database';
    for (const written of apply(disk, files, patches, open)) {
      await job.report('Saving', written, total);
    }
    await joint?.decide();
    stage = 'retiring';
    retire(journal);
  } catch (error) {
    closeAll(open);
    if (joint?.marked()) {
      // It is too late to go back. The journal stays, and the next open finds the mark.
      quietly(() => journal.close());
      if (stage === 'retiring') return;
      throw error;
    }
    // If the disk is still failing, the journal stays and the next open rolls back.
    if (stage === 'retiring') quietly(() => writeAt(journal, 0, MAGIC));
    quietly(() => journal.close());
    quietly(() => {
      if (stage === 'journal') return disk.remove(files.journal);
      const saved = parsePatch(readWhole(disk, files.journal), files.journal);
      if (saved) rollBack(disk, files, saved);
    });
    throw error;
  }
  quietly(() => journal.close());
  quietly(() => disk.remove(files.journal));
}
