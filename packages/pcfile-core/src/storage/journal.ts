import { crc32 } from 'node:zlib';
import type { Disk, DiskFile } from '../disk/disk.ts';
import { DiskError, isFault } from '../disk/disk-error.ts';
import {
  quietly,
  readAt,
  readWhole,
  removeIfPresent,
  type Sink,
  sinkInto,
  using,
  writeAt,
} from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { Job } from '../job.ts';
import type { DatabaseFiles, Role } from './database-files.ts';
import { isRunning, thisProcess } from './owner.ts';
import {
  buffered,
  type FilePatch,
  inversePatch,
  MAGIC,
  parseManifest,
  parsePatch,
  type SavedPatch,
  WITNESS_BYTES,
} from './patch.ts';

type OpenFiles = Partial<Record<Role, DiskFile>>;

/** We cannot ask whether a process on another machine lives, so its fresh journal is left alone. */
const FOREIGN_JOURNAL_MS = 30_000;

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
  for (const { role, size, writes } of patches) {
    namesChanged ||= (size === null) === role in open;
    if (size !== null) {
      const file = open[role] ?? disk.create(files[role]);
      open[role] = file;
      for (const { position, bytes } of writes) {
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

function rollBack(disk: Disk, files: DatabaseFiles, { patches }: SavedPatch): void {
  const open: OpenFiles = {};
  try {
    openTargets(disk, files, patches, open);
    for (const _ of apply(disk, files, patches, open));
    // An earlier attempt may have removed a file without making that durable.
    disk.flushFolder(files.folder);
  } finally {
    closeAll(open);
  }
  using(disk.open(files.journal, 'read-write'), retire);
  disk.remove(files.journal);
}

interface CommitOptions {
  job?: Job;
  /** Runs once no other writer can begin, and before any byte of the database changes. */
  verify?: () => void;
  /** Also gets the journal's bytes, which are the patch that undoes this change. */
  inverse?: Sink;
}

function createJournal(disk: Disk, files: DatabaseFiles): DiskFile {
  try {
    return disk.create(files.journal, { exclusive: true });
  } catch (error) {
    if (isFault(error, 'file-exists')) {
      throw new PcFileError('read-only', `Another program is saving to ${files.name}. Try again.`);
    }
    // The user knows the folder, not the journal.
    throw error instanceof DiskError ? new DiskError(error.fault, files.folder) : error;
  }
}

/** Applies all of `patches` or none, and returns once they are on the medium. */
export async function commit(
  disk: Disk,
  files: DatabaseFiles,
  patches: readonly FilePatch[],
  { job = new Job(), verify, inverse }: CommitOptions = {},
): Promise<void> {
  const open: OpenFiles = {};
  const total = patches.flatMap((p) => p.writes).reduce((sum, w) => sum + w.bytes.length, 0);
  const journal = createJournal(disk, files);
  let stage: 'journal' | 'database' | 'retiring' = 'journal';
  try {
    openTargets(disk, files, patches, open);
    const toJournal = sinkInto(journal);
    const output = buffered((bytes) => {
      toJournal(bytes);
      inverse?.(bytes);
    });
    let copied = 0;
    for (const piece of inversePatch(patches, open, thisProcess())) {
      output.write(piece);
      copied += piece.length;
      await job.step('Making a safety copy', copied, Math.max(copied, total));
    }
    output.end();
    journal.flush();
    disk.flushFolder(files.folder);
    verify?.();
    stage = 'database';
    for (const written of apply(disk, files, patches, open)) {
      await job.report('Saving', written, total);
    }
    stage = 'retiring';
    retire(journal);
  } catch (error) {
    closeAll(open);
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

function belongsTo(disk: Disk, files: DatabaseFiles, saved: SavedPatch): boolean {
  return saved.files.every(({ role, largest, witnesses }) => {
    const entry = disk.stat(files[role]);
    if (!entry) return witnesses.length === 0;
    if (entry.size > largest) return false;
    return using(disk.open(files[role], 'read'), (file) =>
      witnesses.every(([from, checksum]) => crc32(readAt(file, from, WITNESS_BYTES)) === checksum),
    );
  });
}

export interface Recovery {
  /** To be laid over the files when reading, because they could not be rolled back. */
  overlay?: FilePatch[];
  /** What kept the journal from being cleared. */
  failure?: DiskError;
  notice?: string;
}

/** Deals with the journal of an interrupted change, if there is one. */
export function recover(disk: Disk, files: DatabaseFiles, mayWrite: boolean): Recovery {
  const entry = disk.stat(files.journal);
  if (!entry) return {};
  const bytes = readWhole(disk, files.journal);
  const owner = parseManifest(bytes, files.journal)?.owner;
  const saved = parsePatch(bytes, files.journal);
  const fresh = Math.abs(Date.now() - entry.modified) < FOREIGN_JOURNAL_MS;
  const inUse = owner && (owner.host === thisProcess().host ? isRunning(owner) : fresh);
  if (inUse) return { overlay: saved?.patches };

  const stale = saved && !belongsTo(disk, files, saved);
  const staleNotice = `A save to ${files.name} was interrupted, and another program has changed the files since. Run a check.`;
  let failure: DiskError | undefined;
  try {
    if (mayWrite) {
      if (!saved) disk.remove(files.journal);
      else if (stale) disk.rename(files.journal, `${files.journal}-${Date.now()}`);
      else rollBack(disk, files, saved);
      const undone = `The last change to ${files.name} was interrupted, and has been taken back.`;
      return { notice: saved && (stale ? staleNotice : undone) };
    }
  } catch (error) {
    if (!(error instanceof DiskError)) throw error;
    failure = error;
  }
  if (!saved || stale) return { failure, notice: saved && staleNotice };
  const notice = `The last change to ${files.name} was interrupted. You see the records as they were before it.`;
  return { overlay: saved.patches, failure, notice };
}
