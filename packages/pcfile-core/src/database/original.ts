import { join } from 'node:path';
import type { Disk } from '../disk/disk.ts';
import { chunksOf, readWhole, removeIfPresent, replaceFile, usingAsync } from '../disk/io.ts';
import { Job } from '../job.ts';
import { type DatabaseFiles, ROLES, type Role } from './files.ts';
import { type FilePatch, wholeFile } from './patch.ts';
import type { Store } from './state-folder.ts';

// Plain files under plain names, so that the copy can be opened like any database.
const NAMES: Record<Role, string> = {
  header: 'ORIGINAL.HDR',
  data: 'ORIGINAL.DTA',
  index: 'ORIGINAL.INX',
  settings: 'ORIGINAL.pcfile',
};

export async function copyFile(from: Disk, source: string, to: Disk, target: string, job = new Job()) {
  await usingAsync(from.open(source, 'read'), (file) =>
    replaceFile(to, target, async (sink) => {
      const size = file.size();
      let done = 0;
      for (const chunk of chunksOf(file)) {
        sink(chunk);
        done += chunk.length;
        await job.step('Copying', done, size);
      }
    }),
  );
}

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
