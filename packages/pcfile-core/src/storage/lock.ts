import { basename } from 'node:path';
import type { Disk, LockAttempt, LockMode } from '../disk/disk.ts';
import { DiskError, isFault } from '../disk/disk-error.ts';
import { quietly } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { blockWhile, pauseFor, runningJob } from '../job.ts';
import type { DatabaseFiles } from './database-files.ts';
import { clearWritingMark, lockFilePath, markWriting, tryLockFile, writingMarkPath } from './lock-file.ts';

/** Who is writing. Only a window is told when it finds that someone else has changed the files. */
export type Holder = 'window' | 'command';

type Taken = Exclude<LockAttempt, 'unsupported'>;

/** How many tries a lock file gets before the user is told that it may be a dead program's. */
const LOCK_FILE_TRIES = 2_000;
/** How many tries a writer's lookup gets, since the other database's writer may be waiting to look up ours. */
const LOOKUP_TRIES = 200;
const SECOND_LOCK_TRIES = 1_000;

/** The locks that this thread holds for writing. Code that cannot await must not wait for them. */
const writers = new Set<DatabaseLock>();

/** Several locks as one. Each is released even if another fails. */
function together(...locks: { release(): void }[]): Taken {
  return {
    release() {
      for (const lock of locks) quietly(lock.release);
    },
  };
}

const pause = () => 1 + Math.random() * 8;

/**
 * The system's lock on one database: shared while reading, exclusive while writing or recovering.
 * Holds nest, and the strongest lasts until the outermost ends.
 */
export class DatabaseLock {
  #held?: { mode: LockMode; release(): void };
  #holds = 0;
  #byFile = false;
  #warned = false;
  #tidied = false;

  constructor(
    private readonly disk: Disk,
    private readonly files: DatabaseFiles,
    private readonly notify: (notice: string) => void,
  ) {}

  /** Undefined when a writer may be at work. */
  get mode(): LockMode | undefined {
    return this.disk.readOnlyReason ? 'shared' : this.#held?.mode;
  }

  get #waiting(): string {
    return `Waiting for another user of ${this.files.name}`;
  }

  get heldHere(): boolean {
    const real = ({ disk, files }: DatabaseLock) => disk.realPath(files.header);
    return [...writers].some((writer) => writer !== this && real(writer) === real(this));
  }

  /** The header is the lock. A writer who may not write to that locks the data, so readers lock both. */
  #fromSystem(mode: LockMode): LockAttempt {
    const { disk, files } = this;
    const lock = (path: string, how: LockMode) => disk.lock?.(path, how) ?? 'unsupported';
    try {
      if (mode === 'exclusive') return lock(files.header, mode);
    } catch (error) {
      if (!isFault(error, 'access-denied') || !disk.stat(files.data)) throw error;
    }
    const header = lock(files.header, 'shared');
    if (typeof header === 'string') return header;
    let data: LockAttempt = 'busy';
    try {
      data = disk.stat(files.data) ? lock(files.data, mode) : { release() {} };
    } finally {
      if (typeof data === 'string') header.release();
    }
    if (typeof data === 'string') return data;
    return together(data, header);
  }

  #ask(mode: LockMode): LockAttempt {
    try {
      return this.#fromSystem(mode);
    } catch (error) {
      // The folder was there when the database was opened, so its disk has been taken out.
      throw isFault(error, 'path-not-found') ? new DiskError('not-ready', this.files.folder) : error;
    }
  }

  #fromFile(mode: LockMode): Taken {
    if (mode === 'exclusive' && !this.#warned) {
      this.#warned = true;
      this.notify(
        `This disk has no file locks, so ${basename(lockFilePath(this.files))} keeps writers apart. After a crash it must be deleted by hand.`,
      );
    }
    return tryLockFile(this.disk, this.files, mode);
  }

  /** Adds the writing mark to the system's lock, to keep out those whose disk has no locks. */
  #withMark(system: { release(): void }, mode: LockMode): Taken {
    if (mode === 'shared') {
      if (!this.#tidied) clearWritingMark(this.disk, this.files);
      this.#tidied = true;
      return system;
    }
    let mark: Taken = 'busy';
    writers.add(this);
    try {
      mark = markWriting(this.disk, this.files);
    } finally {
      if (mark === 'busy') {
        writers.delete(this);
        system.release();
      }
    }
    this.#byFile = mark === 'busy';
    return mark === 'busy' ? mark : together(mark, system);
  }

  #try(mode: LockMode): boolean {
    if (this.mode === mode || this.mode === 'exclusive') return true;
    this.#drop();
    const granted = this.#ask(mode);
    this.#byFile = granted === 'unsupported';
    if (granted === 'busy') return false;
    const taken = granted === 'unsupported' ? this.#fromFile(mode) : this.#withMark(granted, mode);
    if (taken === 'busy') return false;
    this.#held = { mode, release: taken.release };
    if (mode === 'exclusive') writers.add(this);
    return true;
  }

  #drop(): void {
    const held = this.#held;
    this.#held = undefined;
    quietly(() => held?.release());
    writers.delete(this);
  }

  #end(): void {
    if (--this.#holds === 0) this.#drop();
  }

  /** Waits its turn until the job is cancelled. One who holds a `second` lock gives up, since the other may be waiting for that. */
  async hold<T>(mode: LockMode, work: () => Promise<T> | T, job = runningJob(), second = false): Promise<T> {
    this.#holds++;
    try {
      for (let tries = 0; !this.#try(mode); tries++) {
        if (second && tries > SECOND_LOCK_TRIES) {
          const why = 'must change too, but someone else is using it. Nothing was changed; try again.';
          throw new PcFileError('changed-outside', `${this.files.name} ${why}`);
        }
        if (this.#byFile && tries > LOCK_FILE_TRIES) {
          if (mode === 'shared') break;
          const [lock, mark] = [lockFilePath(this.files), writingMarkPath(this.files)];
          const why = `is locked. If no other program is saving to it, delete ${this.disk.stat(mark) ? mark : lock}.`;
          throw new PcFileError('read-only', `${this.files.name} ${why}`);
        }
        await job.step(this.#waiting, 0, 1);
        await pauseFor(pause());
      }
      return await work();
    } finally {
      this.#end();
    }
  }

  #waitToRead(): void {
    const { disk, files } = this;
    for (let tries = 0; !this.#try('shared'); tries++) {
      if (this.heldHere) return;
      if (writers.size > 0 && tries > LOOKUP_TRIES && !disk.stat(files.journal)) return;
      if (this.#byFile && tries > LOCK_FILE_TRIES) return;
      blockWhile(this.#waiting, pause());
    }
  }

  /** For code that cannot await. Where it cannot wait either, `work` runs with no `mode`. */
  holdToRead<T>(work: () => T, wait = true): T {
    this.#holds++;
    try {
      if (wait && this.#holds === 1) this.#waitToRead();
      else if (!this.mode) this.#try('shared');
      return work();
    } finally {
      this.#end();
    }
  }

  /** Within a hold: shuts everyone else out if that can be done at once. The files may change meanwhile. */
  tryToWrite(): boolean {
    quietly(() => this.#try('exclusive'));
    this.#waitToRead();
    return this.mode === 'exclusive';
  }
}
