import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { json } from 'node:stream/consumers';
import { expect, onTestFinished } from 'vitest';
import { ROOT } from '../../../scripts/project.js';
import { runHere, windowHere } from './in-process.ts';

export { ROOT };
export const BIN = join(ROOT, 'bin', 'pcfile.cjs');

/** Like `map`, but each step ends before the next begins. */
export async function inTurn(items, step) {
  const results = [];
  for (const item of items) results.push(await step(item));
  return results;
}

/**
 * An empty folder to run commands in. `run` and `window` work from source in this process, and are quick.
 * `runBuilt`, `start`, `serve` and `hostedWindow` start the built command, for what needs a process.
 */
export function shell(bin = BIN) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'pcfile-')));
  mkdirSync(join(root, 'work'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));
  return shellIn(root, bin, 'state');
}

function shellIn(root, bin, user) {
  const cwd = join(root, 'work');
  const env = { ...process.env, LC_ALL: 'C.UTF-8', PCFILE_STATE_DIR: join(root, user) };
  const start = (...args) => spawn(process.execPath, [bin, ...args], { cwd, env });
  /** Starts the browser host, and gives its address. */
  const serve = async (...args) => {
    const child = start('open', ...args, '--no-launch');
    onTestFinished(() => child.kill());
    const [line] = await once(createInterface(child.stdout), 'line');
    return { child, url: new URL(line) };
  };
  return {
    root,
    cwd,
    env,
    start,
    /** The same folder, with another state folder. */
    asUser: (name) => shellIn(root, bin, name),
    put: (name, content) => writeFileSync(join(cwd, name), content),
    get: (name) => readFileSync(join(cwd, name), 'latin1'),
    names: () => readdirSync(cwd).sort(),
    run: (...args) => runHere(args, { cwd, env }),
    window: () => windowHere({ cwd, env }),
    runBuilt(...args) {
      const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], {
        cwd,
        env,
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
      });
      return { status, stdout, stderr };
    },
    serve,
    /** A window of a host of its own, as a function that makes its calls. */
    async hostedWindow() {
      const { url } = await serve();
      const headers = { 'x-pcfile-secret': url.hash.slice(1), 'x-pcfile-window': 'w' };
      // Not fetch, which sets a socket option that Wine lacks.
      const post = async (path, body) =>
        (
          await once(
            request(new URL(path, url), { method: 'POST', headers, agent: false }).end(body),
            'response',
          )
        )[0];
      // The window lives as long as its stream of events is being read.
      (await post('/events')).on('error', () => {}).resume();
      return async (name, args = {}) => json(await post(`/call/${name}`, JSON.stringify(args)));
    },
  };
}

/** A shell with the database T, of two people. */
export async function people(...flags) {
  const sh = shell();
  sh.put('in.csv', 'Name,Zip,Owed\nZoë,00501,12.50\nAl,98101,-3\n');
  expect(await sh.run('import', 'T', 'in.csv', '--create', ...flags)).toEqual({
    status: 0,
    stdout: 'Imported 2 records.\n',
    stderr: '',
  });
  return {
    ...sh,
    lines: async (...args) => (await sh.run('export', 'T', ...args)).stdout.trim().split('\r\n'),
  };
}
