import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { finished } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { messageOf } from 'pcfile-core/internal';
import { APP_FOLDER } from '../paths.ts';
import { warn } from './output.ts';

const DOWNLOAD_MS = 180_000;
const PROGRAMS: Partial<Record<NodeJS.Platform, string>> = {
  win32: 'electron.exe',
  darwin: 'Electron.app/Contents/MacOS/Electron',
};

/** A failure within this time means that Electron could not start. After it, the user has seen the window. */
const STARTUP_MS = 8_000;
/** How long to wait for the rest of a failed Electron's error output. */
const LAST_WORDS_MS = 1_000;
const KEPT_CHARACTERS = 8_000;

/** The path of Electron's binary, or why there is none. Its package downloads it on first use. */
function findElectron(): { binary: string } | { why: string } {
  const named = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (named) {
    const binary = join(named, PROGRAMS[process.platform] ?? 'electron');
    return existsSync(binary) ? { binary } : { why: `ELECTRON_OVERRIDE_DIST_PATH leads to no ${binary}` };
  }
  let entry: string;
  try {
    entry = createRequire(join(APP_FOLDER, 'package.json')).resolve('electron');
  } catch {
    return { why: 'it is not installed' };
  }
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  const downloaded = existsSync(join(dirname(entry), 'path.txt'));
  if (!downloaded && major * 100 + minor < 2212) return { why: 'its download needs Node.js 22.12 or later' };
  if (!downloaded) warn('Downloading Electron, once.');
  const found = spawnSync(process.execPath, ['-p', 'require(process.argv[1])', entry], {
    encoding: 'utf8',
    timeout: DOWNLOAD_MS,
  });
  const binary = found.stdout?.trim().split('\n').at(-1) ?? '';
  return found.status === 0 && existsSync(binary) ? { binary } : { why: 'it could not be downloaded' };
}

/** The fatal lines of Electron's error output, or else its last ones, without Chromium's prefix. */
function reasonIn(said: string): string {
  const lines = said.split('\n').filter((line) => line.trim());
  const fatal = lines.filter((line) => line.includes('FATAL'));
  const telling = fatal.length > 0 ? fatal : lines.slice(-3);
  return telling.map((line) => line.replace(/^\[.*?\] /, '')).join(' ');
}

/** What to do about the usual reasons. */
function cureFor(said: string, binary: string): string {
  const helper = join(dirname(binary), 'chrome-sandbox');
  const cures: [RegExp, string][] = [
    [/as root/i, 'Start it as an ordinary user.'],
    [
      /sandbox/i,
      `This system restricts Electron's sandbox, as Ubuntu 24.04 does. Install the deb package, or make root the owner of ${helper} (sudo chown root:root) and give it mode 4755 (sudo chmod 4755).`,
    ],
    [/shared librar/i, "Install that library with the system's package manager."],
    [/\$DISPLAY|X server|Wayland/i, 'Start it from a graphical desktop.'],
  ];
  return cures.find(([reason]) => reason.test(said))?.[1] ?? '';
}

/** Resolves when the app ends, or with Electron's own reason for stopping at once, and the cure. */
export async function runElectron(binary: string, args: string[]): Promise<string | undefined> {
  const began = Date.now();
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const child = spawn(binary, args, { stdio: ['ignore', 'ignore', 'pipe'], env });
  let said = '';
  child.stderr.on('data', (piece) => {
    said = (said + piece).slice(-KEPT_CHARACTERS);
  });
  const [code] = await once(child, 'exit').catch((error) => [messageOf(error)]);
  const failed = code !== 0 && Date.now() - began < STARTUP_MS;
  // A program that it opened may hold the pipe for long after.
  if (failed)
    await Promise.race([
      finished(child.stderr).catch(() => {}),
      setTimeout(LAST_WORDS_MS, undefined, { ref: false }),
    ]);
  child.stderr.destroy();
  if (!failed) return undefined;
  const reason = reasonIn(said);
  const spawnError = typeof code === 'string' ? code : '';
  return ['it stopped as soon as it started.', reason || spawnError, cureFor(reason, binary)]
    .filter(Boolean)
    .join('\n');
}

export async function startElectron(args: string[]): Promise<string | undefined> {
  // The command of a packaged app, which holds the window too.
  if (process.versions.electron && APP_FOLDER.endsWith('.asar')) return runElectron(process.execPath, args);
  const found = findElectron();
  return 'why' in found ? `${found.why}.` : runElectron(found.binary, [APP_FOLDER, ...args]);
}
