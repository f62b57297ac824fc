// The command and a window's calls, run from source in the test's own process.
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { run } from '../src/cli/run.ts';

let busy = false;

/** A process has one current folder and one environment, so only one piece of work may borrow them. */
async function inPlace({ cwd, env }, work) {
  if (busy) throw new Error('A command or a call is still running. Await it, or use a process of its own.');
  const [ownCwd, ownEnv] = [process.cwd(), process.env];
  busy = true;
  process.chdir(cwd);
  process.env = env;
  try {
    return await work();
  } finally {
    process.env = ownEnv;
    process.chdir(ownCwd);
    busy = false;
  }
}

export async function runHere(args, place) {
  const folder = mkdtempSync(join(tmpdir(), 'pcfile-streams-'));
  const paths = [join(folder, 'stdout'), join(folder, 'stderr')];
  const [stdout, stderr] = paths.map((path) => openSync(path, 'w'));
  try {
    const status = await inPlace(place, () => run(args, { stdout, stderr }));
    return { status, stdout: readFileSync(paths[0], 'utf8'), stderr: readFileSync(paths[1], 'utf8') };
  } finally {
    closeSync(stdout);
    closeSync(stderr);
    rmSync(folder, { recursive: true });
  }
}

const HOST = { emit() {}, startWith: async () => ({}), windowCount: async () => 1 };

/** As between the page and the browser host. */
const asSent = (value) => JSON.parse(JSON.stringify(value));

/** A window, as a function that makes its calls. */
export async function windowHere(place) {
  const { Dispatcher } = await import('../src/api/dispatcher.ts');
  const dispatcher = await inPlace(place, () => new Dispatcher(HOST));
  onTestFinished(() => inPlace(place, () => dispatcher.end()));
  return async (name, args = {}) =>
    asSent(await inPlace(place, () => dispatcher.dispatch(name, asSent(args))));
}
