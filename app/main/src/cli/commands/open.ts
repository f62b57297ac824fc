import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { diskFor, hostDisk, isDatabase, PcFileError } from 'pcfile-core';
import { launchBrowser } from '../../browser/launch.ts';
import { APP_FOLDER } from '../../paths.ts';
import type { Arguments } from '../arguments.ts';
import { say, warn } from '../output.ts';

const DOWNLOAD_MS = 180_000;
/** An Electron that fails later than this had started, and its user has seen it. */
const STARTUP_MS = 8_000;

/** The path of Electron's binary, or why there is none. Its package downloads it on first use. */
function findElectron(): { binary: string } | { why: string } {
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

/** Resolves when the app ends, or with the reason why it could not start. */
async function runElectron(extra: string[]): Promise<string | undefined> {
  const found = findElectron();
  if ('why' in found) return found.why;
  const began = Date.now();
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const [code] = await once(
    spawn(found.binary, [APP_FOLDER, ...extra], { stdio: 'ignore', env }),
    'exit',
  ).catch(() => [1]);
  return code !== 0 && Date.now() - began < STARTUP_MS ? 'it stopped as soon as it started' : undefined;
}

export async function open(args: Arguments): Promise<void> {
  const path = args.word(0) ? resolve(args.word(0)) : undefined;
  const { codePage } = args;
  if (path && !diskFor(path, hostDisk).stat(path) && !isDatabase(path)) {
    throw new PcFileError(
      'not-found',
      `Cannot open ${args.word(0)}: there is no such database, file or folder.`,
    );
  }
  if (!args.has('browser') && !args.has('no-launch')) {
    const why = await runElectron([...(path ? [path] : []), ...(codePage ? [`--codepage=${codePage}`] : [])]);
    if (!why) return;
    warn(`Using a browser window, since Electron cannot start: ${why}.`);
  }
  const host = await (await import('../../browser/server.ts')).serve({ path, codePage });
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, host.end);
  if (args.has('no-launch')) say(host.address);
  else
    launchBrowser(host.ticketAddress, () =>
      warn(`No browser could be started. Open this address in one: ${host.address}`),
    );
  await host.ended;
}
