import { dirname } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Disk, LockMode, ReadableFile } from '../disk/disk.ts';
import { DiskError } from '../disk/disk-error.ts';
import { asBuffer, quietly, readAt, readWhole, removeIfPresent, sameBytes, using } from '../disk/io.ts';
import { at } from '../text.ts';
import type { DatabaseFiles } from './database-files.ts';
import { fileOpener } from './file-views.ts';
import { wholeFingerprint } from './fingerprint.ts';
import { markSet, sweepMarks } from './joint-save.ts';
import { dropJournal, rollBack } from './journal.ts';
import type { FilePatch, SavedPatch, Write } from './patch.ts';
import { parsePatch, sectorStart, sectorSum, viewOf, WITNESS_BYTES } from './patch.ts';

/**
 * How far an interrupted change got in a file. A `foreign` file has bytes that are neither the old ones
 * nor the change's.
 */
type Standing = 'done' | 'partway' | 'foreign';

const worst = (all: Standing[]) =>
  all.includes('foreign') ? 'foreign' : all.includes('partway') ? 'partway' : 'done';

/** Past a file's old end, bytes that never reached the disk read as zeros. */
function tornBetween(now: Uint8Array, old: Uint8Array, intended?: Uint8Array): boolean {
  return now.every((byte, i) => byte === (old[i] ?? 0) || byte === (intended?.[i] ?? 0));
}

function progressOfSectors(
  now: Uint8Array,
  old: Uint8Array,
  length: number,
  { position, bytes }: Write,
): Standing {
  const sums = asBuffer(bytes);
  let progress: Standing = now.length === length ? 'done' : 'partway';
  for (let sector = 0; sectorStart(position, sector) < now.length; sector++) {
    const [from, to] = [sectorStart(position, sector), Math.min(length, sectorStart(position, sector + 1))];
    const part = now.subarray(from, to);
    if (sectorSum(viewOf(part), 0, part.length) === sums.readUInt32LE(sector * 4)) continue;
    // A full disk can end the file inside a sector.
    const cutShort = sector > 0 && to > now.length && from >= old.length;
    if (!cutShort && !part.every((byte, i) => byte === (old[from + i] ?? 0))) return 'foreign';
    progress = 'partway';
  }
  return progress;
}

function progressOf(saved: SavedPatch, index: number, file: ReadableFile | undefined): Standing {
  const { size: oldSize, largest, witnesses, after } = at(saved.files, index);
  if (!file) {
    if (after?.size === null) return 'done';
    return (after ? oldSize === null : witnesses.length === 0) ? 'partway' : 'foreign';
  }
  const size = file.size();
  const witnessed = witnesses.every(([from, sum]) => crc32(readAt(file, from, WITNESS_BYTES)) === sum);
  if (size > largest || !witnessed) return 'foreign';
  if (!after) return 'partway';
  if (size < Math.min(oldSize ?? 0, after.size ?? 0)) return 'foreign';
  const oldBytes = new Map(at(saved.patches, index).writes.map(({ position, bytes }) => [position, bytes]));
  const writes = at(saved.written, index).map((write, i): Standing => {
    const [position, length] = at(after.ranges, i);
    const [now, old = new Uint8Array()] = [readAt(file, position, length), oldBytes.get(position)];
    if (saved.summed) return progressOfSectors(now, old, length, write);
    if (sameBytes(now, write.bytes)) return 'done';
    return tornBetween(now, old, write.bytes) ? 'partway' : 'foreign';
  });
  const end = after.size ?? 0;
  const cutOff = oldBytes.get(end) ?? new Uint8Array();
  if (!tornBetween(readAt(file, end, size - end), cutOff)) return 'foreign';
  return worst([...writes, size === after.size ? 'done' : 'partway']);
}

function standingOf(disk: Disk, files: DatabaseFiles, saved: SavedPatch, index: number): Standing {
  const file = fileOpener(disk, files)(at(saved.files, index).role);
  return file ? using(file, () => progressOf(saved, index, file)) : progressOf(saved, index, undefined);
}

/** A log that has been lost or replaced must not keep the records from being rolled back. */
function withoutForeignLog(disk: Disk, files: DatabaseFiles, saved: SavedPatch): SavedPatch {
  const log = saved.files.findIndex(({ role }) => role === 'log');
  if (log < 0 || standingOf(disk, files, saved, log) !== 'foreign') return saved;
  const without = <T>(list: T[]) => list.toSpliced(log, 1);
  return {
    ...saved,
    files: without(saved.files),
    patches: without(saved.patches),
    written: without(saved.written),
  };
}

/** Whether every byte that a rollback would replace is the old one or the change's own. */
function belongsTo(disk: Disk, files: DatabaseFiles, saved: SavedPatch): boolean {
  const progress = worst(saved.files.map((_, i) => standingOf(disk, files, saved, i)));
  if (progress !== 'done' || saved.whole === undefined) return progress !== 'foreign';
  // A newer copy can hold this very change, and more besides.
  return wholeFingerprint(fileOpener(disk, files, saved.patches)) === saved.whole;
}

export interface Recovery {
  /** To be laid over the files when reading, because they could not be rolled back. */
  overlay?: FilePatch[];
  /** What kept the journal from being cleared. */
  failure?: DiskError;
  notice?: string;
}

function readJournal(disk: Disk, { journal }: DatabaseFiles): SavedPatch | undefined {
  return disk.stat(journal) && parsePatch(readWhole(disk, journal), journal);
}

/** The change was written to all its databases, so it stands. */
function keepMarked(disk: Disk, files: DatabaseFiles, mark: string): Recovery {
  try {
    disk.flushFolder(dirname(mark));
    dropJournal(disk, files);
  } catch (error) {
    if (!(error instanceof DiskError)) throw error;
    return { failure: error };
  }
  sweepMarks(disk, dirname(mark));
  return {};
}

/**
 * Deals with the journal of an interrupted change, if there is one. Under any lock its writer is
 * gone, and under the exclusive one it is rolled back. With no lock it may be live, and is only read around.
 */
export function recover(disk: Disk, files: DatabaseFiles, lock: LockMode | undefined): Recovery {
  const journal = readJournal(disk, files);
  if (!journal) {
    if (lock !== 'exclusive') return {};
    quietly(() => removeIfPresent(disk, files.journal));
    sweepMarks(disk, files.folder);
    return {};
  }
  const mark = markSet(disk, files, journal.mark);
  if (mark) return lock === 'exclusive' ? keepMarked(disk, files, mark) : {};
  if (!lock) return { overlay: journal.patches };
  const saved = withoutForeignLog(disk, files, journal);
  const stale = !belongsTo(disk, files, saved);
  const staleNotice = `A save to ${files.name} was interrupted, and another program has changed the files since. They are left as they are. Run a check.`;
  let failure: DiskError | undefined;
  try {
    if (lock === 'exclusive') {
      if (stale) disk.rename(files.journal, `${files.journal}-${Date.now()}`);
      else rollBack(disk, files, saved);
      return {
        notice: stale
          ? staleNotice
          : `The last change to ${files.name} was interrupted, and has been taken back.`,
      };
    }
  } catch (error) {
    if (!(error instanceof DiskError)) throw error;
    failure = error;
  }
  if (stale) return { failure, notice: staleNotice };
  const notice = `The last change to ${files.name} was interrupted. You see the records as they were before it.`;
  return { overlay: saved.patches, failure, notice };
}
