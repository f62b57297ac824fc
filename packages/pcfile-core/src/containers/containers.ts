import { basename, join, sep } from 'node:path';
import { Attribute, type Disk, isFolder } from '../disk/disk.ts';
import { asBuffer, readAt, using } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { ArcDisk } from './archive/arc-disk.ts';
import { startsAsArc } from './archive/arc-format.ts';
import { isZipName, ZipDisk } from './archive/zip-disk.ts';
import { isZip } from './archive/zip-format.ts';
import { openSource } from './archive-disk.ts';
import type { ContainerDisk } from './container-disk.ts';
import { CONTAINER_LIMITS, checkContainerSize } from './container-limits.ts';
import { DELETED_FOLDER } from './image/fat-items.ts';
import { standardGeometry } from './image/geometry.ts';
import { ImageDisk, startsAsImage } from './image/image-disk.ts';

export { CONTAINER_LIMITS, DELETED_FOLDER };

/** A disk image or an archive, as a read-only folder at `currentDrive()`. */
export type Container = ContainerDisk;

export interface ContainedFile {
  /** Starts with the container's path, and opens on the container. */
  path: string;
  size: number;
  /** Milliseconds since 1970. */
  modified: number;
  deleted: boolean;
}

const IMAGE_NAME = /\.(im[adg]|vfd|flp|dsk|vhd|hdd)$/i;
const ARC_NAME = /\.ar[ck]$/i;

/** Whether the name promises an image or an archive. */
export function isContainerName(name: string): boolean {
  return IMAGE_NAME.test(name) || ARC_NAME.test(name) || isZipName(name);
}

function readerFor(source: Uint8Array | Disk, path: string) {
  return using(openSource(source, path), (file) => {
    const start = asBuffer(readAt(file, 0, 1024));
    if (startsAsImage(start, file.size())) return ImageDisk;
    if (startsAsArc(start)) return ArcDisk;
    if (isZip(file, start)) return ZipDisk;
    return IMAGE_NAME.test(path) && standardGeometry(start.subarray(512), file.size())
      ? ImageDisk
      : undefined;
  });
}

/** Goes by the file's contents. */
export function isImage(disk: Disk, path: string): boolean {
  return readerFor(disk, path) === ImageDisk;
}

/**
 * Undefined if the file is no image or archive, whatever its name. One that is damaged or past a limit is refused.
 * `source` is its bytes, or the disk that has it at `path`, which spares reading a file that is neither.
 * `codePage` is that of a ZIP file's names, where they are not Unicode.
 */
export function openContainer(
  source: Uint8Array | Disk,
  path: string,
  codePage?: number,
): Container | undefined {
  const Reader = readerFor(source, path);
  return Reader === ZipDisk
    ? new ZipDisk(source, path, { salvage: true, codePage })
    : Reader && new Reader(source, path);
}

/** For a file whose contents are not known: the reader that its name calls for says what is wrong. */
export function openAsNamed(disk: Disk, path: string): Container {
  const Reader = isZipName(path) ? ZipDisk : ARC_NAME.test(path) ? ArcDisk : ImageDisk;
  return new Reader(disk, path);
}

/** Every file, hidden and deleted ones too. What cannot be listed is named in `problems`. */
export function listContainer(
  container: Container,
  root = container.currentDrive(),
): { files: ContainedFile[]; problems: string[] } {
  const files: ContainedFile[] = [];
  const problems: string[] = [];
  let seen = 0;
  const entriesOf = (folder: string) => {
    try {
      return [...container.find(folder, '*', Attribute.directory | Attribute.hidden | Attribute.system)];
    } catch (error) {
      if (!(error instanceof PcFileError) || error.code === 'limit') throw error;
      problems.push(error.message);
      return [];
    }
  };
  const visit = (folder: string, depth: number, deleted: boolean) => {
    for (const entry of entriesOf(folder)) {
      const { name, size, modified } = entry;
      const path = join(folder, name);
      checkContainerSize(basename(root), ++seen);
      if (!isFolder(entry)) files.push({ path, size, modified, deleted });
      else if (depth < CONTAINER_LIMITS.foldersDeep)
        visit(path, depth + 1, deleted || name === DELETED_FOLDER);
      else problems.push(`${path} is over ${CONTAINER_LIMITS.foldersDeep} folders deep.`);
    }
  };
  visit(root, 0, root.split(sep).includes(DELETED_FOLDER));
  return { files, problems: [...problems, ...container.problems()] };
}
