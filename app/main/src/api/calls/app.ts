import { homedir } from 'node:os';
import { dirname, sep } from 'node:path';
import { EXPORT_FORMATS, exportFormatOf, PcFileError } from 'pcfile-core/internal';
import { z } from 'zod';
import { usualPaper } from '../../paper.ts';
import {
  appearanceSchema,
  changePreferences,
  readPreferences,
  reportOptionsSchema,
} from '../../preferences.ts';
import { count, nothing, path } from '../../schemas.ts';
import { reachable } from '../reachable.ts';
import { keeps, reads } from './call.ts';

const label = z.string().max(80);
const menus = z.array(z.object({ label, items: z.array(z.object({ id: label, label })).max(50) })).max(10);

/** A desktop starts programs in the root or in their own folder, where nobody keeps data. */
async function firstFolder(fromDesktop: boolean): Promise<string> {
  const typedIn = process.env.INIT_CWD;
  if (typedIn || !fromDesktop) return typedIn ?? process.cwd();
  const [last] = await reachable(readPreferences().recent.slice(0, 1).map(dirname));
  return last ?? homedir();
}

/** A window's first call. It also learns which calls change data. */
export const startCall = (changing: string[]) =>
  reads(z.object({ language: label.optional() }), async (session, { language = '' }) => {
    const { host } = session;
    session.locale = (await host.desktop?.locale()) ?? language;
    return {
      ...(await host.startWith()),
      appearance: appearanceSchema.parse(readPreferences()),
      folder: await firstFolder(host.desktop !== undefined),
      separator: sep as string,
      desktop: host.desktop !== undefined,
      locale: session.locale,
      paper: usualPaper(await host.desktop?.region()),
      changing,
    };
  });

/** Printing writes text and PDF. Any other file is judged by its format. */
function isSafeToOpen(path: string): boolean {
  const format = exportFormatOf(path);
  return /\.(txt|pdf)$/i.test(path) || Boolean(format && EXPORT_FORMATS[format].safeToOpen);
}

export const appCalls = {
  setAppearance: keeps(appearanceSchema, (_, appearance) =>
    changePreferences(() => (appearance.keys ? { typing: undefined, ...appearance } : appearance)),
  ),
  setMenus: reads(z.object({ menus }), ({ host }, args) => host.desktop?.setMenus(args.menus)),
  chooseFile: reads(z.object({ folder: path }), ({ host }, { folder }) => host.desktop?.chooseFile(folder)),
  /** Electron takes no paper size from the page, so it is told. */
  print: reads(
    z.object({ paper: reportOptionsSchema.shape.paper, turned: z.boolean() }),
    async ({ host }, { paper, turned }) => {
      const problem = await host.desktop?.print(paper, turned);
      if (problem)
        throw new PcFileError(
          'not-found',
          `Nothing was printed: ${problem}. A PDF can be printed from another program.`,
        );
    },
  ),
  /** The page names no path, and nothing that could be a program is opened. */
  revealOutput: reads(
    z.object({ inFolder: z.boolean() }),
    async ({ host, output, ownPage }, { inFolder }) => {
      if (!output) throw new PcFileError('not-found', 'Nothing has been exported or printed to a file yet.');
      const problem = await host.reveal(output, inFolder || !(output === ownPage || isSafeToOpen(output)));
      if (problem) throw new PcFileError('not-found', `${output} could not be opened: ${problem}`);
    },
  ),

  newWindow: reads(
    z.object({ path: path.optional(), codePage: count.optional(), dropped: z.boolean().optional() }),
    ({ host }, opening) => host.newWindow(opening),
  ),
  windowCount: reads(nothing, ({ host }) => host.windowCount()),
  /** The thread that owns the worker answers this itself, since the worker may be blocked. */
  cancel: reads(nothing, ({ job }) => job.cancel()),
  quit: reads(nothing, (session) => {
    session.use(undefined);
    return session.host.quit();
  }),
};
