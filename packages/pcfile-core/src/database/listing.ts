import { basename, dirname, extname, join } from 'node:path';
import { CONTAINER_LIMITS, DELETED_FOLDER, isContainerName, isImage } from '../containers/containers.ts';
import { diskFor } from '../containers/disk-for.ts';
import { Attribute, type Disk, isFolder } from '../disk/disk.ts';
import { hostDisk } from '../disk/host-disk.ts';
import { quietly } from '../disk/io.ts';
import { isMacExtra } from '../disk/mac-extras.ts';
import { conflictCopiesAmong } from '../storage/conflict-copies.ts';
import { databaseFiles } from '../storage/database-files.ts';

export interface FolderEntry {
  kind: 'folder' | 'image' | 'database' | 'file';
  name: string;
  path: string;
  size: number;
}

const KIND_ORDER = ['database', 'folder', 'image', 'file'];

const SMALLEST_FLOPPY = 160 * 1024;

function entriesIn(disk: Disk, folder: string): FolderEntry[] {
  const entries = [...disk.find(folder, '*', Attribute.directory)].filter(({ name }) => !isMacExtra(name));
  const copies = new Set(conflictCopiesAmong(entries.map(({ name }) => name)).flatMap(({ names }) => names));
  return entries.map((entry): FolderEntry => {
    const { name, size } = entry;
    const path = join(folder, name);
    if (isFolder(entry)) return { kind: 'folder', name, path, size };
    if (/\.hdr$/i.test(name) && !copies.has(name))
      return { kind: 'database', name: basename(name, extname(name)), path, size };
    if (/\.hdb$/i.test(name)) return { kind: 'database', name, path, size };
    return { kind: isContainerName(name) ? 'image' : 'file', name, path, size };
  });
}

function inOrder(entries: FolderEntry[]): FolderEntry[] {
  const rank = (entry: FolderEntry) => KIND_ORDER.indexOf(entry.kind) + entry.name.toUpperCase();
  return entries.sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
}

/** What a folder, an image or an archive holds: databases first, each once. One of PC-File 5 keeps its extension. */
export function listFolder(folder: string, host: Disk = hostDisk): FolderEntry[] {
  const disk = diskFor(folder, host);
  const entries = entriesIn(disk, folder);
  // Looking into every file would be slow, and an image is made of whole sectors.
  for (const entry of entries)
    if (entry.kind === 'file' && entry.size >= SMALLEST_FLOPPY && entry.size % 512 === 0)
      quietly(() => {
        if (isImage(disk, entry.path)) entry.kind = 'image';
      });
  const deleted = join(folder, DELETED_FOLDER);
  if (disk.readOnlyReason && !entries.some(({ path }) => path === deleted))
    quietly(() => {
      if (entriesIn(disk, deleted).length > 0)
        entries.push({ kind: 'folder', name: DELETED_FOLDER, path: deleted, size: 0 });
    });
  return inOrder(entries);
}

/** The headers in a folder; in an image or an archive, those in its subfolders too. */
export function databasesIn(folder: string, host: Disk = hostDisk, codePage?: number): string[] {
  const disk = diskFor(folder, host, codePage);
  const within = (folder: string, levels: number): string[] =>
    inOrder(entriesIn(disk, folder)).flatMap(({ kind, path }) => {
      if (kind === 'folder' && levels > 0) return within(path, levels - 1);
      return kind === 'database' ? [path] : [];
    });
  return within(folder, disk === host ? 0 : CONTAINER_LIMITS.foldersDeep);
}

/** Whether `path` names a database, by any of its files or by its bare name. */
export function isDatabase(path: string, host: Disk = hostDisk, codePage?: number): boolean {
  const disk = diskFor(dirname(path), host, codePage);
  return isFolder(disk.stat(dirname(path))) && disk.stat(databaseFiles(disk, path).header) !== undefined;
}
