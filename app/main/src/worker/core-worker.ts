import { Worker } from 'node:worker_threads';
import { grouped, messageOf } from 'pcfile-core/pure';
import type { Host } from '../api/host.ts';
import type { Reply } from '../api/messages.ts';
import type { Bookmark } from '../api/session.ts';
import { CORE_SCRIPT } from '../paths.ts';
import type { FromWorker, Request, Services, ToWorker, WorkerData } from './messages.ts';

const STOPPED = 'The part that reads and writes files stopped';

const failed = (message: string): Reply => ({
  ok: false,
  error: { code: 'restarted', message, retryable: false },
});

/** Runs one window's calls on a thread of their own, so that a slow call never freezes a window. */
export class CoreWorker {
  readonly #cancelledUpTo = new Int32Array(new SharedArrayBuffer(4));
  readonly #unanswered = new Map<number, (reply: Reply) => void>();
  #worker?: Worker;
  #requests = 0;
  #bookmark?: Bookmark;
  /** Set while a stopped worker's database is still to be opened again. */
  #resuming = false;
  #ended?: Promise<void>;

  constructor(private readonly host: Host) {
    this.#start();
  }

  /** The header of the database that is open. */
  get path(): string | undefined {
    return this.#bookmark?.path;
  }

  #start(): Worker {
    const workerData: WorkerData = {
      desktop: Boolean(this.host.desktop),
      cancelledUpTo: this.#cancelledUpTo,
    };
    // Node.js closes a stopped worker's files, which frees its locks.
    const worker = new Worker(CORE_SCRIPT, { workerData, trackUnmanagedFds: true });
    let cause = '';
    let answered = false;
    worker.on('message', (message: FromWorker) => {
      answered ||= message.kind === 'reply';
      void this.#hear(message, worker);
    });
    worker.on('error', (error) => {
      cause = ` (${messageOf(error)})`;
    });
    worker.on('exit', () => void this.#afterStop(STOPPED + cause, answered));
    this.#worker = worker;
    return worker;
  }

  async #hear(message: FromWorker, worker: Worker): Promise<void> {
    if (message.kind === 'event') return this.host.emit(message.event);
    const { id } = message;
    if (message.kind === 'reply') {
      // A failed attempt to reopen the database must not make us forget which one it was.
      if (message.bookmark || !this.#resuming) this.#bookmark = message.bookmark;
      this.#unanswered.get(id)?.(message.reply);
      this.#unanswered.delete(id);
      return;
    }
    const services: Partial<Record<keyof Services, unknown>> = { ...this.host, ...this.host.desktop };
    const service = services[message.service] as (...args: unknown[]) => Promise<unknown>;
    const outcome = await service(...message.args).then(
      (value) => ({ value }),
      (error: unknown) => ({ problem: messageOf(error) }),
    );
    worker.postMessage({ kind: 'served', id, ...outcome } satisfies ToWorker);
  }

  #ask(request: Request): Promise<Reply> {
    return new Promise((resolve) => {
      const id = ++this.#requests;
      this.#unanswered.set(id, resolve);
      (this.#worker ?? this.#start()).postMessage({ ...request, id } satisfies ToWorker);
    });
  }

  async #resume(): Promise<Reply | undefined> {
    if (!this.#bookmark) return undefined;
    this.#resuming = true;
    const reply = await this.#ask({ kind: 'resume', bookmark: this.#bookmark });
    this.#resuming = !reply.ok;
    return reply;
  }

  /**
   * Starts another worker and opens the database again. A worker that never answered would probably
   * stop again, so that one is not replaced until the next call.
   */
  async #afterStop(stopped: string, hadAnswered: boolean): Promise<void> {
    this.#worker = undefined;
    const interrupted = [...this.#unanswered.values()];
    this.#unanswered.clear();
    if (this.#ended || !hadAnswered) {
      for (const answer of interrupted) answer(failed(`${stopped}. Try again.`));
      return;
    }
    const before = this.#bookmark?.count;
    const resumed = await this.#resume();
    const now = this.#bookmark?.count;
    const counts =
      before !== undefined && now !== undefined && before !== now
        ? ` There were ${grouped(before)} records, and now there are ${grouped(now)}.`
        : '';
    const message = [
      `${stopped}, and was started again. What you typed is kept.`,
      resumed && !resumed.ok ? ` ${resumed.error.message}` : '',
      interrupted.length > 0 ? ` Your last action may not have been done.${counts}` : '',
    ].join('');
    const database = resumed?.ok ? resumed.database : undefined;
    for (const answer of interrupted) answer({ ...failed(message), database });
    this.host.emit({ kind: 'restarted', message, database });
  }

  #cancel(): void {
    Atomics.store(this.#cancelledUpTo, 0, this.#requests);
  }

  async dispatch(name: unknown, args: unknown): Promise<Reply> {
    if (this.#ended) return failed('This window has been closed.');
    if (name === 'cancel' && typeof args === 'object') {
      this.#cancel();
      return { ok: true, value: undefined };
    }
    // Opening the database failed after a restart. Try again, so that the form on the screen can still be saved.
    if (this.#resuming) {
      const resumed = await this.#resume();
      const leaving = name === 'close' || name === 'open' || name === 'quit';
      if (resumed && !resumed.ok && !leaving) return { ok: false, error: resumed.error };
      this.#resuming = false;
    }
    return this.#ask({ kind: 'call', name, args });
  }

  /** Resolves once any save under way has ended. */
  end(): Promise<void> {
    this.#cancel();
    this.#ended ??= (async () => {
      if (this.#worker) await this.#ask({ kind: 'end' });
      await this.#worker?.terminate();
    })();
    return this.#ended;
  }
}
