import { resolve } from 'node:path';
import { Database, Job, PcFileError, quietly, type Selection, selectSlots } from 'pcfile-core';
import { type DatabaseInfo, databaseInfo } from './database-info.ts';
import { DraftFile, newDraftName } from './drafts.ts';
import type { Host } from './host.ts';
import type { Reply } from './messages.ts';

/** What a new worker needs, to go on where a stopped one was. */
export interface Bookmark {
  path: string;
  codePage?: number;
  forRepair?: boolean;
  draft: string;
  count: number;
}

/** One window's open database, and what the window has been told of it. */
export class Session {
  job = new Job();
  /** The file that was last exported or printed. */
  output?: string;
  #database?: Database;
  #draft?: DraftFile;
  #draftName = newDraftName();
  #told?: { revision: number; info: DatabaseInfo };
  #found?: { key: string; slots: Uint32Array };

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
    return result;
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
    this.retell();
  }

  async open(path: string, options: { codePage?: number; forRepair?: boolean } = {}): Promise<Database> {
    this.use(undefined);
    const database = await Database.open(path, { ...options, write: 'window', needsUndo: true }, this.job);
    this.use(database);
    return database;
  }

  get bookmark(): Bookmark | undefined {
    if (!this.#database) return undefined;
    const { files, options, count } = this.#database;
    const { codePage, forRepair } = options;
    return { path: files.header, codePage, forRepair, count, draft: this.#draftName };
  }

  async resume({ path, codePage, forRepair, draft }: Bookmark): Promise<void> {
    await this.open(path, { codePage, forRepair });
    this.#draftName = draft;
    quietly(() => this.draft.reclaim());
  }

  /** For a change that the database's revision does not count, such as a new profile. */
  retell(): void {
    this.#told = undefined;
    this.#found = undefined;
  }

  /** A selection's slots, kept so that paging does not search again. */
  async slotsOf(selection: Selection): Promise<Uint32Array> {
    const { database } = this;
    const key = `${database.revision} ${JSON.stringify(selection)}`;
    if (this.#found?.key !== key)
      this.#found = { key, slots: await selectSlots(database, selection, this.job) };
    return this.#found.slots;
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
