import { DiskError, Job, messageOf, PcFileError, setRunningJob, WaitGivenUp } from 'pcfile-core/internal';
import { calls } from './calls/all.ts';
import type { Call } from './calls/call.ts';
import type { Host } from './host.ts';
import type { Failure, Reply } from './messages.ts';
import { type Bookmark, Session } from './session.ts';

function failureOf(error: unknown): Failure {
  if (error instanceof WaitGivenUp) return { code: 'cancelled', message: error.message, retryable: false };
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

/** Checks one window's calls, and runs them one at a time. */
export class Dispatcher {
  readonly #session: Session;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(host: Host) {
    this.#session = new Session(host);
  }

  get bookmark(): Bookmark | undefined {
    return this.#session.bookmark;
  }

  #run(work: () => unknown, cancelled?: () => boolean): Promise<Reply> {
    const session = this.#session;
    const reply = this.#queue.then(async (): Promise<Reply> => {
      session.job = new Job((progress) => session.host.emit({ kind: 'progress', ...progress }), cancelled);
      setRunningJob(session.job);
      try {
        return { ok: true, value: await work(), ...session.news() };
      } catch (error) {
        return { ok: false, error: failureOf(error), ...session.news() };
      }
    });
    this.#queue = reply;
    return reply;
  }

  dispatch(name: unknown, args: unknown, cancelled?: () => boolean): Promise<Reply> {
    const known: Call<unknown, unknown> | undefined =
      typeof name === 'string' && Object.hasOwn(calls, name) ? calls[name as keyof typeof calls] : undefined;
    const parsed = known?.schema.safeParse(args);
    if (known && parsed?.success) return this.#run(() => known.run(this.#session, parsed.data), cancelled);
    const issue = parsed?.error?.issues[0];
    const message = issue ? `${issue.path.join('.')}: ${issue.message}` : 'There is no such call.';
    return Promise.resolve({ ok: false, error: { code: 'bad-call', message, retryable: false } });
  }

  resume(bookmark: Bookmark, cancelled?: () => boolean): Promise<Reply> {
    return this.#run(() => this.#session.resume(bookmark), cancelled);
  }

  /** Resolves once any save under way has ended. */
  end(): Promise<Reply> {
    return this.#run(() => this.#session.use(undefined));
  }
}
