import { basename, dirname, join, resolve } from 'node:path';
import { Attribute, type Disk, type DiskEntry, isFolder } from '../disk/disk.ts';
import { quietly } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { CONTAINER_LIMITS } from './container-limits.ts';
import { isContainerName, openAsNamed, openContainer } from './containers.ts';

const DATABASE_FILE = /\.(hdr|dta|inx|hdb|dbf|pcfile(-\w+)?)$/i;
/** Workbooks and other documents are ZIP files with one of these. */
const DOCUMENT_PARTS = ['[Content_Types].xml', 'mimetype', 'xl'];

/** A file of another name may be wanted as a file, so that whoever reads it should tell what is wrong with it. */
function mount(disk: Disk, path: string, codePage?: number): Disk | undefined {
  if (isContainerName(path)) return openContainer(disk, path, codePage) ?? openAsNamed(disk, path);
  let found: Disk | undefined;
  quietly(() => {
    const container = openContainer(disk, path, codePage);
    if (!DOCUMENT_PARTS.some((part) => container?.stat(join(path, part)))) found = container;
  });
  return found;
}

/** The longest start of `path` that is on the disk. A database's own file holds no others, so it is not looked at. */
function reachable(disk: Disk, path: string): { path: string; entry: DiskEntry } | undefined {
  for (let next = path; next !== dirname(next); next = dirname(next)) {
    const entry = DATABASE_FILE.test(next) ? undefined : disk.stat(next);
    if (entry) return { path: next, entry };
  }
  return undefined;
}

/** The disk that holds `path`: the innermost image or archive that the path leads into, else `host`. */
export function diskFor(path: string, host: Disk, codePage?: number): Disk {
  for (let disk = host, depth = 0; ; depth++) {
    const last = reachable(disk, resolve(path));
    // On the host, the system attribute marks a pipe or a device, which must not be read twice.
    if (!last || isFolder(last.entry) || (!disk.readOnlyReason && last.entry.attributes & Attribute.system))
      return disk;
    const inner = mount(disk, last.path, codePage);
    if (!inner) return disk;
    if (depth === CONTAINER_LIMITS.nested) {
      const why = `lies inside ${CONTAINER_LIMITS.nested} other archives. Unpack one of them.`;
      throw new PcFileError('limit', `${basename(last.path)} ${why}`);
    }
    disk = inner;
  }
}

/** The image or archive on `host` that a folder lies in. */
export function outerContainer(folder: string, host: Disk): string | undefined {
  const last = reachable(host, resolve(folder));
  return last && !isFolder(last.entry) ? last.path : undefined;
}

/** The nearest folder that is in no image or archive, where new files can go. */
export function folderOutside(folder: string, host: Disk): string {
  const container = outerContainer(folder, host);
  return container ? dirname(container) : folder;
}
