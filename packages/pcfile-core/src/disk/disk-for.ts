import { dirname, resolve } from 'node:path';
import { PcFileError } from '../errors.ts';
import { type Disk, type DiskEntry, isFolder } from './disk.ts';
import { ImageDisk, isImageName } from './image-disk.ts';
import { readWhole } from './io.ts';
import { isZipName, ZipDisk } from './zip-disk.ts';

const MAX_IMAGE_BYTES = 2_949_120;
const MOST_NESTED = 4;

/** Whether a file of this name opens as a folder. */
export function isContainerName(name: string): boolean {
  return isImageName(name) || isZipName(name);
}

function mount(disk: Disk, path: string, entry: DiskEntry): Disk {
  if (isZipName(path)) return new ZipDisk(disk, path);
  if (entry.size <= MAX_IMAGE_BYTES) return new ImageDisk(readWhole(disk, path), path);
  throw new PcFileError('limit', `${entry.name} is not a floppy image: it is over 2.88 MB.`);
}

/** The disk that holds `path`: the innermost floppy image or ZIP file that the path leads into, else `host`. */
export function diskFor(path: string, host: Disk): Disk {
  const containers: string[] = [];
  for (let next = resolve(path); next !== dirname(next); next = dirname(next)) {
    if (isContainerName(next)) containers.unshift(next);
  }
  let [disk, depth] = [host, 0];
  for (const container of containers) {
    const entry = disk.stat(container);
    if (!entry || isFolder(entry)) continue;
    if (++depth > MOST_NESTED)
      throw new PcFileError(
        'limit',
        `${entry.name} lies inside ${MOST_NESTED} other archives. Unpack one of them.`,
      );
    disk = mount(disk, container, entry);
  }
  return disk;
}
