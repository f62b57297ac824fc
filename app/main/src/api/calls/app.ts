import { homedir } from 'node:os';
import { dirname, sep } from 'node:path';
import { hostDisk, PcFileError } from 'pcfile-core';
import { z } from 'zod';
import { appearanceSchema, changePreferences, readPreferences } from '../../preferences.ts';
import { nothing, path } from '../../schemas.ts';
import { call } from './call.ts';

const label = z.string().max(80);
const menus = z.array(z.object({ label, items: z.array(z.object({ id: label, label })).max(50) })).max(10);

/** A desktop starts programs in the root or in their own folder, where nobody keeps data. */
function firstFolder(fromDesktop: boolean): string {
  const typedIn = process.env.INIT_CWD;
  if (typedIn || !fromDesktop) return typedIn ?? process.cwd();
  const last = readPreferences().recent[0];
  return last && hostDisk.stat(dirname(last)) ? dirname(last) : homedir();
}

export const appCalls = {
  start: call(nothing, ({ host }) => ({
    ...host.startWith(),
    appearance: appearanceSchema.parse(readPreferences()),
    folder: firstFolder(host.desktop !== undefined),
    separator: sep as string,
    desktop: host.desktop !== undefined,
    locale: host.desktop?.locale(),
  })),
  setAppearance: call(appearanceSchema, (_, appearance) =>
    changePreferences(() => (appearance.keys ? { typing: undefined, ...appearance } : appearance)),
  ),
  setMenus: call(z.object({ menus }), ({ host }, args) => host.desktop?.setMenus(args.menus)),
  chooseFile: call(z.object({ folder: path }), ({ host }, { folder }) => host.desktop?.chooseFile(folder)),
  /** The page names no path, and nothing that could be a program is opened. */
  revealOutput: call(z.object({ inFolder: z.boolean() }), async ({ host, output }, { inFolder }) => {
    if (!output) throw new PcFileError('not-found', 'Nothing has been exported or printed to a file yet.');
    const problem = await host.reveal(
      output,
      inFolder || !/\.(csv|tsv|txt|xlsx|json|dbf|dif|pdf)$/i.test(output),
    );
    if (problem) throw new PcFileError('not-found', `${output} could not be opened: ${problem}`);
  }),

  cancel: call(nothing, ({ job }) => job.cancel()),
  quit: call(nothing, (session) => {
    session.use(undefined);
    session.host.quit();
  }),
};
