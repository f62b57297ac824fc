import { basename, dirname, relative, resolve, sep } from 'node:path';
import { PcFileError } from '../errors.ts';
import { type Access, Attribute, type Disk, type DiskEntry, type DiskFile, isFolder } from './disk.ts';
import { DiskError } from './disk-error.ts';
import { Fat12Volume, type FatEntry } from './fat12.ts';
import { readWhole } from './io.ts';
import { foldName, matchesAttributes, matchesWildcard } from './wildcard.ts';

const MAX_IMAGE_BYTES = 2_949_120;

export function isImageName(name: string): boolean {
  return /\.im[ag]$/i.test(name);
}

/** A floppy image as a read-only folder: `DISK.IMG/NAME.HDR` is a file on it. */
export class ImageDisk implements Disk {
  readonly readOnlyReason = 'It is inside a floppy image. Copy it out to change it.';
  readonly #volume: Fat12Volume;

  constructor(
    bytes: Uint8Array,
    readonly imagePath: string,
  ) {
    this.#volume = new Fat12Volume(bytes, basename(imagePath));
  }

  /** The entries on the way to `path`, which is none for the root. */
  #walk(path: string): FatEntry[] | undefined {
    const trail: FatEntry[] = [];
    for (const name of relative(this.imagePath, path).split(sep).filter(Boolean)) {
      const parent = trail.at(-1);
      if (parent && !isFolder(parent)) return undefined;
      const entry = this.#volume
        .list(parent)
        .find((e) => !(e.attributes & Attribute.volumeLabel) && foldName(e.name) === foldName(name));
      if (!entry) return undefined;
      if (isFolder(entry) && trail.some((above) => above.cluster === entry.cluster)) {
        throw new PcFileError('bad-file', `${path}: the image is damaged; a folder holds itself.`);
      }
      trail.push(entry);
    }
    return trail;
  }

  #refuse(path: string): never {
    throw new DiskError('write-protected', path, 'a floppy image cannot be written.');
  }

  open(path: string, access: Access): DiskFile {
    if (access !== 'read') this.#refuse(path);
    const entry = this.#walk(path)?.at(-1);
    if (!entry || isFolder(entry)) throw new DiskError('file-not-found', path);
    const bytes = this.#volume.contents(entry);
    return {
      path,
      read: (into, position) => (position < bytes.length ? bytes.copy(into, 0, position) : 0),
      size: () => bytes.length,
      write: () => this.#refuse(path),
      resize: () => this.#refuse(path),
      flush: () => {},
      close: () => {},
    };
  }

  stat(path: string): DiskEntry | undefined {
    const trail = this.#walk(path);
    const root = { name: basename(path), size: 0, modified: 0, version: '' };
    return trail && (trail.at(-1) ?? { ...root, attributes: Attribute.directory });
  }

  find(folder: string, pattern: string, attributes = 0): DiskEntry[] {
    if (!isFolder(this.stat(folder))) throw new DiskError('path-not-found', folder);
    return this.#volume
      .list(this.#walk(folder)?.at(-1))
      .filter((e) => matchesWildcard(pattern, e.name) && matchesAttributes(e.attributes, attributes));
  }

  create(path: string): never {
    this.#refuse(path);
  }

  remove(path: string): never {
    this.#refuse(path);
  }

  rename(path: string): never {
    this.#refuse(path);
  }

  makeFolder(path: string): never {
    this.#refuse(path);
  }

  flushFolder(): void {}

  realPath(path: string): string {
    return resolve(path);
  }

  drives(): string[] {
    return [this.imagePath];
  }

  currentDrive(): string {
    return this.imagePath;
  }
}

/** The disk that holds `path`: a floppy image if the path leads into one, else `host`. */
export function diskFor(path: string, host: Disk): Disk {
  for (let next = resolve(path); next !== dirname(next); next = dirname(next)) {
    const entry = isImageName(next) ? host.stat(next) : undefined;
    if (!entry || isFolder(entry)) continue;
    if (entry.size > MAX_IMAGE_BYTES) {
      throw new PcFileError('limit', `${entry.name} is not a floppy image: it is over 2.88 MB.`);
    }
    return new ImageDisk(readWhole(host, next), next);
  }
  return host;
}
