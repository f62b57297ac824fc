import { join } from 'node:path';
import type { Disk } from '../disk/disk.ts';
import { copyFile, readWhole, removeIfPresent } from '../disk/io.ts';
import type { Job } from '../job.ts';
import { type DatabaseFiles, ROLES, type Role } from './database-files.ts';
import { type FilePatch, wholeFile } from './patch.ts';
import type { Store } from './state-folder.ts';

// Plain files under plain names, so that the copy can be opened like any database.
const NAMES: Record<Role, string> = {
  header: 'ORIGINAL.HDR',
  data: 'ORIGINAL.DTA',
  index: 'ORIGINAL.INX',
  settings: 'ORIGINAL.pcfile',
};

/** When the copy was made, if there is one. */
export function originalDate({ disk, folder }: Store): number | undefined {
  return disk.stat(join(folder, NAMES.header))?.modified;
}

/** Keeps the files as they were before our first write. The header goes last and marks the copy whole. */
export async function keepOriginal(store: Store, disk: Disk, files: DatabaseFiles, job: Job) {
  if (originalDate(store) !== undefined) return;
  store.disk.makeFolder(store.folder);
  for (const role of ROLES.toReversed()) {
    const target = join(store.folder, NAMES[role]);
    if (disk.stat(files[role])) await copyFile(disk, files[role], store.disk, target, job);
    else removeIfPresent(store.disk, target);
  }
}

export function originalPatches({ disk, folder }: Store): FilePatch[] {
  return ROLES.map((role) => {
    const path = join(folder, NAMES[role]);
    return wholeFile(role, disk.stat(path) && readWhole(disk, path));
  });
}
