import { resolve } from 'node:path';
import {
  backUpDaily,
  Database,
  finishErasing,
  Job,
  localOrderOf,
  neighboursRevision,
  PcFileError,
  quietly,
  READ_AGAIN,
  type Selection,
  slotNow,
} from 'pcfile-core/internal';
import type { RecordRef } from '../schemas.ts';
import { type DatabaseInfo, databaseInfo } from './database-info.ts';
import { DraftFile, newDraftName } from './drafts.ts';
import { FoundRecords } from './found-records.ts';
import type { Host } from './host.ts';
import type { Reply } from './messages.ts';
import { type ShownRecord, shownRecords } from './shown-records.ts';

/** What a new worker needs, to go on where a stopped one was. */
export interface Bookmark {
  path: string;
  codePage?: number;
  forRepair?: boolean;
  draft: string;
  locale: string;
  count: number;
}

/** One window's open database, and what the window has been told of it. */
export class Session {
  job = new Job();
  /** The file that was last exported or printed. */
  output?: string;
  /** A page of our own making, which is safe to open in a browser. */
  ownPage?: string;
  #database?: Database;
  #draft?: DraftFile;
  #draftName = newDraftName();
  #told?: { revision: number; info: DatabaseInfo };
  /** The record that this window added last. */
  added?: RecordRef;
  readonly found = new FoundRecords(this);
  #glanced = 0;

  /** The system's, or in a browser that of its language. */
  locale = '';

  constructor(readonly host: Host) {}

  /** As the files are now. */
  get database(): Database {
    if (!this.#database) throw new PcFileError('not-found', 'No database is open.');
    this.#database.refresh();
    return this.#database;
  }

  get draft(): DraftFile {
    if (!this.#database) throw new PcFileError('not-found', 'No database is open.');
    this.#draft ??= new DraftFile(this.#database.store, this.#draftName);
    return this.#draft;
  }

  /** Runs a call while nobody else can change the open database. */
  reading<T>(work: () => Promise<T> | T): Promise<T> | T {
    return this.#database ? this.#database.hold('shared', work, this.job) : work();
  }

  async writing<T>(file: string, written: Promise<T>): Promise<T> {
    const result = await written;
    this.output = resolve(file);
    this.ownPage = undefined;
    return result;
  }

  show(slots: ArrayLike<number>, firstPlace?: number): ShownRecord[] {
    return shownRecords(this.database, slots, firstPlace);
  }

  /** Where a record is now. One that is gone is refused. */
  slotOf(record: RecordRef): number {
    const slot = slotNow(this.database, record);
    if (slot !== undefined) return slot;
    throw new PcFileError('record-changed', 'Someone else has deleted this record since it was shown.');
  }

  /** Looks for others' changes, unless that would mean waiting. */
  async glance(): Promise<void> {
    const impatient = new Job();
    impatient.cancel();
    const database = this.#database;
    await database?.hold('shared', () => {}, impatient);
    const neighbours = database ? neighboursRevision(database) : 0;
    if (neighbours !== this.#glanced) this.#told = undefined;
    this.#glanced = neighbours;
    // The screen shows what has changed, so a notice for each of a colleague's saves would only be noise.
    for (const notice of database?.takeNotices() ?? [])
      if (!notice.endsWith(READ_AGAIN)) database?.notify(notice);
  }

  /** For a call whose values were typed for fields of this shape. */
  databaseShaped(shape: string): Database {
    const { database } = this;
    database.assertShape(shape);
    return database;
  }

  use(database: Database | undefined): void {
    this.#database?.close();
    this.#draft?.leave();
    this.#database = database;
    this.#draft = undefined;
    this.#draftName = newDraftName();
    this.added = undefined;
    this.retell();
  }

  async open(path: string, options: { codePage?: number; forRepair?: boolean } = {}): Promise<Database> {
    this.use(undefined);
    const database = await Database.open(
      path,
      {
        ...options,
        write: 'window',
        needsUndo: true,
        beforeWrite: backUpDaily,
        localOrder: () => localOrderOf(this.locale),
      },
      this.job,
    );
    if (!options.forRepair) await finishErasing(database, this.job);
    this.use(database);
    return database;
  }

  get bookmark(): Bookmark | undefined {
    if (!this.#database) return undefined;
    const { files, options, count } = this.#database;
    const { codePage, forRepair } = options;
    return { path: files.header, codePage, forRepair, count, draft: this.#draftName, locale: this.locale };
  }

  async resume({ path, codePage, forRepair, draft, locale }: Bookmark): Promise<void> {
    this.locale = locale;
    await this.open(path, { codePage, forRepair });
    this.#draftName = draft;
    quietly(() => this.draft.reclaim());
  }

  /** For a change that the database's revision does not count, such as a new profile. */
  retell(): void {
    this.#told = undefined;
    this.found.forget();
  }

  slotsOf(selection: Selection): Promise<Uint32Array> {
    return this.found.slotsOf(selection);
  }

  /** For a change that leaves every record in its slot. */
  editing<T>(edit: () => Promise<T>): Promise<T> {
    return this.found.editing(edit);
  }

  /** What the window has not heard yet. */
  news(): Pick<Reply, 'database' | 'notices'> {
    const database = this.#database;
    if (!database) return { database: null };
    let info: DatabaseInfo | undefined;
    const told = this.#told;
    if (told?.revision !== database.revision || told.info.readOnlyReason !== database.readOnlyReason) {
      quietly(() => {
        info = databaseInfo(database, told?.info.smartKeys);
        this.#told = { revision: database.revision, info };
      });
    }
    return { database: info, notices: database.takeNotices() };
  }
}
