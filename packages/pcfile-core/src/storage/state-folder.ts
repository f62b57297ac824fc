import { homedir } from 'node:os';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Disk } from '../disk/disk.ts';
import { quietly } from '../disk/io.ts';
import type { DatabaseFiles } from './database-files.ts';

/** A folder on a disk. */
export interface Store {
  disk: Disk;
  folder: string;
}

/** Where this user's undo steps and preferences live. */
export function defaultStateFolder(): string {
  const { PCFILE_STATE_DIR, XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  if (PCFILE_STATE_DIR) return PCFILE_STATE_DIR;
  if (process.platform === 'win32') return join(LOCALAPPDATA || homedir(), 'pcfile-desktop');
  if (process.platform === 'darwin') {
    return join(homedir(), 'Library', 'Application Support', 'pcfile-desktop');
  }
  return join(XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'pcfile-desktop');
}

/** Two checksums tell one user's paths apart, and spare each command the loading of node:crypto. */
export function shortHash(text: string): string {
  return [text, [...text].reverse().join('')].map((one) => crc32(one).toString(36)).join('-');
}

export function storeOf(state: Store, disk: Disk, files: DatabaseFiles): Store {
  const path = disk.stat(files.header)
    ? disk.realPath(files.header)
    : join(disk.realPath(files.folder), files.header.slice(files.folder.length));
  return { disk: state.disk, folder: join(state.folder, 'databases', shortHash(path)) };
}

/** An earlier database of this name may have left its undo steps and its original. */
export function clearStore({ disk, folder }: Store): void {
  quietly(() => {
    for (const { name } of [...disk.find(folder, '*')]) {
      disk.remove(join(folder, name));
    }
  });
}

/** A fresh folder for what is being deleted. */
export function newBin({ disk, folder }: Store): Store {
  const bin = join(folder, 'deleted', new Date().toISOString().replace(/\D/g, ''));
  disk.makeFolder(bin, true);
  return { disk, folder: bin };
}
