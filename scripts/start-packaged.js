// Starts each packaged app in release/ on a copy of the example, and waits for its Master Menu.
// It runs each one's pcfile command too.
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from '@playwright/test';
import { ROOT } from './project.js';

const PROGRAMS = [
  'linux-unpacked/pcfile-desktop',
  'win-unpacked/PCFile Desktop.exe',
  ...['mac', 'mac-arm64'].map((folder) => `${folder}/PCFile Desktop.app/Contents/MacOS/PCFile Desktop`),
];
const DEADLINE_MS = 180_000;

/** @param {import('node:stream').Readable} stderr */
async function debuggingAddress(stderr) {
  for await (const line of createInterface({ input: stderr, signal: AbortSignal.timeout(DEADLINE_MS) })) {
    console.error(line);
    const address = /ws:\/\/\S+/.exec(line)?.[0];
    if (address) return address;
  }
  throw new Error('The app ended, or did not start in time.');
}

/**
 * Its fuses forbid the inspector that Playwright's Electron support needs, so this talks to its page alone.
 * @param {string} program
 */
async function startOnce(program) {
  const folder = mkdtempSync(join(tmpdir(), 'pcfile-'));
  cpSync(join(ROOT, 'examples'), folder, { recursive: true });
  const args = [
    join(folder, 'SEEDS.HDR'),
    '--remote-debugging-port=0',
    `--user-data-dir=${join(folder, 'profile')}`,
  ];
  const app = spawn(program, args, {
    stdio: ['ignore', 'inherit', 'pipe'],
    env: { ...process.env, PCFILE_STATE_DIR: join(folder, 'state') },
  });
  const exited = once(app, 'exit');
  try {
    const address = await debuggingAddress(app.stderr);
    app.stderr.resume();
    const [context] = (await chromium.connectOverCDP(address)).contexts();
    const page = context?.pages()[0] ?? (await context?.waitForEvent('page'));
    if (!page) throw new Error('The app has no window.');
    await page.getByRole('menu', { name: 'MASTER MENU' }).waitFor({ timeout: DEADLINE_MS });
    console.log(`${program} shows its Master Menu.`);
  } finally {
    app.kill('SIGKILL');
    await exited;
  }
}

/** @param {string} program */
function runCommand(program) {
  const resources = join(dirname(program), process.platform === 'darwin' ? '../Resources' : 'resources');
  const command = join(resources, 'command', process.platform === 'win32' ? 'pcfile.cmd' : 'pcfile');
  const options = { cwd: join(ROOT, 'examples'), timeout: DEADLINE_MS };
  const said = execSync(`"${command}" export SEEDS --fields VARIETY`, options).toString();
  if (!said.trimStart().startsWith('VARIETY\r\nAmber Lantern')) throw new Error(`${command} gave: ${said}`);
  console.log(`${command} exports the example.`);
}

const found = PROGRAMS.map((program) => join(ROOT, 'release', program)).filter((path) => existsSync(path));
if (found.length === 0) throw new Error('There is no packaged app in release/. Run npm run package first.');
for (const program of found) {
  await startOnce(program);
  runCommand(program);
}
process.exit(0);
