// The command runs on a thread of this process, so that a test can wait for it without `await`.
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';

const PATIENCE_MS = 120_000;
const UNFINISHED = -1;

let thread = null;

function exitCodeOf(request) {
  thread ??= new Worker(new URL('./command-thread.js', import.meta.url), { execArgv: [] });
  thread.unref();
  const exitCode = new Int32Array(new SharedArrayBuffer(4)).fill(UNFINISHED);
  thread.postMessage({ ...request, exitCode });
  Atomics.wait(exitCode, 0, UNFINISHED, PATIENCE_MS);
  return exitCode[0];
}

/** Gives what the command prints, and throws if it fails. */
export function runCommand(words, folder, env) {
  const [before, scratch] = [process.cwd(), mkdtempSync(join(tmpdir(), 'pcfile-'))];
  const [stdout, stderr] = ['stdout', 'stderr'].map((name) => openSync(join(scratch, name), 'w'));
  const written = (name) => readFileSync(join(scratch, name), 'utf8');
  try {
    process.chdir(folder);
    const code = exitCodeOf({ words, env, streams: { stdout, stderr } });
    if (code !== 0) throw new Error(`pcfile ${words.join(' ')} gave ${code}:\n${written('stderr')}`);
    return written('stdout');
  } finally {
    process.chdir(before);
    for (const stream of [stdout, stderr]) closeSync(stream);
    rmSync(scratch, { recursive: true });
  }
}
