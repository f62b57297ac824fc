import { basename, join } from 'node:path';
import { ZipDisk } from '../containers/archive/zip-disk.ts';
import { PcFileError } from '../errors.ts';
import { readManifest } from '../storage/backup-manifest.ts';
import { backupSettings } from '../storage/backup-settings.ts';
import type { Store } from '../storage/state-folder.ts';
import { at } from '../text.ts';

export interface Backup {
  file: string;
  /** Milliseconds since 1970. */
  made: number;
  /** The header inside it, for `Database.read` on the state folder's disk. Undefined with a `problem`. */
  path?: string;
  records?: number;
  problem?: string;
}

/** An automatic backup's name ends in its day. */
export const BACKUP_DAY = /-(\d{4}-\d\d-\d\d)\.zip$/;

/** Where a database's automatic backups lie: first the folder that gets new ones, then any earlier. */
export function backupFolders(state: Store, store: Store): string[] {
  const { folder, earlier } = backupSettings(state);
  return [folder, ...earlier].map((parent) => join(parent, basename(store.folder)));
}

/** The names of the automatic backups in one of those folders. */
export function backupNames({ disk, folder }: Store): string[] {
  const names = disk.stat(folder) ? [...disk.find(folder, '*.zip')].map(({ name }) => name) : [];
  return names.filter((name) => BACKUP_DAY.test(name));
}

/** A database's automatic backups, newest first. */
export function listBackups({ state, store }: { state: Store; store: Store }): Backup[] {
  const { disk } = state;
  const describe = (file: string): Backup => {
    try {
      const { made, databases } = readManifest(new ZipDisk(disk, file));
      const { header, records } = at(databases, 0);
      return { file, made: Date.parse(made), path: join(file, basename(header)), records };
    } catch (error) {
      if (!(error instanceof PcFileError)) throw error;
      return { file, made: disk.stat(file)?.modified ?? 0, problem: error.message };
    }
  };
  return backupFolders(state, store)
    .flatMap((folder) => backupNames({ disk, folder }).map((name) => describe(join(folder, name))))
    .sort((a, b) => b.made - a.made);
}
