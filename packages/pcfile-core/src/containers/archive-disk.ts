import { basename } from 'node:path';
import { Attribute, type Disk, type ReadableFile } from '../disk/disk.ts';
import { asBuffer, using } from '../disk/io.ts';
import { quoted } from '../text.ts';
import { ContainerDisk, folderItem, type Item } from './container-disk.ts';
import { CONTAINER_LIMITS } from './container-limits.ts';

interface Packed {
  /** As the archive spells it, with its folders. */
  name: string;
  size: number;
  modified: number;
  crc: number;
}

export interface ArchiveFormat<Entry extends Packed> {
  kind: string;
  list(file: ReadableFile, archive: string): { entries: Entry[]; problem?: string };
  unpack(file: ReadableFile, entry: Entry, archive: string): Buffer;
}

/** `source` is a file's bytes, or the disk that has it at `path`. */
export function openSource(source: Disk | Uint8Array, path: string): ReadableFile {
  if (!(source instanceof Uint8Array)) return source.open(path, 'read');
  const bytes = asBuffer(source);
  return {
    read: (into, position) => (position < bytes.length ? bytes.copy(into, 0, position) : 0),
    size: () => bytes.length,
    close() {},
  };
}

type Tree = Map<string, Tree | Item>;

function itemsOf(tree: Tree): Item[] {
  return [...tree].map(([name, node]) =>
    node instanceof Map ? folderItem(name, () => itemsOf(node)) : node,
  );
}

/** Each file of an archive is unpacked when first opened. */
export class ArchiveDisk<Entry extends Packed> extends ContainerDisk {
  /** Names that would lead out of the archive, or that another entry has. No path reaches them. */
  readonly leftOut: string[] = [];
  readonly #tree: Tree = new Map();
  readonly #problems: string[];

  constructor(source: Disk | Uint8Array, path: string, format: ArchiveFormat<Entry>) {
    super(path, format.kind);
    const archive = basename(path);
    const { entries, problem } = using(openSource(source, path), (file) => format.list(file, archive));
    for (const entry of entries) {
      const read = () => using(openSource(source, path), (file) => format.unpack(file, entry, archive));
      if (!this.#add(entry, read)) this.leftOut.push(entry.name);
    }
    const why = `leads outside, lies over ${CONTAINER_LIMITS.foldersDeep} folders deep, or occurs twice`;
    this.#problems = this.leftOut.map((name) => `${archive}: ${quoted(name)} is left out. The name ${why}.`);
    if (problem) this.#problems.push(problem);
  }

  #add({ name: path, size, modified, crc }: Entry, read: () => Buffer): boolean {
    const folders = path.split(/[\\/]/).filter((part) => part !== '.');
    const leadsOut = /^([\\/]|[a-z]:)|\0/i.test(path) || folders.includes('..');
    if (leadsOut || folders.length > CONTAINER_LIMITS.foldersDeep) return false;
    const name = folders.pop();
    let tree = this.#tree;
    for (const folder of folders.filter(Boolean)) {
      const node = tree.get(folder) ?? new Map();
      if (!(node instanceof Map)) return false;
      tree.set(folder, node);
      tree = node;
    }
    if (!name) return size === 0;
    if (tree.has(name)) return false;
    const entry = { name, size, modified, version: `${size}:${crc}`, attributes: Attribute.archive };
    tree.set(name, { entry, read });
    return true;
  }

  protected rootItems(): Item[] {
    return itemsOf(this.#tree);
  }

  problems(): string[] {
    return this.#problems;
  }
}
