import type { Disk } from '../disk/disk.ts';
import type { DatabaseFiles } from './database-files.ts';
import { type Recovery, recover } from './journal.ts';
import { type Holder, type LockResult, lock, tryLock } from './lock.ts';
import type { Store } from './state-folder.ts';

/** Whether one open database may be written, and the lock behind that. */
export class WriteAccess {
  #lock?: LockResult;

  constructor(
    private readonly disk: Disk,
    private readonly store: () => Store,
    private readonly holder?: Holder,
  ) {}

  async acquire(): Promise<void> {
    if (this.holder && !this.disk.readOnlyReason) this.#lock = await lock(this.store(), this.holder);
  }

  /** Takes the lock if whoever held it has gone. */
  retry(): void {
    if (this.holder && this.#lock && 'heldBy' in this.#lock) this.#lock = tryLock(this.store(), this.holder);
  }

  release(): void {
    if (this.#lock && 'release' in this.#lock) this.#lock.release();
    this.#lock = undefined;
  }

  get readOnlyReason(): string | undefined {
    if (this.disk.readOnlyReason) return this.disk.readOnlyReason;
    if (!this.#lock) return 'It was opened for reading only.';
    if ('release' in this.#lock) return undefined;
    const rival = this.#lock.heldBy === 'window' ? 'window' : 'pcfile command';
    return `It is open in another ${rival} (process ${this.#lock.pid}).`;
  }

  /** Rolls back an interrupted change. A reader borrows the lock for that, if it is free. */
  recover(files: DatabaseFiles, leaveJournal = false): Recovery {
    const { disk } = this;
    if (!disk.stat(files.journal)) return {};
    if (disk.readOnlyReason || leaveJournal) return recover(disk, files, false);
    if (!this.readOnlyReason) return recover(disk, files, true);
    const borrowed = tryLock(this.store(), 'command');
    try {
      return recover(disk, files, 'release' in borrowed);
    } finally {
      if ('release' in borrowed) borrowed.release();
    }
  }
}
