import { resolve } from 'node:path';
import { diskFor, hostDisk, isDatabase, PcFileError } from 'pcfile-core/internal';
import { launchBrowser } from '../../browser/launch.ts';
import { command } from '../command.ts';
import { startElectron } from '../electron-launch.ts';
import { say, warn } from '../output.ts';

export const openCommand = command('open', 'Open the app.')
  .argument('[DB]')
  .option('--browser', 'use a browser window')
  .option('--no-launch', 'print its address and wait');

openCommand.action(async (db, { codepage: codePage, browser, launch }) => {
  const path = db ? resolve(db) : undefined;
  if (path && !diskFor(path, hostDisk, codePage).stat(path) && !isDatabase(path, hostDisk, codePage)) {
    throw new PcFileError('not-found', `Cannot open ${db}: there is no such database, file or folder.`);
  }
  if (launch && !browser) {
    const why = await startElectron([
      ...(path ? [path] : []),
      ...(codePage ? [`--codepage=${codePage}`] : []),
    ]);
    if (!why) return;
    warn(`Using a browser window, since Electron cannot start: ${why}`);
  }
  const host = await (await import('../../browser/server.ts')).serve({ path, codePage });
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, host.end);
  if (!launch) say(host.address);
  else
    launchBrowser(host.ticketAddress, () =>
      warn(`No browser could be started. Open this address in one: ${host.address}`),
    );
  await host.ended;
});
