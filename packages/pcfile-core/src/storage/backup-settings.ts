import { join, resolve } from 'node:path';
import * as z from 'zod/mini';
import { readWhole, removeIfPresent, replaceFile, writeWhole } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import type { Store } from './state-folder.ts';
import { jsonFormat } from './versioned-json.ts';

/** A value of the wrong kind counts as absent. */
const FORMAT = jsonFormat(
  1,
  z.object({
    automatic: z.catch(z.boolean(), true),
    /** Absent for the usual one. */
    folder: z.catch(z.optional(z.string()), undefined),
    earlier: z.catch(z.array(z.catch(z.string(), '')), []),
  }),
);

/** One person's choices for all their databases. */
export interface BackupSettings {
  automatic: boolean;
  folder: string;
  /** The folder is not the usual one. */
  chosen: boolean;
  /** Folders that were chosen before, whose backups are still listed. */
  earlier: string[];
}

const DEFAULTS = { automatic: true, folder: undefined, earlier: [] };

const settingsPath = ({ folder }: Store) => join(folder, 'backups.json');
const usualFolder = ({ folder }: Store) => resolve(folder, 'backups');

export function backupSettings(state: Store): BackupSettings {
  const path = settingsPath(state);
  const stored = state.disk.stat(path) ? FORMAT.parse(readWhole(state.disk, path), path) : DEFAULTS;
  if (!stored)
    throw new PcFileError('bad-file', `${path} is damaged. Delete it, and choose the folder again.`);
  const { automatic, folder, earlier } = stored;
  return {
    automatic,
    folder: folder ?? usualFolder(state),
    chosen: folder !== undefined,
    earlier: earlier.filter(Boolean),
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
  await replaceFile(disk, settingsPath(state), (sink) => sink(FORMAT.encode(stored)));
  return backupSettings(state);
}
