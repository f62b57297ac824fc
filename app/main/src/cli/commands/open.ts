import { resolve } from 'node:path';
import { diskFor, hostDisk, isDatabase, PcFileError } from 'pcfile-core/internal';
import { launchBrowser } from '../../browser/launch.ts';
import type { Arguments } from '../arguments.ts';
import { startElectron } from '../electron-launch.ts';
import { say, warn } from '../output.ts';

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
    const why = await startElectron([
      ...(path ? [path] : []),
      ...(codePage ? [`--codepage=${codePage}`] : []),
    ]);
    if (!why) return;
    warn(`Using a browser window, since Electron cannot start: ${why}`);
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
