import { join, resolve } from 'node:path';
import { readWhole, removeIfPresent, replaceFile, writeWhole } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import type { Store } from './state-folder.ts';
import { encodeVersioned, parseVersioned } from './versioned-json.ts';

const VERSION = 1;

/** One person's choices for all their databases. */
export interface BackupSettings {
  automatic: boolean;
  folder: string;
  /** The folder is not the usual one. */
  chosen: boolean;
  /** Folders that were chosen before, whose backups are still listed. */
  earlier: string[];
}

const settingsPath = ({ folder }: Store) => join(folder, 'backups.json');
const usualFolder = ({ folder }: Store) => resolve(folder, 'backups');

export function backupSettings(state: Store): BackupSettings {
  const path = settingsPath(state);
  const stored = state.disk.stat(path) ? parseVersioned(readWhole(state.disk, path), VERSION, path) : {};
  if (!stored)
    throw new PcFileError('bad-file', `${path} is damaged. Delete it, and choose the folder again.`);
  const { automatic, folder, earlier } = stored;
  return {
    automatic: automatic !== false,
    folder: typeof folder === 'string' ? folder : usualFolder(state),
    chosen: typeof folder === 'string',
    earlier: Array.isArray(earlier) ? earlier.filter((one) => typeof one === 'string') : [],
  };
}

/** An empty `folder` means the usual one. A folder that cannot be written is refused. */
export async function changeBackupSettings(
  state: Store,
  changes: { automatic?: boolean; folder?: string },
): Promise<BackupSettings> {
  const { disk } = state;
  const old = backupSettings(state);
  const folder = resolve((changes.folder ?? old.folder) || usualFolder(state));
  if (folder !== old.folder) {
    const trial = join(folder, `pcfile-${process.pid}.tmp`);
    disk.makeFolder(folder, folder === usualFolder(state));
    writeWhole(disk, trial, new Uint8Array(1), { expendable: true });
    removeIfPresent(disk, trial);
  }
  const earlier = [...new Set([old.folder, ...old.earlier])].filter((one) => one !== folder);
  const settings = { automatic: changes.automatic ?? old.automatic, folder, earlier };
  const stored = { ...settings, folder: folder === usualFolder(state) ? undefined : folder };
  disk.makeFolder(state.folder, true);
  await replaceFile(disk, settingsPath(state), (sink) => sink(encodeVersioned(stored, VERSION)));
  return backupSettings(state);
}
