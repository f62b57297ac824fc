import { basename, join } from 'node:path';
import { PcFileError } from '../errors.ts';
import { grouped } from '../text.ts';
import { Attribute, type Disk, isFolder } from './disk.ts';
import { isFatVolume } from './fat12.ts';
import { ImageDisk } from './image-disk.ts';
import { readWhole } from './io.ts';

export const CONTAINER_LIMITS = { files: 20_000, foldersDeep: 32 } as const;

/** In each folder of an image, this hidden one has the deleted files that are still whole. */
export const DELETED_FOLDER = '(deleted)';

/** A disk image or an archive, as a read-only folder at `currentDrive()`. */
export interface Container extends Disk {
  /** In words: "a floppy image". */
  readonly kind: string;
}

export interface ContainedFile {
  /** Starts with the container's path, and opens on the container. */
  path: string;
  size: number;
  /** Milliseconds since 1970. */
  modified: number;
  deleted: boolean;
}

/**
 * Undefined if the file is no image or archive, whatever its name. One that is damaged or past a limit is refused.
 * `source` is its bytes, or the disk that has it at `path`, which spares reading a file that is neither.
 */
export function openContainer(source: Uint8Array | Disk, path: string): Container | undefined {
  const read = (most?: number) => (source instanceof Uint8Array ? source : readWhole(source, path, most));
  if (!isFatVolume(read(2048))) return undefined;
  return Object.assign(new ImageDisk(read(), path), { kind: 'a floppy image' });
}

/** Every file, hidden and deleted ones too. A folder that cannot be read is named in `problems`. */
export function listContainer(container: Container): { files: ContainedFile[]; problems: string[] } {
  const files: ContainedFile[] = [];
  const problems: string[] = [];
  const root = container.currentDrive();
  let seen = 0;
  const entriesOf = (folder: string) => {
    try {
      return [...container.find(folder, '*', Attribute.directory | Attribute.hidden | Attribute.system)];
    } catch (error) {
      if (!(error instanceof PcFileError)) throw error;
      problems.push(error.message);
      return [];
    }
  };
  const visit = (folder: string, depth: number, deleted: boolean) => {
    for (const entry of entriesOf(folder)) {
      const { name, size, modified } = entry;
      const path = join(folder, name);
      if (++seen > CONTAINER_LIMITS.files) {
        const most = grouped(CONTAINER_LIMITS.files);
        throw new PcFileError('limit', `${basename(root)} holds over ${most} files.`);
      }
      if (!isFolder(entry)) files.push({ path, size, modified, deleted });
      else if (depth < CONTAINER_LIMITS.foldersDeep)
        visit(path, depth + 1, deleted || name === DELETED_FOLDER);
      else problems.push(`${path} is over ${CONTAINER_LIMITS.foldersDeep} folders deep.`);
    }
  };
  visit(root, 0, false);
  return { files, problems };
}
