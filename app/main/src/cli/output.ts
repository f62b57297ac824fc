import { fstatSync, writeSync } from 'node:fs';
import { DiskError, Job, withGlyphs } from 'pcfile-core';

/** node:tty brings the network code with it, so it is loaded only where the answer may be yes. */
export function isTerminal(handle: number): boolean {
  return fstatSync(handle).isCharacterDevice() && process.getBuiltinModule('node:tty').isatty(handle);
}

function writeAll(handle: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(handle, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader has seen enough, as `head` does.
      if (code === 'EPIPE' || code === 'EOF') {
        if (handle === 1) process.exit(0);
        return;
      }
      if (code !== 'EAGAIN')
        throw new DiskError(code === 'ENOSPC' ? 'disk-full' : 'write-fault', 'The output');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export const toStdout = (bytes: Uint8Array) => writeAll(1, bytes);

/** Users' text must not reach a terminal as control sequences. */
function line(text: string): Buffer {
  return Buffer.from(`${text.split('\n').map(withGlyphs).join('\n')}\n`);
}

let progressShown = false;

function clearProgress(): void {
  if (progressShown) writeAll(2, Buffer.from('\r\x1b[K'));
  progressShown = false;
}

export function say(text: string): void {
  clearProgress();
  writeAll(1, line(text));
}

export function warn(...texts: string[]): void {
  clearProgress();
  for (const text of texts) writeAll(2, line(text));
}

/** On a terminal, long work shows its progress and Ctrl+C cancels it cleanly. */
export function terminalJob(): Job {
  if (!isTerminal(2)) return new Job();
  const job = new Job(({ task, done, total }) => {
    writeAll(2, Buffer.from(`\r\x1b[K${withGlyphs(task)} ${Math.floor((100 * done) / (total || 1))}%`));
    progressShown = true;
  });
  process.once('SIGINT', () => job.cancel()).once('exit', clearProgress);
  return job;
}
