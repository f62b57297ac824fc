import { fstatSync, type Stats, writeSync } from 'node:fs';
import { blockFor, counted, DiskError, Job, quietly, withGlyphs } from 'pcfile-core/internal';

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

/** Says whether anyone is still reading. */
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
      blockFor(2);
    }
  }
  return true;
}

/** Users' text must not reach a terminal as control sequences. */
function line(text: string): Buffer {
  return Buffer.from(`${text.split('\n').map(withGlyphs).join('\n')}\n`);
}

let progressShown = false;

function clearProgress(): void {
  if (progressShown) quietly(() => writeAll(2, Buffer.from('\r\x1b[K')));
  progressShown = false;
}

/** For what the command was asked for. It fails if that cannot be written. */
export function answer(text: string): void {
  clearProgress();
  writeAll(1, line(text));
}

/** For word of work that is done whether or not anyone hears of it. */
export function say(text: string): void {
  quietly(() => answer(text));
}

export function warn(...texts: string[]): void {
  clearProgress();
  for (const text of texts) quietly(() => writeAll(2, line(text)));
}

/** Before a change that writes the DTA anew. */
export function warnOfDiscarded(count: number): void {
  if (count > 0)
    warn(
      `This removes ${counted(count, 'deleted or hidden record')}, which no history keeps. pcfile undo takes it back.`,
    );
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let job: Job | undefined;

/** Ctrl+C cancels it cleanly, and a terminal shows its progress. */
export function commandJob(): Job {
  if (job) return job;
  const shown = isTerminal(2);
  job = new Job(({ task, done, total }) => {
    if (!shown) return;
    quietly(() =>
      writeAll(2, Buffer.from(`\r\x1b[K${withGlyphs(task)} ${Math.floor((100 * done) / (total || 1))}%`)),
    );
    progressShown = true;
  });
  for (const signal of SIGNALS) process.once(signal, () => job?.cancel());
  process.once('exit', clearProgress);
  return job;
}

/** Once nothing is left to tidy, Ctrl+C ends the process even while a pipe is full. */
export function endOnSignals(): void {
  for (const signal of SIGNALS) process.removeAllListeners(signal);
}
