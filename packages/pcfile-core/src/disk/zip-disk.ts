import { basename, relative, sep } from 'node:path';
import { Attribute, type Disk, type DiskEntry, type ReadableFile } from './disk.ts';
import { DiskError } from './disk-error.ts';
import { asBuffer, using } from './io.ts';
import { ReadOnlyDisk } from './read-only-disk.ts';
import { foldName, matchesAttributes, matchesWildcard } from './wildcard.ts';
import { unpack, ZIP_LIMITS, type ZipEntry, zipEntries } from './zip-format.ts';

export function isZipName(name: string): boolean {
  return /\.zip$/i.test(name);
}

/** A file has `packed`, and a folder `children`. */
interface Item {
  entry: DiskEntry;
  packed?: ZipEntry;
  children?: Map<string, Item>;
}

const MOST_FOLDERS_DEEP = 32;

function folderItem(name: string): Item {
  return {
    entry: { name, size: 0, modified: 0, version: '', attributes: Attribute.directory },
    children: new Map(),
  };
}

function fileItem(name: string, packed: ZipEntry): Item {
  const { size, modified, crc } = packed;
  return {
    entry: { name, size, modified, version: `${size}:${crc}`, attributes: Attribute.archive },
    packed,
  };
}

function inMemory(bytes: Buffer): ReadableFile {
  return {
    read: (into, position) => (position < bytes.length ? bytes.copy(into, 0, position) : 0),
    size: () => bytes.length,
    close() {},
  };
}

/** A ZIP file as a read-only folder: `FILE.zip/NAME.HDR` is a file in it. Each is unpacked when first opened. */
export class ZipDisk extends ReadOnlyDisk {
  /** Names that would lead out of the archive, or that another entry has. No path reaches them. */
  readonly leftOut: string[] = [];
  readonly #root: Item;
  readonly #open: () => ReadableFile;
  readonly #unpacked = new Map<ZipEntry, Buffer>();

  /** `source` is the archive's bytes, or the disk that has it at `zipPath`. */
  constructor(
    source: Disk | Uint8Array,
    readonly zipPath: string,
  ) {
    super(zipPath, 'a ZIP file');
    this.#open = () =>
      source instanceof Uint8Array ? inMemory(asBuffer(source)) : source.open(zipPath, 'read');
    this.#root = folderItem(basename(zipPath));
    for (const entry of using(this.#open(), (file) => zipEntries(file, basename(zipPath)))) {
      if (!this.#add(entry)) this.leftOut.push(entry.name);
    }
  }

  #add(packed: ZipEntry): boolean {
    const folders = packed.name.split(/[\\/]/).filter((part) => part !== '.');
    if (
      /^([\\/]|[a-z]:)|\0/i.test(packed.name) ||
      folders.includes('..') ||
      folders.length > MOST_FOLDERS_DEEP
    )
      return false;
    const name = folders.pop();
    let children = this.#root.children;
    for (const folder of folders.filter(Boolean)) {
      if (children && !children.has(folder)) children.set(folder, folderItem(folder));
      children = children?.get(folder)?.children;
    }
    if (!children || (name && children.has(name))) return false;
    if (name) children.set(name, fileItem(name, packed));
    return true;
  }

  #item(path: string): Item | undefined {
    let item: Item | undefined = this.#root;
    for (const name of relative(this.zipPath, path).split(sep).filter(Boolean)) {
      const children: Item['children'] = item?.children;
      item =
        children?.get(name) ??
        [...(children?.values() ?? [])].find(({ entry }) => foldName(entry.name) === foldName(name));
    }
    return item;
  }

  protected contents(path: string): Buffer | undefined {
    const packed = this.#item(path)?.packed;
    const known = packed && this.#unpacked.get(packed);
    if (!packed || known) return known;
    const held = [...this.#unpacked.keys()].reduce((sum, { size }) => sum + size, packed.size);
    if (held > ZIP_LIMITS.fileBytes) this.#unpacked.clear();
    const bytes = using(this.#open(), (file) => unpack(file, packed, basename(this.zipPath)));
    this.#unpacked.set(packed, bytes);
    return bytes;
  }

  stat(path: string): DiskEntry | undefined {
    return this.#item(path)?.entry;
  }

  find(folder: string, pattern: string, attributes = 0): DiskEntry[] {
    const children = this.#item(folder)?.children;
    if (!children) throw new DiskError('path-not-found', folder);
    return [...children.values()]
      .map(({ entry }) => entry)
      .filter(
        (entry) => matchesWildcard(pattern, entry.name) && matchesAttributes(entry.attributes, attributes),
      );
  }
}
