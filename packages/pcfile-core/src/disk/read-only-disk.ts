import { resolve } from 'node:path';
import type { Access, Disk, DiskEntry, DiskFile } from './disk.ts';
import { DiskError } from './disk-error.ts';

/** A file that holds other files, as a folder that cannot be written. */
export abstract class ReadOnlyDisk implements Disk {
  readonly readOnlyReason: string;

  constructor(
    private readonly root: string,
    readonly kind: string,
  ) {
    this.readOnlyReason = `It is inside ${kind}. Copy it out to change it.`;
  }

  /** Undefined if no file has that path. */
  protected abstract contents(path: string): Buffer | undefined;
  abstract stat(path: string): DiskEntry | undefined;
  abstract find(folder: string, pattern: string, attributes?: number): DiskEntry[];

  #refuse(path: string): never {
    throw new DiskError('write-protected', path, `${this.kind} cannot be written.`);
  }

  open(path: string, access: Access): DiskFile {
    if (access !== 'read') this.#refuse(path);
    const bytes = this.contents(path);
    if (!bytes) throw new DiskError('file-not-found', path);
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
    return [this.root];
  }

  currentDrive(): string {
    return this.root;
  }
}
