import { createHash } from 'node:crypto';
import { basename, join, resolve, sep } from 'node:path';
import { ImageDisk } from '../containers/image/image-disk.ts';
import { Attribute, type Disk, type DiskEntry } from '../disk/disk.ts';
import { asBuffer, readWhole } from '../disk/io.ts';
import { ReadOnlyDisk } from '../disk/read-only-disk.ts';
import { foldName, matchesWildcard } from '../disk/wildcard.ts';
import { messageOf, PcFileError } from '../errors.ts';
import { grouped } from '../text.ts';
import { type SourceFile, sourceFile } from './findings.ts';
import type { BoxFile } from './walk.ts';

const MOST_FILE_BYTES = 2 ** 29;
const ROOT = resolve('/pcfile-box');

export interface ReadFile {
  bytes: Buffer;
  source: SourceFile;
  /** Why `bytes` are only the file's start. */
  loss?: string;
}

export function sha256(bytes: Uint8Array | string): string {
  return createHash('sha256').update(bytes).digest('hex');
}

export function readBoxFile(disk: Disk, file: BoxFile): ReadFile {
  if (file.size > MOST_FILE_BYTES && file.containers.length === 0)
    throw new PcFileError('limit', `${file.name} is over ${MOST_FILE_BYTES / 2 ** 20} MB.`);
  try {
    const bytes = asBuffer(readWhole(disk, file.path));
    return { bytes, source: sourceFile(file, sha256(bytes)) };
  } catch (error) {
    const bytes = disk instanceof ImageDisk ? disk.salvage(file.path)?.bytes : undefined;
    if (!bytes?.length) throw error;
    const part = `${grouped(bytes.length)} of its ${grouped(file.size)} bytes`;
    const loss = `${file.name} breaks off after ${part}, and the rest is lost. ${messageOf(error)}`;
    return { bytes, loss, source: sourceFile({ ...file, size: bytes.length }, sha256(bytes)) };
  }
}

/**
 * One database's files in memory, as a folder of their own. So the rows come from the very bytes that were
 * hashed, a header can meet data from another disk, and damage is mended with no source touched.
 */
export class Snapshot extends ReadOnlyDisk {
  readonly #files = new Map<string, { name: string; bytes: Buffer }>();

  constructor(readonly name: string) {
    super(ROOT, 'a copy in memory');
  }

  pathOf(extension: string): string {
    return join(ROOT, `${this.name}.${extension}`);
  }

  put(path: string, bytes: Buffer): void {
    const name = basename(path);
    this.#files.set(foldName(name), { name, bytes });
  }

  /** The same, with one file replaced or gone. */
  with(extension: string, bytes: Buffer | undefined): Snapshot {
    const changed = new Snapshot(this.name);
    for (const file of this.#files.values()) changed.put(file.name, file.bytes);
    if (bytes) changed.put(this.pathOf(extension), bytes);
    else changed.#files.delete(foldName(`${this.name}.${extension}`));
    return changed;
  }

  /** By extension. */
  bytesOf(extension: string): Buffer | undefined {
    return this.contents(this.pathOf(extension));
  }

  pathsLike(pattern: RegExp): string[] {
    return [...this.#files.values()].flatMap(({ name }) => (pattern.test(name) ? join(ROOT, name) : []));
  }

  #file(path: string) {
    return path.startsWith(ROOT + sep) ? this.#files.get(foldName(path.slice(ROOT.length + 1))) : undefined;
  }

  protected contents(path: string): Buffer | undefined {
    return this.#file(path)?.bytes;
  }

  stat(path: string): DiskEntry | undefined {
    const entry = { name: basename(path), size: 0, modified: 0, version: '' };
    if (path === ROOT) return { ...entry, attributes: Attribute.directory };
    const file = this.#file(path);
    return file && { ...entry, name: file.name, size: file.bytes.length, attributes: Attribute.archive };
  }

  find(_folder: string, pattern: string): DiskEntry[] {
    return [...this.#files.values()].flatMap(
      ({ name }) => (matchesWildcard(pattern, name) && this.stat(join(ROOT, name))) || [],
    );
  }
}

/** A message without the snapshot's folder, which is nowhere. */
export function inPlainNames(message: unknown): string {
  return messageOf(message).replaceAll(ROOT + sep, '');
}
