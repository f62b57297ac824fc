import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { _electron } from '@playwright/test';
import { electronBinary } from '../scripts/browsers.js';
import { ROOT } from '../scripts/project.js';
import { timeForm } from './key-to-paint.js';
import { ENV, FOLDER, makeTable, PCFILE, percentile, printHeading, printRow, timed } from './workbench.js';

const ROUNDS = 7;
const IDLE_WAIT_MS = 1_500;
/** @param {string} name */
const switchesFor = (name) => [
  '--disable-gpu',
  `--user-data-dir=${join(FOLDER, `profile-${name}`)}`,
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** The memory of a process and all that it started. A shared page counts once. @param {number | string} pid @returns {number} */
function proportionalBytes(pid) {
  const read = (/** @type {string} */ name) => readFileSync(`/proc/${pid}/${name}`, 'utf8');
  const children = readdirSync(`/proc/${pid}/task`).flatMap(
    (task) => read(`task/${task}/children`).match(/\d+/g) ?? [],
  );
  const own = Number(/^Pss:\s*(\d+)/m.exec(read('smaps_rollup'))?.[1]) * 1024;
  return children.reduce((sum, child) => sum + proportionalBytes(child), own);
}

/** @param {string} binary @param {Record<string, string>} probe */
async function start(binary, probe) {
  const began = performance.now();
  const child = spawn(binary, [join(ROOT, 'bench/electron-probe.cjs'), 'START', ...switchesFor('START')], {
    cwd: FOLDER,
    env: { ...ENV, ...probe },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  for await (const line of createInterface(child.stdout)) if (line === 'painted') break;
  const time = performance.now() - began;
  await setTimeout(IDLE_WAIT_MS);
  const memory = proportionalBytes(child.pid ?? 0);
  child.kill();
  await once(child, 'exit');
  return { time, memory };
}

/** @param {string} binary @param {number[]} lengths @param {number} records */
async function againstEmptyWindow(binary, lengths, records) {
  makeTable('START', lengths, records);
  timed([...PCFILE, 'import', 'START', 'START.csv']);
  const first = /\n"?(\w+)/.exec(readFileSync(join(FOLDER, 'START.csv'), 'utf8'))?.[1] ?? '';
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const empty = await start(binary, { PROBE_TEXT: first });
    const ours = await start(binary, { PROBE_TEXT: first, PROBE_MAIN: join(ROOT, 'dist/electron/main.cjs') });
    rounds.push({ empty, ours });
  }
  printHeading('In Electron, with a full database', 'Measure', 'Empty window', 'The app', 'App / empty');
  for (const [title, key, unit, scale] of /** @type {const} */ ([
    ['start to first record', 'time', 'ms', 1],
    ['memory of all processes', 'memory', 'MB', 1e6],
  ])) {
    const empty = percentile(rounds.map((round) => round.empty[key]));
    const ours = percentile(rounds.map((round) => round.ours[key]));
    printRow(title, ...[empty, ours].map((size) => `${(size / scale).toFixed(0)} ${unit}`), ours / empty);
  }
}

function binaryWithDisplay() {
  const binary = electronBinary();
  if (!binary || !ENV.DISPLAY)
    throw new Error("This part needs Electron's binary and an X display. Try it under xvfb-run.");
  return binary;
}

/** @param {number[]} lengths @param {number} records */
export function inElectron(lengths, records) {
  return againstEmptyWindow(binaryWithDisplay(), lengths, records);
}

export function keysInElectron() {
  const executablePath = binaryWithDisplay();
  return timeForm('Electron', async (build, database) => {
    const args = [build, database, ...switchesFor(database)];
    const app = await _electron.launch({ executablePath, args, cwd: FOLDER, env: ENV });
    return { page: await app.firstWindow(), close: () => app.process().kill('SIGKILL') };
  });
}
