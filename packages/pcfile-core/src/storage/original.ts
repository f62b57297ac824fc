import { join } from 'node:path';
import type { Disk } from '../disk/disk.ts';
import { asBuffer, copyFile, readWhole, removeIfPresent, replaceFile } from '../disk/io.ts';
import type { Job } from '../job.ts';
import { type DatabaseFiles, type Role, UNDONE_ROLES } from './database-files.ts';
import { type FilePatch, wholeFile } from './patch.ts';
import type { Store } from './state-folder.ts';
import { encodeVersioned, parseVersioned } from './versioned-json.ts';

// Plain files under plain names, so that the copy can be opened like any database.
const NAMES: Record<Exclude<Role, 'log'>, string> = {
  header: 'ORIGINAL.HDR',
  data: 'ORIGINAL.DTA',
  index: 'ORIGINAL.INX',
  settings: 'ORIGINAL.pcfile',
  ids: 'ORIGINAL.pcfile-ids',
  notes: 'ORIGINAL.pcfile-notes',
};

/** When the copy was made, if there is one. */
export function originalDate({ disk, folder }: Store): number | undefined {
  return disk.stat(join(folder, NAMES.header))?.modified;
}

const DATE_FILE = 'original-date.json';
const DATE_VERSION = 1;
const YEAR_MS = 365 * 86_400_000;

/** The date that the data had before our first write, if that was an old one, and a way to read that data. */
export function originalDataDate({ disk, folder }: Store): { date: Date; read(): Buffer } | undefined {
  const [file, data] = [join(folder, DATE_FILE), join(folder, NAMES.data)];
  if (!disk.stat(file) || !disk.stat(data)) return undefined;
  const modified = parseVersioned(readWhole(disk, file), DATE_VERSION, file)?.modified;
  if (typeof modified !== 'number') return undefined;
  return { date: new Date(modified), read: () => asBuffer(readWhole(disk, data)) };
}

/** A copy has today's date, and the old one is evidence of the century of the dates in it. */
async function keepDataDate({ disk, folder }: Store, modified = 0): Promise<void> {
  const file = join(folder, DATE_FILE);
  if (modified > 0 && Date.now() - modified > YEAR_MS)
    await replaceFile(disk, file, (sink) => sink(encodeVersioned({ modified }, DATE_VERSION)));
  else if (disk.stat(file)) disk.remove(file);
}

const MOST_SET_ASIDE = 5;
const QUICK_COPY_BYTES = 2 ** 25;

export function originalPath({ folder }: Store): string {
  return join(folder, NAMES.header);
}

/** Keeps the copy of another database that once had this path, as EARLIER-n: the first such, and the latest few. */
export function setOriginalAside({ disk, folder }: Store): void {
  if (!disk.stat(join(folder, NAMES.header))) return;
  const numbers = [...disk.find(folder, 'EARLIER-*.HDR')].map(({ name }) =>
    Number.parseInt(name.slice(8), 10),
  );
  const number = Math.max(0, ...numbers) + 1;
  const earlier = (n: number, name: string) => join(folder, name.replace('ORIGINAL', `EARLIER-${n}`));
  for (const name of Object.values(NAMES)) {
    if (disk.stat(join(folder, name))) disk.rename(join(folder, name), earlier(number, name));
    if (number > MOST_SET_ASIDE) removeIfPresent(disk, earlier(number - MOST_SET_ASIDE + 1, name));
  }
}

/** Keeps the files as they were before our first write. The header goes last and marks the copy whole. */
export async function keepOriginal(store: Store, disk: Disk, files: DatabaseFiles, job: Job) {
  if (originalDate(store) !== undefined) return;
  store.disk.makeFolder(store.folder, true);
  await keepDataDate(store, disk.stat(files.data)?.modified);
  for (const role of UNDONE_ROLES.toReversed()) {
    const target = join(store.folder, NAMES[role]);
    const size = disk.stat(files[role])?.size;
    if (size === undefined) removeIfPresent(store.disk, target);
    // The system's copy shows no progress, and is not whole or absent as the header must be.
    else if (disk === store.disk && disk.copy && role !== 'header' && size < QUICK_COPY_BYTES)
      disk.copy(files[role], target);
    else await copyFile(disk, files[role], store.disk, target, job);
  }
}

export function originalPatches({ disk, folder }: Store): FilePatch[] {
  return UNDONE_ROLES.map((role) => {
    const path = join(folder, NAMES[role]);
    return wholeFile(role, disk.stat(path) && readWhole(disk, path));
  });
}
