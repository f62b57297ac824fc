import type { Disk, DiskEntry, ReadableFile } from '../disk/disk.ts';
import { readAt, using } from '../disk/io.ts';
import { blockFor } from '../job.ts';
import type { DatabaseFiles } from './database-files.ts';
import { ROLES, UNDONE_ROLES } from './database-files.ts';
import { type FileOpener, fileOpener } from './file-views.ts';
import { fingerprint } from './fingerprint.ts';

/** Cheap signs of change. */
export interface Stamp {
  /** The files' sizes and times. */
  files: string;
  /** The same, but blind to a change of permissions or attributes. */
  written: string;
}

/** FAT keeps whole seconds, in which a second change leaves the time as it was. */
function onCoarseClock(entries: (DiskEntry | undefined)[]): boolean {
  return entries.every((entry) => !entry || (entry.modified > 0 && entry.modified % 1_000 === 0));
}

export function stampOf(disk: Disk, files: DatabaseFiles): Stamp {
  const all = UNDONE_ROLES.map((role) => disk.stat(files[role]));
  // Stamps are stored with the undo steps. In those, absent files after the settings have no entry.
  const last = Math.max(UNDONE_ROLES.indexOf('settings'), all.findLastIndex(Boolean));
  const entries = all.slice(0, last + 1);
  // Where the times can miss a change, the small files' bytes are summed too. All that we keep in memory comes from them.
  const small =
    onCoarseClock(entries) && !disk.readOnlyReason ? (['header', 'index', 'settings'] as const) : [];
  const sums = small.map((role) => `|${fingerprint(fileOpener(disk, files), [[role]])}`).join('');
  return {
    files: entries.map((entry) => entry?.version).join('|') + sums,
    written: entries.map((entry) => entry?.written ?? entry?.version).join('|') + sums,
  };
}

const LONGEST_TICK_MS = 20;

/** Waits, by writing to the journal, until the disk's clock has left the tick of the last change. Else this one could go unseen. */
export function awaitNextTick(disk: Disk, files: DatabaseFiles, touchJournal: () => void): void {
  const entries = UNDONE_ROLES.map((role) => disk.stat(files[role]));
  const last = Math.max(...entries.map((entry) => entry?.modified ?? 0));
  if (last === 0 || onCoarseClock(entries)) return;
  for (let waited = 0; waited < LONGEST_TICK_MS && disk.stat(files.journal)?.modified === last; waited++) {
    blockFor(1);
    touchJournal();
  }
}

/** The files' sizes through open handles, with a look past each end, since a network client caches sizes. */
export function sizesOf(open: FileOpener, probing = true): string {
  const measure = (file: ReadableFile) => {
    if (!probing) return file.size();
    // A read makes a FUSE mount drop the size that it remembers.
    readAt(file, 0, 1);
    const size = file.size();
    return readAt(file, size, 1).length > 0 ? `over ${size}` : size;
  };
  return ROLES.map((role) => {
    const file = open(role);
    return file && using(file, measure);
  }).join();
}
