import { basename, relative, sep } from 'node:path';
import { Attribute, type DiskEntry } from '../disk/disk.ts';
import { DiskError } from '../disk/disk-error.ts';
import { ReadOnlyDisk } from '../disk/read-only-disk.ts';
import { foldName, matchesAttributes, matchesWildcard } from '../disk/wildcard.ts';
import { CONTAINER_LIMITS } from './container-limits.ts';

/** A file has `read`, and a folder `children`. Both are called only when needed. */
export interface Item {
  entry: DiskEntry;
  /** Another name that reaches it. */
  alias?: string;
  read?(): Buffer;
  children?(): Item[];
}

export function folderItem(name: string, children: () => Item[], attributes = 0): Item {
  const entry = { name, size: 0, modified: 0, version: '', attributes: Attribute.directory | attributes };
  return { entry, children };
}

interface Folder {
  items: Item[];
  byName: Map<string, Item>;
  byFoldedName: Map<string, Item>;
}

function indexed(items: Item[]): Folder {
  const named = items.filter(({ entry }) => !(entry.attributes & Attribute.volumeLabel)).reverse();
  const folded = (name: string | undefined, item: Item): [string, Item][] =>
    name ? [[foldName(name), item]] : [];
  return {
    items,
    byName: new Map(named.map((item) => [item.entry.name, item])),
    byFoldedName: new Map([
      ...named.flatMap((item) => folded(item.alias, item)),
      ...named.flatMap((item) => folded(item.entry.name, item)),
    ]),
  };
}

/** An image or an archive as a read-only folder: `DISK.IMG/NAME.HDR` is a file in it. */
export abstract class ContainerDisk extends ReadOnlyDisk {
  readonly #root: Item;
  readonly #folders = new Map<Item, Folder>();
  readonly #unpacked = new Map<Item, Buffer>();
  #unpackedBytes = 0;

  constructor(
    private readonly rootPath: string,
    kind: string,
  ) {
    super(rootPath, kind);
    this.#root = folderItem(basename(rootPath), () => this.rootItems());
  }

  protected abstract rootItems(): Item[];

  /** What was found lost or out of reach so far. */
  abstract problems(): string[];

  #folder(item: Item | undefined): Folder | undefined {
    if (!item?.children) return undefined;
    const folder = this.#folders.get(item) ?? indexed(item.children());
    this.#folders.set(item, folder);
    return folder;
  }

  protected item(path: string): Item | undefined {
    let item: Item | undefined = this.#root;
    for (const name of relative(this.rootPath, path).split(sep).filter(Boolean)) {
      const folder = this.#folder(item);
      item = folder?.byName.get(name) ?? folder?.byFoldedName.get(foldName(name));
    }
    return item;
  }

  protected contents(path: string): Buffer | undefined {
    const item = this.item(path);
    const known = item && this.#unpacked.get(item);
    if (!item?.read || known) return known;
    // A database opens its files again for each read, so they are kept for a while.
    if (this.#unpackedBytes + item.entry.size > CONTAINER_LIMITS.fileBytes) {
      this.#unpacked.clear();
      this.#unpackedBytes = 0;
    }
    const bytes = item.read();
    this.#unpacked.set(item, bytes);
    this.#unpackedBytes += bytes.length;
    return bytes;
  }

  stat(path: string): DiskEntry | undefined {
    return this.item(path)?.entry;
  }

  find(folder: string, pattern: string, attributes = 0): DiskEntry[] {
    const items = this.#folder(this.item(folder))?.items;
    if (!items) throw new DiskError('path-not-found', folder);
    return items
      .map(({ entry }) => entry)
      .filter(
        (entry) => matchesWildcard(pattern, entry.name) && matchesAttributes(entry.attributes, attributes),
      );
  }
}
