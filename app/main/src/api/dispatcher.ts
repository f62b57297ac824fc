import { DiskError, Job, messageOf, PcFileError } from 'pcfile-core';
import { calls } from './calls/all.ts';
import type { Call } from './calls/call.ts';
import type { Host } from './host.ts';
import type { Failure, Reply } from './messages.ts';
import { Session } from './session.ts';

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

/** Checks one window's calls, and runs them one at a time. */
export class Dispatcher {
  readonly #session: Session;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(host: Host) {
    this.#session = new Session(host);
  }

  dispatch(name: unknown, args: unknown): Promise<Reply> {
    const known: Call<unknown, unknown> | undefined =
      typeof name === 'string' && Object.hasOwn(calls, name) ? calls[name as keyof typeof calls] : undefined;
    const parsed = known?.schema.safeParse(args);
    if (!known || !parsed?.success) {
      const issue = parsed?.error?.issues[0];
      const message = issue ? `${issue.path.join('.')}: ${issue.message}` : 'There is no such call.';
      return Promise.resolve({ ok: false, error: { code: 'bad-call', message, retryable: false } });
    }
    const run = async (): Promise<Reply> => {
      try {
        return { ok: true, value: await known.run(this.#session, parsed.data) };
      } catch (error) {
        return { ok: false, error: failureOf(error) };
      }
    };
    // It would be of no use if it waited for the job that it is to stop.
    if (name === 'cancel') return run();
    const reply = this.#queue.then(async () => {
      this.#session.job = new Job((progress) => this.#session.host.emit({ kind: 'progress', ...progress }));
      return { ...(await run()), ...this.#session.news() };
    });
    this.#queue = reply;
    return reply;
  }

  /** Resolves once any save under way has ended. */
  async end(): Promise<void> {
    this.#session.job.cancel();
    await this.#queue;
    this.#session.use(undefined);
  }
}
