import fs from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { blockFor } from '../job.ts';
import type { LockAttempt, LockMode } from './disk.ts';
import {
  type Access,
  Attribute,
  type CreateOptions,
  type Disk,
  type DiskEntry,
  type DiskFile,
  isFolder,
} from './disk.ts';
import { DiskError } from './disk-error.ts';
import { hostDrives } from './host-drives.ts';
import { hostCode, onHost } from './host-errors.ts';
import { lockOnHost } from './host-lock.ts';
import { using } from './io.ts';
import { matchesAttributes, matchesWildcard } from './wildcard.ts';

class HostFile implements DiskFile {
  #unflushed = false;
  #closed = false;

  constructor(
    readonly path: string,
    private readonly handle: number,
    private readonly access: Access,
    private readonly expendable = false,
  ) {}

  #call<T>(writing: boolean, position: number, call: () => T): T {
    // The system hands out a closed handle's number again, so it must never be used.
    if (this.#closed) throw new DiskError('invalid-handle', this.path);
    if (position < 0) throw new DiskError('bad-seek', this.path);
    return onHost(this.path, writing, call);
  }

  read(into: Uint8Array, position: number): number {
    if (this.access === 'write') throw new DiskError('invalid-access', this.path);
    return this.#call(false, position, () => fs.readSync(this.handle, into, 0, into.length, position));
  }

  write(bytes: Uint8Array, position: number): number {
    if (this.access === 'read') throw new DiskError('invalid-access', this.path);
    this.#unflushed = true;
    return this.#call(true, position, () => fs.writeSync(this.handle, bytes, 0, bytes.length, position));
  }

  size(): number {
    return this.#call(false, 0, () => fs.fstatSync(this.handle).size);
  }

  resize(size: number): void {
    this.#unflushed = true;
    this.#call(true, size, () => fs.ftruncateSync(this.handle, size));
  }

  flush(): void {
    this.#call(true, 0, () => fs.fsyncSync(this.handle));
    this.#unflushed = false;
  }

  close(): void {
    try {
      if (this.#unflushed && !this.expendable) this.flush();
    } finally {
      this.#call(true, 0, () => {
        this.#closed = true;
        fs.closeSync(this.handle);
      });
    }
  }
}

const FLAGS: Record<Access, number> = {
  read: fs.constants.O_RDONLY,
  write: fs.constants.O_WRONLY,
  'read-write': fs.constants.O_RDWR,
};

function entryOf(name: string, stats: fs.Stats): DiskEntry {
  const attributes =
    (stats.isDirectory() ? Attribute.directory : Attribute.archive) |
    (stats.isDirectory() || stats.isFile() ? 0 : Attribute.system) |
    (stats.mode & 0o222 ? 0 : Attribute.readOnly) |
    (name.startsWith('.') ? Attribute.hidden : 0);
  const version = `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}:${stats.ino}`;
  const written = `${stats.size}:${stats.mtimeMs}:${stats.ino}`;
  return { name, size: stats.size, modified: stats.mtimeMs, attributes, version, written };
}

/** On Windows a virus scanner or an indexer holds a new file for a moment. */
function patiently<T>(call: () => T): T {
  for (let attempts = process.platform === 'win32' ? 10 : 0; attempts > 0; attempts--) {
    try {
      return call();
    } catch (error) {
      if (!['EPERM', 'EBUSY', 'EACCES'].includes(hostCode(error))) throw error;
      blockFor(50);
    }
  }
  return call();
}

/** FAT and some shares have no permissions to set, which is no failure. */
function copyPermissions(from: string, handle: number): void {
  try {
    const { mode, gid } = fs.statSync(from);
    fs.fchmodSync(handle, (mode & 0o666) | 0o600);
    fs.fchownSync(handle, -1, gid);
  } catch {}
}

class HostDisk implements Disk {
  open(path: string, access: Access): DiskFile {
    return onHost(path, access !== 'read', () => {
      // Opening a pipe or a device could wait for ever.
      const stats = fs.statSync(path);
      if (!stats.isFile()) {
        const kind = stats.isDirectory() ? 'a folder' : 'a pipe or a device';
        throw new DiskError('invalid-access', path, `it is ${kind}, not a file.`);
      }
      return new HostFile(path, fs.openSync(path, FLAGS[access]), access);
    });
  }

  create(path: string, { attributes = 0, exclusive, expendable, like }: CreateOptions = {}): DiskFile {
    const mode = attributes & Attribute.readOnly ? 0o444 : 0o666;
    const handle = onHost(path, true, () =>
      patiently(() => fs.openSync(path, exclusive ? 'wx+' : 'w+', mode)),
    );
    if (like) copyPermissions(like, handle);
    return new HostFile(path, handle, 'read-write', expendable);
  }

  stat(path: string): DiskEntry | undefined {
    return onHost(path, false, () => {
      try {
        const stats = fs.statSync(path, { throwIfNoEntry: false });
        return stats && entryOf(basename(path), stats);
      } catch (error) {
        if (hostCode(error) === 'ENOTDIR') return undefined;
        throw error;
      }
    });
  }

  *find(folder: string, pattern: string, attributes = 0): Generator<DiskEntry> {
    if (!this.stat(folder)) throw new DiskError('path-not-found', folder);
    for (const name of onHost(folder, false, () => fs.readdirSync(folder))) {
      const entry = matchesWildcard(pattern, name) && this.#statIfAllowed(join(folder, name));
      if (entry && matchesAttributes(entry.attributes, attributes)) yield entry;
    }
  }

  /** One entry that we may not look at must not hide the rest of its folder. */
  #statIfAllowed(path: string): DiskEntry | undefined {
    try {
      return this.stat(path);
    } catch (error) {
      if (error instanceof DiskError && (!error.critical || error.fault === 'general-failure'))
        return undefined;
      throw error;
    }
  }

  remove(path: string): void {
    onHost(path, true, () => fs.unlinkSync(path));
  }

  rename(from: string, to: string): void {
    onHost(to, true, () => patiently(() => fs.renameSync(from, to)));
  }

  copy(from: string, to: string): void {
    onHost(to, true, () => {
      fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE);
      fs.chmodSync(to, 0o600);
    });
    using(this.open(to, 'read-write'), (file) => file.flush());
  }

  lock(path: string, mode: LockMode): LockAttempt {
    return onHost(path, mode === 'exclusive', () => lockOnHost(path, mode));
  }

  makeFolder(path: string, own = false): void {
    // Windows refuses to make the root of a drive, even one that is there.
    if (isFolder(this.stat(path))) return;
    onHost(path, true, () => fs.mkdirSync(path, { recursive: true, mode: own ? 0o700 : 0o777 }));
  }

  flushFolder(path: string): void {
    // Windows cannot flush a folder, and some network file systems refuse to.
    if (process.platform === 'win32') return;
    onHost(path, true, () => {
      const handle = fs.openSync(path, 'r');
      try {
        fs.fsyncSync(handle);
      } catch (error) {
        if (!['EINVAL', 'ENOTSUP'].includes(hostCode(error))) throw error;
      } finally {
        fs.closeSync(handle);
      }
    });
  }

  realPath(path: string): string {
    try {
      return fs.realpathSync.native(path);
    } catch (error) {
      // A link may point at a file that is yet to be written.
      const dangling =
        hostCode(error) === 'ENOENT' && fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
      return dangling
        ? this.realPath(resolve(this.realPath(dirname(path)), fs.readlinkSync(path)))
        : resolve(path);
    }
  }

  drives(): string[] {
    return hostDrives();
  }

  currentDrive(): string {
    const here = process.cwd().toUpperCase() + sep;
    const holding = this.drives().filter((drive) => here.startsWith(join(drive, sep).toUpperCase()));
    return holding.sort((a, b) => b.length - a.length)[0] ?? resolve(sep);
  }
}

export const hostDisk: Disk = new HostDisk();
