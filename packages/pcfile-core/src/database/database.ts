import type { Disk, ReadableFile } from '../disk/disk.ts';
import { DiskError } from '../disk/disk-error.ts';
import { hostDisk } from '../disk/host-disk.ts';
import { diskFor } from '../disk/image-disk.ts';
import { readAt, using } from '../disk/io.ts';
import { messageOf, PcFileError } from '../errors.ts';
import type { CodePage } from '../format/code-page.ts';
import type { Definition, StoredField } from '../format/fields.ts';
import { decodeRecord } from '../format/record.ts';
import { Job } from '../job.ts';
import { type DatabaseFiles, databaseFiles, missingHeader } from '../storage/database-files.ts';
import { stampOf } from '../storage/fingerprint.ts';
import { History } from '../storage/history.ts';
import type { Recovery } from '../storage/journal.ts';
import type { Holder } from '../storage/lock.ts';
import type { FilePatch } from '../storage/patch.ts';
import { save } from '../storage/save.ts';
import { defaultStateFolder, type Store, storeOf } from '../storage/state-folder.ts';
import { WriteAccess } from '../storage/write-access.ts';
import { at, grouped } from '../text.ts';
import { type Change, patchesOf } from './change.ts';
import {
  type Contents,
  contentNotices,
  type FileOpener,
  fileOpener,
  loadContents,
  loadDescription,
  misfitMessage,
} from './contents.ts';

export interface OpenOptions {
  disk?: Disk;
  /** Overrides the stored code page. */
  codePage?: number;
  /** Where history and locks go; by default the user's state folder. */
  state?: Store;
  /** Asks for the write lock. Without it the database is read-only. */
  write?: Holder;
  /** Opens a DTA that does not fit its header, so that it can be checked and repaired. */
  forRepair?: boolean;
  /** Reads around an interrupted change, and leaves its recovery to an open that can tell the user. */
  leaveJournal?: boolean;
}

export function stateOf({ state, disk = hostDisk }: OpenOptions): Store {
  return state ?? { disk, folder: defaultStateFolder() };
}

/** An open database. It holds no file open between calls, so its disk can be taken out. */
export class Database {
  #contents!: Contents;
  #open!: FileOpener;
  #live?: Uint32Array;
  #recovery: Recovery = {};
  #stamp = '';
  #codePage?: number;
  readonly #access: WriteAccess;
  #notices: string[] = [];
  #writes: Promise<unknown> = Promise.resolve();
  #saving = false;
  #store?: Store;
  /** Counts the changes seen, so that whatever was worked out from the records can expire. */
  revision = 0;

  private constructor(
    readonly disk: Disk,
    readonly files: DatabaseFiles,
    readonly options: OpenOptions,
  ) {
    this.#codePage = options.codePage;
    this.#access = new WriteAccess(disk, () => this.store, options.write);
  }

  static #locate(path: string, options: OpenOptions): Database {
    const disk = diskFor(path, options.disk ?? hostDisk);
    const files = databaseFiles(disk, path);
    if (!disk.stat(files.header)) throw missingHeader(disk, files, path);
    return new Database(disk, files, options);
  }

  /** Opens for reading alone, which never has to wait for a lock. */
  static read(path: string, options: Omit<OpenOptions, 'write'> = {}): Database {
    const database = Database.#locate(path, { ...options, write: undefined });
    database.#load();
    return database;
  }

  static async open(path: string, options: OpenOptions = {}): Promise<Database> {
    const database = Database.#locate(path, options);
    await database.#access.acquire();
    try {
      database.#load();
    } catch (error) {
      database.close();
      throw error;
    }
    return database;
  }

  close(): void {
    this.#access.release();
  }

  #currentStamp(): string {
    return `${stampOf(this.disk, this.files)}|${this.disk.stat(this.files.journal)?.version}`;
  }

  #load(announce = true): void {
    this.#stamp = '';
    const recovery = this.#access.recover(this.files, this.options.leaveJournal);
    const stamp = this.#currentStamp();
    const open = fileOpener(this.disk, this.files, recovery.overlay);
    const contents = loadContents(open, this.files, this.#codePage);
    const misfit = misfitMessage(contents, this.files);
    if (misfit && !this.options.forRepair) {
      throw new PcFileError('bad-file', `${misfit} A check and repair may help.`);
    }
    [this.#recovery, this.#stamp, this.#open] = [recovery, stamp, open];
    this.#adopt(contents);
    if (recovery.notice) this.#notices.push(recovery.notice);
    if (announce && !misfit) this.#notices.push(...contentNotices(contents, this.files));
  }

  #adopt(contents: Contents): void {
    this.#contents = contents;
    this.#live = undefined;
    this.revision++;
  }

  /** Reads the files again if anything else has changed them, and says whether it did. */
  refresh(force = false): boolean {
    if (this.#saving || (!force && this.#stamp === this.#currentStamp())) return false;
    if (!this.disk.stat(this.files.folder)) throw new DiskError('not-ready', this.files.folder);
    if (this.#stamp && !this.readOnlyReason) {
      this.notify(`${this.files.name} was changed by another program, and has been read again.`);
    }
    this.#load(false);
    return true;
  }

  /** For the end of a long read, which another writer could have overtaken. */
  assertUnchanged(): void {
    if (this.#stamp.startsWith(`${stampOf(this.disk, this.files)}|`)) return;
    const why = 'was changed by another program meanwhile. Nothing was saved; try again.';
    throw new PcFileError('changed-outside', `${this.files.name} ${why}`);
  }

  notify(notice: string): void {
    this.#notices.push(notice);
  }

  /** Warnings that the user has not yet been shown. */
  takeNotices(): string[] {
    return [...new Set(this.#notices.splice(0))];
  }

  get readOnlyReason(): string | undefined {
    return this.#access.readOnlyReason;
  }

  /** Takes the write lock if whoever held it has gone. */
  retryLock(): void {
    this.#access.retry();
  }

  /** This database's part of the state folder. */
  get store(): Store {
    this.#store ??= storeOf(stateOf(this.options), this.disk, this.files);
    return this.#store;
  }

  get history(): History {
    return new History(this.store, this.disk, this.files);
  }

  get contents(): Contents {
    return this.#contents;
  }

  get definition(): Definition {
    return this.#contents.header.definition;
  }

  get fields(): readonly StoredField[] {
    return this.#contents.fields;
  }

  get page(): CodePage {
    return this.#contents.page;
  }

  get recordLength(): number {
    return this.#contents.recordLength;
  }

  /** Differs whenever a list of values would no longer fit the fields. */
  get shape(): string {
    return this.fields.map(({ name, length }) => `${name}:${length}`).join('|');
  }

  /** The slots of the records that are not deleted, in index order. */
  get slots(): Uint32Array {
    const { index, survey } = this.#contents;
    this.#live ??= survey.deleted.includes(1)
      ? index.order.filter((slot) => !survey.deleted[slot])
      : index.order;
    return this.#live;
  }

  get count(): number {
    return this.slots.length;
  }

  /** The slot of the record at a 1-based place in the current order. */
  slotAt(place: number): number {
    if (Number.isInteger(place) && place >= 1 && place <= this.count) return at(this.slots, place - 1);
    throw new PcFileError('not-found', `There is no record ${place}; the last is ${grouped(this.count)}.`);
  }

  /** 0 for a slot that holds no record. */
  placeOf(slot: number): number {
    return this.slots.indexOf(slot) + 1;
  }

  get opener(): FileOpener {
    return this.#open;
  }

  openData(): ReadableFile {
    const file = this.#open('data');
    if (!file) throw new DiskError('not-ready', this.files.data);
    return file;
  }

  readSlots(slots: ArrayLike<number>): Uint8Array[] {
    if (slots.length === 0) return [];
    const length = this.recordLength;
    return using(this.openData(), (file) =>
      Array.from(slots, (slot) => {
        const record = readAt(file, slot * length, length);
        if (record.length === length) return record;
        throw new PcFileError('changed-outside', `${this.files.data} has become shorter.`);
      }),
    );
  }

  readSlot(slot: number): Uint8Array {
    return at(this.readSlots([slot]), 0);
  }

  values(slot: number): string[] {
    return decodeRecord(this.readSlot(slot), this.fields, this.page);
  }

  /**
   * The one way in which a database changes. `plan` sees the files as they are now, and returns
   * the change or undefined for none. The change is on the medium, whole, when this returns.
   */
  transact(plan: () => Promise<Change | undefined> | Change | undefined, job = new Job()): Promise<void> {
    const done = this.#writes.then(async () => {
      this.assertWritable();
      const change = await plan();
      if (change) await this.#commit(change, job);
    });
    this.#writes = done.catch(() => undefined);
    return done;
  }

  assertWritable(): void {
    this.retryLock();
    const reason = this.readOnlyReason;
    if (reason) throw new PcFileError('read-only', `${this.files.name} cannot be changed. ${reason}`);
    const shape = this.shape;
    if (this.#recovery.failure || this.#recovery.overlay) this.#stamp = '';
    this.refresh();
    if (this.#recovery.failure) throw this.#recovery.failure;
    if (shape === this.shape) return;
    const why = 'Another program has changed its fields. Nothing was saved; check and try again.';
    throw new PcFileError('changed-outside', `${this.files.name}: ${why}`);
  }

  async #commit(change: Change, job: Job): Promise<void> {
    const { after } = change;
    const patches = patchesOf(change, this.#contents, this.files.name, (notice) => this.notify(notice));
    this.#saving = true;
    try {
      await save(this, patches, change, job);
    } catch (error) {
      this.#stamp = '';
      throw error;
    } finally {
      this.#saving = false;
    }
    if (patches.some(({ role }) => role === 'settings')) this.#codePage = undefined;
    try {
      if (after) this.#adoptSaved(patches, after);
      else this.#load(false);
    } catch (error) {
      // The change is saved. Reporting a failure now would invite the user to make it twice.
      if (!(error instanceof PcFileError)) throw error;
      if (after) this.#adopt({ ...this.#contents, ...after });
      this.#stamp = '';
      this.notify(`Saved, but the files could not be read again. ${messageOf(error)}`);
    }
  }

  #adoptSaved(patches: FilePatch[], after: Required<Change>['after']): void {
    const redefined = patches.some(({ role }) => role === 'header' || role === 'settings');
    const description = redefined ? loadDescription(this.#open, this.files, this.#codePage) : {};
    this.#adopt({ ...this.#contents, ...description, ...after });
    this.#stamp = this.#currentStamp();
  }
}
