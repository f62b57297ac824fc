import { PcFileError } from './errors.ts';

export interface Progress {
  task: string;
  done: number;
  total: number;
}

const SLICE_MS = 25;
const CANCELLED = 'Cancelled. Nothing was changed.';

/** For the waits of code that cannot await. */
export function blockFor(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export function pauseFor(milliseconds: number): Promise<void> {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}

/** Lets long work report progress, share the event loop and be cancelled. */
export class Job {
  #cancelled = false;
  #lastPause = Date.now();

  /** `cancelledElsewhere` lets another thread cancel, even while this one is blocked. */
  constructor(
    private readonly onProgress?: (progress: Progress) => void,
    private readonly cancelledElsewhere?: () => boolean,
  ) {}

  cancel(): void {
    this.#cancelled = true;
  }

  #tell(progress: Progress): boolean {
    if (!this.onProgress || Date.now() - this.#lastPause < SLICE_MS) return false;
    this.onProgress(progress);
    this.#lastPause = Date.now();
    return true;
  }

  get #stopped(): boolean {
    return this.#cancelled || Boolean(this.cancelledElsewhere?.());
  }

  /** For work past the point of no return. */
  async report(task: string, done: number, total: number): Promise<void> {
    if (this.#tell({ task, done, total })) await new Promise((resume) => setImmediate(resume));
  }

  async step(task: string, done: number, total: number): Promise<void> {
    await this.report(task, done, total);
    if (this.#stopped) throw new PcFileError('cancelled', CANCELLED);
  }

  /** A step for code that cannot await. */
  isCancelledWhile(task: string): boolean {
    this.#tell({ task, done: 0, total: 1 });
    return this.#stopped;
  }
}

let running: Job | undefined;

/** Says which job this thread is doing, for waits that lie too deep, as in expressions, to be handed one. */
export function setRunningJob(job: Job | undefined): void {
  running = job;
}

export function runningJob(): Job {
  return running ?? new Job();
}

/** No `PcFileError`, since code that carries on without a lookup that failed must not carry on after this. */
export class WaitGivenUp extends Error {}

/** One turn of a blocking wait that has no end of its own. */
export function blockWhile(task: string, milliseconds: number): void {
  if (running?.isCancelledWhile(task)) throw new WaitGivenUp(CANCELLED);
  blockFor(milliseconds);
}
