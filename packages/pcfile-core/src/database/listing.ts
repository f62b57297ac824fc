import { basename, dirname, extname, join } from 'node:path';
import { Attribute, type Disk, isFolder } from '../disk/disk.ts';
import { diskFor, isContainerName } from '../disk/disk-for.ts';
import { hostDisk } from '../disk/host-disk.ts';
import { databaseFiles } from '../storage/database-files.ts';

export interface FolderEntry {
  kind: 'folder' | 'image' | 'database' | 'file';
  name: string;
  path: string;
  size: number;
}

const KIND_ORDER = ['database', 'folder', 'image', 'file'];

/** A folder's or a floppy image's contents: databases first, each once. One of PC-File 5 keeps its extension. */
export function listFolder(folder: string, host: Disk = hostDisk): FolderEntry[] {
  const entries = [...diskFor(folder, host).find(folder, '*', Attribute.directory)].map(
    (entry): FolderEntry => {
      const { name, size } = entry;
      const path = join(folder, name);
      if (isFolder(entry)) return { kind: 'folder', name, path, size };
      if (/\.hdr$/i.test(name)) return { kind: 'database', name: basename(name, extname(name)), path, size };
      if (/\.hdb$/i.test(name)) return { kind: 'database', name, path, size };
      return { kind: isContainerName(name) ? 'image' : 'file', name, path, size };
    },
  );
  const rank = (entry: FolderEntry) => KIND_ORDER.indexOf(entry.kind) + entry.name.toUpperCase();
  return entries.sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
}

const MAX_DEPTH = 12;

/** The headers in a folder; in a floppy image, those in its subfolders too. */
export function databasesIn(folder: string, host: Disk = hostDisk, depth = 0): string[] {
  const descend = diskFor(folder, host) !== host && depth < MAX_DEPTH;
  return listFolder(folder, host).flatMap(({ kind, path }) => {
    if (kind === 'folder' && descend) return databasesIn(path, host, depth + 1);
    return kind === 'database' ? [path] : [];
  });
}

/** Whether `path` names a database, by any of its files or by its bare name. */
export function isDatabase(path: string, host: Disk = hostDisk): boolean {
  const disk = diskFor(dirname(path), host);
  return isFolder(disk.stat(dirname(path))) && disk.stat(databaseFiles(disk, path).header) !== undefined;
}
