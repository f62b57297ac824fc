import {
  type Database,
  DiskError,
  Job,
  messageOf,
  PcFileError,
  quietly,
  type Selection,
  selectSlots,
} from 'pcfile-core';
import type { Call } from './call.ts';
import type { Failure, Reply } from './contract.ts';
import { type DatabaseInfo, databaseInfo } from './database-info.ts';
import type { Host } from './host.ts';

function failureOf(error: unknown): Failure {
  if (error instanceof PcFileError) {
    const retryable = error instanceof DiskError && error.retryable;
    return { code: error.code, message: error.message, retryable, ...error.place };
  }
  console.error(error);
  return {
    code: 'internal',
    message: `Something went wrong inside the program: ${messageOf(error)}`,
    retryable: false,
  };
}

/** One window's open database. Its calls run one at a time. */
export class Session {
  job = new Job();
  #database?: Database;
  #queue: Promise<unknown> = Promise.resolve();
  #told?: { revision: number; info: DatabaseInfo };
  #found?: { key: string; slots: Uint32Array };

  constructor(
    readonly host: Host,
    private readonly calls: Readonly<Record<string, Call<unknown, unknown>>>,
  ) {}

  /** As the files are now. */
  get database(): Database {
    if (!this.#database) throw new PcFileError('not-found', 'No database is open.');
    this.#database.retryLock();
    this.#database.refresh();
    return this.#database;
  }

  /** For a call whose values were typed for fields of this shape. */
  databaseShaped(shape: string): Database {
    const { database } = this;
    if (database.shape === shape) return database;
    throw new PcFileError(
      'changed-outside',
      'Another program has changed the fields. Check the record and save again.',
    );
  }

  use(database: Database | undefined): void {
    this.#database?.close();
    this.#database = database;
    this.#found = undefined;
    this.retell();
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

  #news(): Pick<Reply, 'database' | 'notices'> {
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

  dispatch(name: unknown, args: unknown): Promise<Reply> {
    const known = typeof name === 'string' && Object.hasOwn(this.calls, name) ? this.calls[name] : undefined;
    const parsed = known?.schema.safeParse(args);
    if (!known || !parsed?.success) {
      const issue = parsed?.error?.issues[0];
      const message = issue ? `${issue.path.join('.')}: ${issue.message}` : 'There is no such call.';
      return Promise.resolve({ ok: false, error: { code: 'bad-call', message, retryable: false } });
    }
    const run = async (): Promise<Reply> => {
      try {
        return { ok: true, value: await known.run(this, parsed.data) };
      } catch (error) {
        return { ok: false, error: failureOf(error) };
      }
    };
    // It would be of no use if it waited for the job that it is to stop.
    if (name === 'cancel') return run();
    const reply = this.#queue.then(async () => {
      this.job = new Job((progress) => this.host.emit({ kind: 'progress', ...progress }));
      return { ...(await run()), ...this.#news() };
    });
    this.#queue = reply;
    return reply;
  }

  /** Resolves once any save under way has ended and the lock is released. */
  async end(): Promise<void> {
    this.job.cancel();
    await this.#queue;
    this.use(undefined);
  }
}
