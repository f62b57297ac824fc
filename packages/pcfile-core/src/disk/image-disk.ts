import { basename, relative, sep } from 'node:path';
import { PcFileError } from '../errors.ts';
import { Attribute, type DiskEntry, isFolder } from './disk.ts';
import { DiskError } from './disk-error.ts';
import { Fat12Volume, type FatEntry } from './fat12.ts';
import { ReadOnlyDisk } from './read-only-disk.ts';
import { foldName, matchesAttributes, matchesWildcard } from './wildcard.ts';

export function isImageName(name: string): boolean {
  return /\.im[ag]$/i.test(name);
}

/** A floppy image as a read-only folder: `DISK.IMG/NAME.HDR` is a file on it. */
export class ImageDisk extends ReadOnlyDisk {
  declare readonly readOnlyReason: 'It is inside a floppy image. Copy it out to change it.';
  readonly #volume: Fat12Volume;

  constructor(
    bytes: Uint8Array,
    readonly imagePath: string,
  ) {
    super(imagePath, 'a floppy image');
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

  protected contents(path: string): Buffer | undefined {
    const entry = this.#walk(path)?.at(-1);
    return entry && !isFolder(entry) ? this.#volume.contents(entry) : undefined;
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
}
