import { basename, dirname, resolve } from 'node:path';
import type { LockAttempt, LockMode } from './disk.ts';
import {
  type Access,
  Attribute,
  type CreateOptions,
  type Disk,
  type DiskEntry,
  type DiskFile,
} from './disk.ts';
import { DiskError, type DiskFault } from './disk-error.ts';
import { matchesAttributes, matchesWildcard } from './wildcard.ts';

export interface DiskCall {
  name: keyof Disk | keyof DiskFile;
  path: string;
}

/** `short` moves half of a write's bytes. After `power-cut` every call fails until `restart`. */
export type InjectedFault = DiskFault | 'short' | 'power-cut';

type Edit = (bytes: Uint8Array) => Uint8Array;

interface StoredFile {
  bytes: Uint8Array;
  flushed: Uint8Array;
  unflushed: Edit[];
  attributes: number;
  version: number;
}

function resized(bytes: Uint8Array, size: number): Uint8Array {
  const copy = new Uint8Array(size);
  copy.set(bytes.subarray(0, size));
  return copy;
}

const LARGE_BYTES = 2 ** 16;
/** For each buffer with room to spare, how much of it some version of a file uses. */
const used = new WeakMap<ArrayBufferLike, number>();

/** Leaves `old` as it is. A write at the end uses spare room, so that a large file is not copied for each. */
function written(old: Uint8Array, part: Uint8Array, position: number): Uint8Array {
  const size = Math.max(old.length, position + part.length);
  const appends = position >= old.length && size > LARGE_BYTES;
  const fits = appends && used.get(old.buffer) === old.length && size <= old.buffer.byteLength;
  const { buffer } = fits ? old : resized(old, appends ? size * 2 : size);
  if (appends) used.set(buffer, size);
  const next = new Uint8Array(buffer, 0, size);
  next.set(part, position);
  return next;
}

/** A disk for tests: it injects faults, and a power cut drops what was not flushed. */
export class MemoryDisk implements Disk {
  inject: (call: DiskCall) => InjectedFault | undefined = () => undefined;
  bytesWritten = 0;
  #files = new Map<string, StoredFile>();
  #flushedNames = new Map<string, StoredFile>();
  readonly #folders = new Set([resolve('/')]);
  #powered = true;
  #clock = 0;
  readonly #locks = new Set<{ file: StoredFile; mode: LockMode }>();

  /** Another disk with the same files and unflushed writes, so that one power cut can end in several ways. */
  copy(): MemoryDisk {
    const twins = new Map<StoredFile, StoredFile>();
    // A file that has several names stays one file. Its bytes can be shared, since an edit makes new ones.
    const twin = ([name, file]: [string, StoredFile]): [string, StoredFile] => {
      const other = twins.get(file) ?? { ...file, unflushed: [...file.unflushed] };
      twins.set(file, other);
      return [name, other];
    };
    const disk = new MemoryDisk();
    disk.#files = new Map([...this.#files].map(twin));
    disk.#flushedNames = new Map([...this.#flushedNames].map(twin));
    for (const folder of this.#folders) disk.#folders.add(folder);
    disk.#clock = this.#clock;
    return disk;
  }

  /** Power returns. `survives` is asked about each unflushed write and each unflushed name. */
  restart(survives: () => boolean = () => false): void {
    const names = new Set([...this.#files.keys(), ...this.#flushedNames.keys()]);
    for (const name of names) {
      const file = (survives() ? this.#files : this.#flushedNames).get(name);
      if (file) this.#flushedNames.set(name, file);
      else this.#flushedNames.delete(name);
    }
    this.#files = new Map(this.#flushedNames);
    for (const file of this.#files.values()) {
      if (file.unflushed.length > 0) file.version = ++this.#clock;
      for (const edit of file.unflushed.splice(0)) if (survives()) file.flushed = edit(file.flushed);
      file.bytes = file.flushed;
    }
    this.#locks.clear();
    this.#powered = true;
    this.inject = () => undefined;
  }

  /** Returns whether the call is to be cut short. */
  #enter(name: DiskCall['name'], path: string): boolean {
    const fault = this.#powered ? this.inject({ name, path }) : 'power-cut';
    if (fault === 'power-cut') this.#powered = false;
    if (fault === undefined || fault === 'short') return fault === 'short';
    throw new DiskError(fault === 'power-cut' ? 'not-ready' : fault, path);
  }

  #existing(path: string): StoredFile {
    this.#needFolder(dirname(path));
    const file = this.#files.get(resolve(path));
    if (!file) throw new DiskError('file-not-found', path);
    return file;
  }

  #needFolder(path: string): void {
    if (!this.#folders.has(resolve(path))) throw new DiskError('path-not-found', path);
  }

  #handle(path: string, file: StoredFile, access: Access, expendable = false): DiskFile {
    let open = true;
    const enter = (name: keyof DiskFile, forbidden?: Access, position = 0) => {
      if (!open) throw new DiskError('invalid-handle', path);
      if (access === forbidden) throw new DiskError('invalid-access', path);
      if (position < 0) throw new DiskError('bad-seek', path);
      return this.#enter(name, path);
    };
    const change = (edit: Edit) => {
      file.bytes = edit(file.bytes);
      file.unflushed.push(edit);
      file.version = ++this.#clock;
    };
    const markFlushed = () => {
      file.flushed = file.bytes;
      file.unflushed = [];
    };
    return {
      path,
      read: (into, position) => {
        const length = enter('read', 'write', position) ? Math.ceil(into.length / 2) : into.length;
        const part = file.bytes.subarray(position, position + length);
        into.set(part);
        return part.length;
      },
      write: (bytes, position) => {
        const length = enter('write', 'read', position) ? bytes.length >> 1 : bytes.length;
        const part = new Uint8Array(bytes.subarray(0, length));
        change((old) => written(old, part, position));
        this.bytesWritten += length;
        return length;
      },
      size: () => {
        enter('size');
        return file.bytes.length;
      },
      resize: (size) => {
        enter('resize', 'read', size);
        change((old) => resized(old, size));
      },
      flush: () => {
        enter('flush');
        markFlushed();
      },
      close: () => {
        enter('close');
        open = false;
        if (access !== 'read' && !expendable) markFlushed();
      },
    };
  }

  open(path: string, access: Access): DiskFile {
    this.#enter('open', path);
    const file = this.#existing(path);
    if (access !== 'read' && file.attributes & Attribute.readOnly) {
      throw new DiskError('access-denied', path);
    }
    return this.#handle(path, file, access);
  }

  create(path: string, { attributes = 0, exclusive, expendable }: CreateOptions = {}): DiskFile {
    this.#enter('create', path);
    this.#needFolder(dirname(path));
    if (exclusive && this.#files.has(resolve(path))) throw new DiskError('file-exists', path);
    const bytes = new Uint8Array();
    const file = { bytes, flushed: bytes, unflushed: [], attributes, version: ++this.#clock };
    this.#files.set(resolve(path), file);
    return this.#handle(path, file, 'read-write', expendable);
  }

  #entry(path: string): DiskEntry | undefined {
    const file = this.#files.get(path);
    if (!file && !this.#folders.has(path)) return undefined;
    return {
      name: basename(path),
      size: file?.bytes.length ?? 0,
      modified: 0,
      attributes: file?.attributes ?? Attribute.directory,
      version: String(file?.version),
    };
  }

  stat(path: string): DiskEntry | undefined {
    this.#enter('stat', path);
    return this.#entry(resolve(path));
  }

  *find(folder: string, pattern: string, attributes = 0): Generator<DiskEntry> {
    this.#enter('find', folder);
    this.#needFolder(folder);
    const parent = resolve(folder);
    for (const path of [...this.#folders, ...this.#files.keys()]) {
      const entry = path !== parent && dirname(path) === parent && this.#entry(path);
      if (!entry || !matchesWildcard(pattern, entry.name)) continue;
      if (matchesAttributes(entry.attributes, attributes)) yield entry;
    }
  }

  remove(path: string): void {
    this.#enter('remove', path);
    this.#existing(path);
    this.#files.delete(resolve(path));
  }

  rename(from: string, to: string): void {
    this.#enter('rename', from);
    const file = this.#existing(from);
    this.#needFolder(dirname(to));
    this.#files.delete(resolve(from));
    this.#files.set(resolve(to), file);
  }

  makeFolder(path: string): void {
    this.#enter('makeFolder', path);
    for (let next = resolve(path); !this.#folders.has(next); next = dirname(next)) {
      this.#folders.add(next);
    }
  }

  flushFolder(path: string): void {
    this.#enter('flushFolder', path);
    const folder = resolve(path);
    const inFolder = ([name]: [string, StoredFile]) => dirname(name) === folder;
    const elsewhere = [...this.#flushedNames].filter((entry) => !inFolder(entry));
    this.#flushedNames = new Map([...elsewhere, ...[...this.#files].filter(inFolder)]);
  }

  lock(path: string, mode: LockMode): LockAttempt {
    this.#enter('lock', path);
    const lock = { file: this.#existing(path), mode };
    if (mode === 'exclusive' && lock.file.attributes & Attribute.readOnly)
      throw new DiskError('access-denied', path);
    if ([...this.#locks].some((held) => held.file === lock.file && [held.mode, mode].includes('exclusive')))
      return 'busy';
    this.#locks.add(lock);
    return { release: () => void this.#locks.delete(lock) };
  }

  realPath(path: string): string {
    return resolve(path);
  }

  drives(): string[] {
    return [resolve('/')];
  }

  currentDrive(): string {
    return resolve('/');
  }
}
