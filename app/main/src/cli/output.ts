import { fstatSync, type Stats, writeSync } from 'node:fs';
import { blockFor, counted, DiskError, Job, quietly, withGlyphs } from 'pcfile-core/internal';

/** File descriptors. */
export interface Streams {
  stdout: number;
  stderr: number;
}

// These belong to the one command that is running.
let streams: Streams = { stdout: 1, stderr: 2 };
let exitCode = 0;
let job: Job | undefined;
let progressShown = false;

/** Runs a command that writes to these streams, and gives its exit code. */
export async function withStreams(own: Streams, command: () => Promise<void>): Promise<number> {
  streams = own;
  exitCode = 0;
  job = undefined;
  try {
    await command();
    return exitCode;
  } finally {
    clearProgress();
    endOnSignals();
  }
}

export function setExitCode(code: number): void {
  exitCode = code;
}

export const standardOutput = (): number => streams.stdout;

/** Undefined for a stream that cannot be looked at, as a closed one or some under Wine. */
export function streamStats(handle: number): Stats | undefined {
  try {
    return fstatSync(handle);
  } catch {
    return undefined;
  }
}

/** node:tty brings the network code with it, so it is loaded only where the answer may be yes. */
export function isTerminal(handle: number): boolean {
  return (
    Boolean(streamStats(handle)?.isCharacterDevice()) && process.getBuiltinModule('node:tty').isatty(handle)
  );
}

/** False if the reader has closed the stream. */
export function writeAll(handle: number, bytes: Uint8Array): boolean {
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(handle, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader has seen enough, as `head` does.
      if (code === 'EPIPE' || code === 'EOF') return false;
      if (code !== 'EAGAIN')
        throw new DiskError(code === 'ENOSPC' ? 'disk-full' : 'write-fault', 'The output');
      // The pipe is full for now.
      blockFor(2);
    }
  }
  return true;
}

/** Users' text must not reach a terminal as control sequences. */
function line(text: string): Buffer {
  return Buffer.from(`${text.split('\n').map(withGlyphs).join('\n')}\n`);
}

const ERASE_LINE = '\r\x1b[K';

function clearProgress(): void {
  if (progressShown) quietly(() => writeAll(streams.stderr, Buffer.from(ERASE_LINE)));
  progressShown = false;
}

/** Prints the result that was asked for. The command fails if that cannot be written. */
export function answer(text: string): void {
  clearProgress();
  writeAll(streams.stdout, line(text));
}

/** Reports work that is done. The command has succeeded even if this cannot be written. */
export function say(text: string): void {
  quietly(() => answer(text));
}

export function warn(...texts: string[]): void {
  clearProgress();
  for (const text of texts) quietly(() => writeAll(streams.stderr, line(text)));
}

/** Before a change that writes the DTA anew. */
export function warnOfDiscarded(count: number): void {
  if (count > 0)
    warn(
      `This removes ${counted(count, 'deleted or hidden record')}, which no history keeps. pcfile undo takes it back.`,
    );
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const cancelJob = () => job?.cancel();

/** The running command's one job. Ctrl+C cancels it cleanly, and a terminal shows its progress. */
export function commandJob(): Job {
  if (job) return job;
  const shown = isTerminal(streams.stderr);
  job = new Job(({ task, done, total }) => {
    if (!shown) return;
    const percent = Math.floor((100 * done) / (total || 1));
    quietly(() => writeAll(streams.stderr, Buffer.from(`${ERASE_LINE}${withGlyphs(task)} ${percent}%`)));
    progressShown = true;
  });
  for (const signal of SIGNALS) process.once(signal, cancelJob);
  return job;
}

/** From here on Ctrl+C ends the process at once, even while it waits on a full pipe. */
export function endOnSignals(): void {
  for (const signal of SIGNALS) process.off(signal, cancelJob);
}
