import { diskFor } from '../containers/disk-for.ts';
import type { Disk, LockMode, ReadableFile } from '../disk/disk.ts';
import { DiskError } from '../disk/disk-error.ts';
import { hostDisk } from '../disk/host-disk.ts';
import { quietly, readAt, using } from '../disk/io.ts';
import { messageOf, PcFileError } from '../errors.ts';
import type { CodePage } from '../format/code-page.ts';
import type { Definition, StoredField } from '../format/fields.ts';
import { type Job, runningJob } from '../job.ts';
import { conflictNotices } from '../storage/conflict-copies.ts';
import { type DatabaseFiles, databaseFiles, missingHeader } from '../storage/database-files.ts';
import type { FileOpener } from '../storage/file-views.ts';
import { fileOpener, patchedOpener } from '../storage/file-views.ts';
import { joinPatches, withoutTail } from '../storage/join-patches.ts';
import type { JointPart } from '../storage/joint-save.ts';
import type { Holder } from '../storage/lock.ts';
import { DatabaseLock } from '../storage/lock.ts';
import type { FilePatch } from '../storage/patch.ts';
import type { Recovery } from '../storage/recovery.ts';
import { recover } from '../storage/recovery.ts';
import { save } from '../storage/save.ts';
import type { Stamp } from '../storage/stamp.ts';
import { sizesOf, stampOf } from '../storage/stamp.ts';
import { defaultStateFolder, type Store, storeOf } from '../storage/state-folder.ts';
import { UndoSteps } from '../storage/undo-steps.ts';
import { at, grouped } from '../text.ts';
import type { LocalOrder } from '../types/value-type.ts';
import { type Disagreement, disagreementsOf, refusalFor } from './agreement/disagreements.ts';
import { withCounter } from './automatic-numbers.ts';
import { type Change, patchesOf } from './change.ts';
import {
  type Contents,
  contentNotices,
  differs,
  loadContents,
  loadDescription,
  misfitMessage,
} from './contents.ts';
import { followState } from './follow-state.ts';
import type { Identities } from './identity/identity.ts';
import {
  type ChangeElsewhere,
  type ChangeWithLinks,
  type Locked,
  type Planned,
  saveWithLinked,
} from './joint-change.ts';
import type { Notes } from './notes/notes.ts';
import { bringsOwnIds, RecordFiles } from './record-files.ts';

export interface OpenOptions {
  disk?: Disk;
  /** Overrides the stored code page. */
  codePage?: number;
  /** Where undo steps go; by default the user's state folder. */
  state?: Store;
  /** Without it the database is read-only. */
  write?: Holder;
  /** Opens files that do not fit each other, so that they can be checked and repaired. */
  forRepair?: boolean;
  /** For a glance: reads around a change, whether live or interrupted, and neither waits nor recovers. */
  leaveJournal?: boolean;
  /** Refuses a change that destroys data when its undo step cannot be stored. */
  needsUndo?: boolean;
  /** How the person writes dates. It is asked only when one may be typed, since loading a locale takes time. */
  localOrder?: () => LocalOrder | undefined;
  /** Runs under the lock before each change, while the files are still as they were. */
  beforeWrite?: (database: Database, job: Job) => Promise<void>;
}

export const READ_AGAIN = 'was changed by another program or user, and has been read again.';

export function stateOf({ state, disk = hostDisk }: OpenOptions): Store {
  return state ?? { disk, folder: defaultStateFolder() };
}

export type LinkedChange = ChangeElsewhere<Database>;
export type JointChange = ChangeWithLinks<Database>;

/** An open database. It holds no file open and no lock between calls, so its disk can be taken out. */
export class Database {
  #contents!: Contents;
  #open!: FileOpener;
  #recordFiles!: RecordFiles;
  #live?: Uint32Array;
  #recovery: Recovery = {};
  #disagreements: readonly Disagreement[] = [];
  /** Undefined when the files are to be read again. */
  #stamp?: Stamp & { journal?: string };
  /** As they were when the contents were read or saved. */
  #sizes?: string;
  #codePage?: number;
  readonly #lock: DatabaseLock;
  #closed = false;
  #notices: (string | (() => string))[] = [];
  #writes: Promise<unknown> = Promise.resolve();
  #saving = false;
  /** The files may be damaged again, and must stay open for the redo. */
  #repairUndone = false;
  #store?: Store;
  /** The identity whose state is in `#store`. */
  #followed?: string;
  /** A change that is so far only in memory, and how to forget it. See `supposing`. */
  #supposed?: { patches: FilePatch[]; forget(): void };
  #suppositions = 0;
  /** Counts the changes seen, so that whatever was worked out from the records can expire. */
  revision = 0;
  /** Runs a change's part in a linked database, and may give that the room which it needs. */
  aroundLinked = (_other: Database, work: () => Promise<void>): Promise<void> => work();
  /** The keys of a sort that is only in memory. */
  viewedBy?: string;

  private constructor(
    readonly disk: Disk,
    readonly files: DatabaseFiles,
    readonly options: OpenOptions,
  ) {
    this.#codePage = options.codePage;
    this.#lock = new DatabaseLock(disk, files, (notice) => this.notify(notice));
  }

  static #locate(path: string, options: OpenOptions): Database {
    const disk = diskFor(path, options.disk ?? hostDisk, options.codePage);
    const files = databaseFiles(disk, path);
    if (!disk.stat(files.header)) throw missingHeader(disk, files, path);
    return new Database(disk, files, options);
  }

  /** Opens for reading alone. It blocks while another process is saving; `open` awaits that. */
  static read(path: string, options: Omit<OpenOptions, 'write'> = {}): Database {
    const database = Database.#locate(path, { ...options, write: undefined });
    database.refresh();
    return database;
  }

  static async open(path: string, options: OpenOptions = {}, job?: Job): Promise<Database> {
    const database = Database.#locate(path, options);
    return database.hold('shared', () => database, job);
  }

  close(): void {
    this.#closed = true;
  }

  #currentStamp() {
    return { ...stampOf(this.disk, this.files), journal: this.disk.stat(this.files.journal)?.version };
  }

  #recover(): Recovery {
    const { disk, files } = this;
    if (!disk.stat(files.journal)) return {};
    if (this.options.leaveJournal) return recover(disk, files, this.#lock.mode && 'shared');
    if (this.#lock.mode && !disk.readOnlyReason) this.#lock.tryToWrite();
    return recover(disk, files, this.#lock.mode);
  }

  #load(announce: boolean): void {
    this.#supposed?.forget();
    this.#stamp = undefined;
    const recovery = this.#recover();
    const stamp = this.#currentStamp();
    const open = fileOpener(this.disk, this.files, recovery.overlay);
    this.#sizes = sizesOf(open, false);
    const contents = loadContents(open, this.files, this.#codePage);
    const recordFiles = new RecordFiles(open, this.files, contents);
    const disagreements = disagreementsOf({ open, files: this.files, contents, notes: recordFiles.notes });
    const misfit = misfitMessage(contents, this.files) ?? refusalFor(disagreements);
    if (misfit && this.#repairUndone)
      this.notify(`${misfit} Redo mends it again; until then nothing else can be saved.`);
    else if (misfit && !this.options.forRepair) {
      throw new PcFileError('bad-file', `${misfit} A check and repair may help.`);
    }
    // What was read around a live change is good only for now.
    this.#stamp = this.#lock.mode ? stamp : { ...stamp, journal: 'live' };
    this.#recovery = recovery;
    this.#open = open;
    this.#disagreements = disagreements;
    this.#adopt(contents, recordFiles);
    if (recovery.notice) this.#notices.push(recovery.notice);
    if (!announce || misfit) return;
    this.#notices.push(
      ...conflictNotices(this.disk, this.files),
      ...contentNotices(contents, this.files),
      ...disagreements.map(({ problem }) => problem),
    );
  }

  #adopt(contents: Contents, recordFiles = new RecordFiles(this.#open, this.files, contents)): void {
    this.#contents = contents;
    this.#recordFiles = recordFiles;
    this.#live = undefined;
    this.viewedBy = undefined;
    this.revision++;
  }

  /** Reads the files again if anything else has touched them, and says whether it did. */
  refresh(force = false): boolean {
    const known = this.#stamp;
    const now = this.#saving || !known ? undefined : this.#currentStamp();
    if (this.#saving || (!force && now && now.files === known?.files && now.journal === known.journal))
      return false;
    if (!this.disk.stat(this.files.folder)) throw new DiskError('not-ready', this.files.folder);
    const before = this.#contents;
    this.#lock.holdToRead(() => this.#load(this.revision === 0), !this.options.leaveJournal);
    if (known && this.options.write === 'window' && differs(before, this.#contents)) {
      this.notify(`${this.files.name} ${READ_AGAIN}`);
    }
    return true;
  }

  /** Runs `work` on the files as they are now, while no one else can change them, or if `exclusive` even read them. */
  hold<T>(mode: LockMode, work: () => Promise<T> | T, job?: Job): Promise<T> {
    if (mode === 'exclusive') this.#assertNotReadOnly();
    const fresh = () => {
      this.refresh();
      return work();
    };
    return this.#lock.hold(mode, fresh, job);
  }

  /** Whether this process has it open a second time, and is writing there. */
  get heldHere(): boolean {
    return this.#lock.heldHere;
  }

  /** The same, for reading that cannot await. */
  holdToRead<T>(work: () => T): T {
    return this.#lock.holdToRead(() => {
      this.refresh();
      return work();
    });
  }

  /** For the end of a long read, which a program that takes no lock could have overtaken. */
  assertUnchanged(): void {
    const known = this.#stamp;
    if (
      known &&
      (known.written === stampOf(this.disk, this.files).written || this.undoSteps.unchangedSince(known))
    )
      return;
    const why = 'was changed by another program meanwhile. Nothing was saved; try again.';
    throw new PcFileError('changed-outside', `${this.files.name} ${why}`);
  }

  /** A function is asked for its words when they are taken, so that it can count until then. */
  notify(notice: string | (() => string)): void {
    this.#notices.push(notice);
  }

  /** Warnings that the user has not yet been shown. */
  takeNotices(): string[] {
    return [
      ...new Set(this.#notices.splice(0).map((notice) => (typeof notice === 'string' ? notice : notice()))),
    ];
  }

  get readOnlyReason(): string | undefined {
    return (
      this.disk.readOnlyReason ??
      (this.options.write && !this.#closed ? undefined : 'It was opened for reading only.')
    );
  }

  /** This database's part of the state folder. */
  get store(): Store {
    this.#store ??= storeOf(this.state, this.disk, this.files);
    this.#followIdentity(this.#store);
    return this.#store;
  }

  #followIdentity(store: Store): void {
    quietly(() => {
      if (this.identity === this.#followed) return;
      this.#followed = this.identity;
      const glance = { disk: this.options.disk, state: this.state, forRepair: true, leaveJournal: true };
      followState(this, store, (header) => Database.read(header, glance).identity);
    });
  }

  /** This user's state folder. */
  get state(): Store {
    return stateOf(this.options);
  }

  get undoSteps(): UndoSteps {
    return new UndoSteps(this.store, this.disk, this.files);
  }

  get contents(): Contents {
    return this.#contents;
  }

  /** A random name that stays with the files through renames and moves. Undefined until a save has given one. */
  get identity(): string | undefined {
    return this.identities.seal?.identity;
  }

  /** The files that are not as the last save left them. A change that `mends` accepts them as they are. */
  get disagreements(): readonly Disagreement[] {
    return this.#disagreements;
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

  /** Differs whenever a list of values would no longer fit the fields. A field that has grown still takes them. */
  get shape(): string {
    return this.fields.map(({ name, length, grows }) => `${name}:${grows ? '' : length}`).join('|');
  }

  /** Differs whenever a record's bytes would no longer fit the fields. */
  get layout(): string {
    return this.fields.map(({ name, length }) => `${name}:${length}`).join('|');
  }

  /** The slots of the records that are not deleted, in index order. */
  get slots(): Uint32Array {
    const { index, inventory } = this.#contents;
    this.#live ??= inventory.deleted.includes(1)
      ? index.order.filter((slot) => !inventory.deleted[slot])
      : index.order;
    return this.#live;
  }

  viewIn(slots: Uint32Array, keys: string): void {
    [this.#live, this.viewedBy] = [slots, keys];
    this.revision++;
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
    const read = (file: ReadableFile) =>
      Array.from(slots, (slot) => {
        const record = readAt(file, slot * length, length);
        if (record.length === length) return record;
        throw new PcFileError('changed-outside', `${this.files.data} has become shorter.`);
      });
    return this.#lock.holdToRead(() => using(this.openData(), read));
  }

  readSlot(slot: number): Uint8Array {
    return at(this.readSlots([slot]), 0);
  }

  /** A record's values, with its notes whole. */
  values(slot: number): string[] {
    return at(this.valuesOf([slot]), 0);
  }

  valuesOf(slots: ArrayLike<number>): string[][] {
    const { fields, notes } = this;
    return this.#lock.holdToRead(() =>
      this.readSlots(slots).map((record, i) =>
        fields.map((field) => notes.text(field, at(slots, i), record)),
      ),
    );
  }

  /** For reading under a hold. Like `identities`, it is good only until the next change. */
  get notes(): Notes {
    return this.#recordFiles.notes;
  }

  get identities(): Identities {
    return this.#recordFiles.ids;
  }

  /** The id of the record in a slot, deleted or not. Where ids are kept, it stays with the record for life. */
  idOf(slot: number): number {
    return this.#lock.holdToRead(() => this.identities.idOf(slot));
  }

  /** Undefined for a record that is gone. A deleted one still has its slot. `likely` is tried first. */
  slotOf(id: number, likely?: number): number | undefined {
    return this.#lock.holdToRead(() => this.identities.slotOf(id, likely));
  }

  /**
   * The one way in which a database changes. `plan` sees the files as they are now, and returns
   * the change or undefined for none. The change is on the medium, whole, when this returns.
   */
  transact(plan: () => Planned<Database>, job = runningJob()): Promise<void> {
    const write = () => saveWithLinked(this.#asLocked(job), plan);
    const done = this.#writes.then(() => {
      this.#assertNotReadOnly();
      return this.#lock.hold('exclusive', write, job);
    });
    this.#writes = done.catch(() => undefined);
    return done;
  }

  /**
   * Runs `work` on the database as `change` would leave it, under the caller's hold. What `work` saves is
   * saved together with `change`, as one undo step. If it saves nothing, `change` is forgotten.
   */
  async supposing<T>(change: Change, work: () => Promise<T> | T): Promise<T> {
    const quiet = () => {};
    const own = patchesOf(change, this.#contents, this.files.name, quiet);
    const patches = this.#recordFiles.complete(change, own, quiet).map(withoutTail);
    const open = patchedOpener(this.#open, patches);
    const contents = loadContents(
      open,
      this.files,
      patches.some(({ role }) => role === 'settings') ? undefined : this.#codePage,
    );
    const real = {
      open: this.#open,
      contents: this.#contents,
      recordFiles: this.#recordFiles,
      sizes: this.#sizes,
    };
    const { revision } = this;
    const forget = () => {
      this.#adopt(real.contents, real.recordFiles);
      [this.#open, this.#sizes, this.revision, this.#supposed] = [real.open, real.sizes, revision, undefined];
    };
    [this.#open, this.#sizes, this.#supposed] = [open, sizesOf(open, false), { patches, forget }];
    this.#adopt(contents);
    // No real state has this revision, so nothing that is worked out meanwhile outlives it.
    this.revision = -++this.#suppositions;
    try {
      return await work();
    } finally {
      this.#supposed?.forget();
    }
  }

  /** The change with all its patches. One that was planned on a supposed change takes that in. */
  #completed(change: Change): Change {
    const notify = (notice: string) => this.notify(notice);
    const own = withCounter(this, change, patchesOf(change, this.#contents, this.files.name, notify));
    const patches = this.#recordFiles.complete(change, own, notify);
    const supposed = this.#supposed;
    if (!supposed) return { ...change, patches };
    const joined = joinPatches(supposed.patches, patches);
    supposed.forget();
    this.#assertSizes();
    // They count as two changes, since records may have moved.
    this.revision++;
    return { ...change, patches: joined, after: undefined, movesRecords: true };
  }

  /** A patch sets a file's size, so one planned on a stale size would cut off someone's records. */
  #assertSizes(): void {
    const sizes = sizesOf(this.#open);
    if (sizes === this.#sizes && !sizes.includes('over')) return;
    this.#stamp = undefined;
    const why = 'was changed by another program meanwhile. Nothing was saved; try again.';
    throw new PcFileError('changed-outside', `${this.files.name} ${why}`);
  }

  #assertNotReadOnly(): void {
    const reason = this.readOnlyReason;
    if (reason) throw new PcFileError('read-only', `${this.files.name} cannot be changed. ${reason}`);
  }

  assertWritable(): void {
    this.#assertNotReadOnly();
    const shape = this.shape;
    if (this.#recovery.failure || this.#recovery.overlay) this.#stamp = undefined;
    this.refresh(this.#sizes !== sizesOf(this.#open));
    if (this.#recovery.failure) throw this.#recovery.failure;
    this.assertShape(shape);
  }

  /** For work that was prepared for fields of this shape. */
  assertShape(shape: string, now = this.shape): void {
    if (shape === now) return;
    const why = 'Another program has changed its fields. Nothing was saved; check and try again.';
    throw new PcFileError('changed-outside', `${this.files.name}: ${why}`);
  }

  #asLocked(job: Job): Locked<Database> {
    return {
      disk: this.disk,
      files: this.files,
      prepare: async (plan) => {
        this.assertWritable();
        const change = await plan(this);
        if (!change) return undefined;
        await this.options.beforeWrite?.(this, job);
        this.#assertSizes();
        return change;
      },
      alsoHold: async (path, work) => {
        const other = Database.#locate(path, { ...this.options, codePage: undefined, forRepair: false });
        other.#assertNotReadOnly();
        const fresh = () => {
          other.refresh();
          other.aroundLinked = this.aroundLinked;
          return this.aroundLinked(other, () => work(other.#asLocked(job)));
        };
        await other.#lock.hold('exclusive', fresh, job, true);
        for (const notice of other.takeNotices()) this.notify(notice);
      },
      commit: (change, part, joint) => this.#commit(change, job, part, joint),
    };
  }

  async #commit(change: Change, job: Job, part?: JointPart, joint?: Change['joint']): Promise<void> {
    const { label, sortedBy, unsorts, edits, replaying } = change;
    const needsUndo = Boolean(change.destroys && this.options.needsUndo);
    const misfit =
      this.#repairUndone && !replaying && !change.mends && misfitMessage(this.#contents, this.files);
    if (misfit) throw new PcFileError('bad-file', `${misfit} Redo the repair first.`);
    // A save would seal the files as they are, and the right ones could no longer be put back.
    const doubt = !replaying && !change.mends && !bringsOwnIds(change) && refusalFor(this.#disagreements);
    if (doubt) throw new PcFileError('bad-file', `${doubt} Nothing was saved. A check and repair may help.`);
    this.#repairUndone = replaying === 'undo' && label === 'repair' && !this.options.forRepair;
    const { patches, after, movesRecords } = this.#completed(change);
    const shape = change.shape ?? (after && !sortedBy && !movesRecords ? this.layout : undefined);
    this.#saving = true;
    try {
      await save(
        this,
        patches,
        { label, movesRecords, sortedBy, unsorts, shape, edits, joint },
        { replaying, needsUndo, job, joint: part },
      );
    } catch (error) {
      this.#stamp = undefined;
      throw error;
    } finally {
      this.#saving = false;
    }
    if (patches.some(({ role }) => role === 'settings')) this.#codePage = undefined;
    try {
      if (after) this.#adoptSaved(patches, after);
      else this.#load(false);
      // A first save has only now given it an identity.
      if (this.#store && !this.#followed) this.#followIdentity(this.#store);
    } catch (error) {
      // The change is saved. Reporting a failure now would invite the user to make it twice.
      if (!(error instanceof PcFileError)) throw error;
      if (after) this.#adopt({ ...this.#contents, ...after });
      this.#stamp = undefined;
      this.notify(`Saved, but the files could not be read again. ${messageOf(error)}`);
    }
  }

  #adoptSaved(patches: FilePatch[], after: Required<Change>['after']): void {
    this.#disagreements = [];
    const redefined = patches.some(({ role }) => role === 'header' || role === 'settings');
    const description = redefined ? loadDescription(this.#open, this.files, this.#codePage) : {};
    const contents = { ...this.#contents, ...description, ...after };
    this.#adopt(contents, this.#recordFiles.after(patches, contents));
    this.#sizes = sizesOf(this.#open, false);
    this.#stamp = this.#currentStamp();
  }
}
