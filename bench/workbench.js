import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { ROOT } from '../scripts/project.js';

export const FOLDER = mkdtempSync(join(tmpdir(), 'pcfile-bench-'));
export const commandOf = (build = ROOT) => [process.execPath, join(build, 'bin', 'pcfile.cjs')];
export const PCFILE = commandOf();
/** @type {Record<string, string>} */
export const ENV = { ...process.env, PCFILE_STATE_DIR: join(FOLDER, 'state') };
// A backup is made once a day, so no round is charged for it.
mkdirSync(join(FOLDER, 'state'));
writeFileSync(join(FOLDER, 'state', 'backups.json'), '{"version":1,"automatic":false}');

/** @typedef {{ wall: number, cpu: number, stderr: string }} Timing In milliseconds. */

/**
 * @param {string[]} command
 * @returns {Timing}
 */
export function timed(command) {
  const script = 'TIMEFORMAT="%3R %3U %3S"; time "$@" >/dev/null';
  const { status, stderr } = spawnSync('bash', ['-c', script, 'bash', ...command], {
    cwd: FOLDER,
    env: ENV,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`${command.join(' ')}\n${stderr}`);
  const [wall = 0, user = 0, system = 0] = (stderr.trim().split('\n').at(-1) ?? '').split(' ').map(Number);
  return { wall: wall * 1000, cpu: (user + system) * 1000, stderr };
}

/** @param {number[]} values */
export function percentile(values, share = 0.5) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)] ?? Number.NaN;
}

/** @param {() => Promise<unknown>} work */
export async function elapsed(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

let seed = 1989;

/** @param {number} below */
export function random(below) {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed % below;
}

const SYLLABLES = 'an ber co dal en fi gor ha is jo ke lu mar ni ol pe qui ro sa tu'.split(' ');

/** Words that fill most of a field. A few have accents, and a few need quotes. @param {number} length */
function words(length) {
  let text = '';
  for (const wanted = length * (0.55 + random(45) / 100); text.length < wanted; ) {
    text += SYLLABLES[random(20)] + (['é', ', '][random(400)] ?? (random(3) ? '' : ' '));
  }
  return (text.charAt(0).toUpperCase() + text.slice(1, length)).trim();
}

/** So that the same text fits in UTF-8. @param {string} text @param {number} bytes @returns {string} */
const fitting = (text, bytes) =>
  Buffer.byteLength(text) > bytes ? fitting(text.slice(0, -1).trim(), bytes) : text;

/**
 * Writes NAME.csv, and makes the empty database NAME for it.
 * @param {string} name
 * @param {number[]} lengths
 * @param {number} records
 */
export function makeTable(name, lengths, records, codePage = 437) {
  const file = openSync(join(FOLDER, `${name}.csv`), 'w');
  const cell = (/** @type {number} */ length) => fitting(words(length), length).replace(/.*,.*/, '"$&"');
  writeSync(file, `${lengths.map((_, i) => `F${i}`).join(',')}\r\n`);
  for (let row = 0; row < records; row++) writeSync(file, `${lengths.map(cell).join(',')}\r\n`);
  timed([
    ...PCFILE,
    'create',
    name,
    ...lengths.map((length, i) => `F${i}:${length}`),
    '--codepage',
    String(codePage),
  ]);
}

/** The running app's main process, as a window sees it. @param {string[]} args */
export async function startApp(args = [], asWindow = true, build = ROOT) {
  const child = spawn(process.execPath, [...commandOf(build).slice(1), 'open', ...args, '--no-launch'], {
    cwd: FOLDER,
    env: ENV,
  });
  const [address] = await once(createInterface(child.stdout), 'line');
  const headers = { 'x-pcfile-secret': new URL(address).hash.slice(1), 'x-pcfile-window': 'bench' };
  /** @param {string} path @param {object} body */
  const post = (path, body) =>
    fetch(new URL(path, address), { method: 'POST', headers, body: JSON.stringify(body) });
  const events = asWindow ? await post('/events', {}) : undefined;
  /**
   * @param {string} name
   * @param {object} body
   * @returns {Promise<{ value?: unknown, database?: { shape: string } }>}
   */
  const call = async (name, body = {}) => {
    const reply = await (await post(`/call/${name}`, body)).json();
    if (!reply.ok) throw new Error(reply.error.message);
    return reply;
  };
  return {
    address: String(address),
    pid: child.pid,
    call,
    events,
    stop: () => child.kill() && once(child, 'exit'),
  };
}

/** @param {(string | number)[]} cells */
export function printRow(...cells) {
  console.log(`| ${cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(2) : cell)).join(' | ')} |`);
}

/** @param {string} title @param {string[]} columns */
export function printHeading(title, ...columns) {
  console.log(`\n${title}\n`);
  printRow(...columns);
  printRow(...columns.map(() => '---'));
}
