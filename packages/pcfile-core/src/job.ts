import { PcFileError } from './errors.ts';

export interface Progress {
  task: string;
  done: number;
  total: number;
}

const SLICE_MS = 25;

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

  constructor(private readonly onProgress?: (progress: Progress) => void) {}

  cancel(): void {
    this.#cancelled = true;
  }

  /** For work past the point of no return. */
  async report(task: string, done: number, total: number): Promise<void> {
    if (!this.onProgress || Date.now() - this.#lastPause < SLICE_MS) return;
    this.onProgress({ task, done, total });
    await new Promise((resume) => setImmediate(resume));
    this.#lastPause = Date.now();
  }

  async step(task: string, done: number, total: number): Promise<void> {
    await this.report(task, done, total);
    if (this.#cancelled) throw new PcFileError('cancelled', 'Cancelled. Nothing was changed.');
  }
}
