/** DOS attribute bits. */
export const Attribute = {
  readOnly: 1,
  hidden: 2,
  system: 4,
  volumeLabel: 8,
  directory: 16,
  archive: 32,
} as const;

export interface DiskEntry {
  name: string;
  size: number;
  /** Milliseconds since 1970. */
  modified: number;
  attributes: number;
  /** Differs whenever the file may have been written or replaced. */
  version: string;
  /** Like `version`, but the same after a change of permissions, owner or attributes. */
  written?: string;
}

export interface ReadableFile {
  /** Returns the bytes really read; 0 is the end. */
  read(into: Uint8Array, position: number): number;
  size(): number;
  close(): void;
}

export interface DiskFile extends ReadableFile {
  readonly path: string;
  /** Returns the bytes really written; too few means a full disk. */
  write(bytes: Uint8Array, position: number): number;
  resize(size: number): void;
  /** Returns once the bytes are on the medium. Closing a written file flushes it too. */
  flush(): void;
}

export type Access = 'read' | 'write' | 'read-write';

export interface CreateOptions {
  attributes?: number;
  /** Fail if the file exists, where the default cuts it to zero. */
  exclusive?: boolean;
  /** The file can be lost without harm, so closing need not wait for the medium. */
  expendable?: boolean;
  /** A file whose permissions the new one gets, so that the same people can use it. */
  like?: string;
}

export type LockMode = 'shared' | 'exclusive';

/** The way to release a lock, or why there is none. */
export type LockAttempt = { release(): void } | 'busy' | 'unsupported';

/** The only way in which the core touches storage. Failures are `DiskError`s. */
export interface Disk {
  /** Set when the medium can never be written. */
  readonly readOnlyReason?: string;
  /** Of an image or an archive, what it is in words: "a floppy image". */
  readonly kind?: string;
  open(path: string, access: Access): DiskFile;
  create(path: string, options?: CreateOptions): DiskFile;
  stat(path: string): DiskEntry | undefined;
  /** Plain files always match; hidden, system, label and directory entries only when asked for. */
  find(folder: string, pattern: string, attributes?: number): Iterable<DiskEntry>;
  remove(path: string): void;
  rename(from: string, to: string): void;
  /** Has the system copy a file, which some file systems do without moving its bytes. */
  copy?(from: string, to: string): void;
  /** An `own` folder is closed to other users. */
  makeFolder(path: string, own?: boolean): void;
  /** Asks for the system's lock on a file, without waiting. It ends with the process, however that ends. */
  lock?(path: string, mode: LockMode): LockAttempt;
  /** Makes the creation, removal and renaming of a folder's files durable. */
  flushFolder(path: string): void;
  /** The same for every name of one file. */
  realPath(path: string): string;
  drives(): string[];
  currentDrive(): string;
}

export function isFolder(entry: DiskEntry | undefined): boolean {
  return entry !== undefined && (entry.attributes & Attribute.directory) !== 0;
}
