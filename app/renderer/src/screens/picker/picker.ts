import { call } from '../../bridge/call.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { listFiles } from '../../dialogs/file-list.tsx';
import { screen } from '../../state/store.ts';
import { wholeBox } from '../box/box.tsx';
import { defineDatabase } from '../define/new-database.ts';
import { appearanceSettings } from '../settings/settings.ts';
import { openPath } from './open-path.ts';

/** Resolves once a database is open, or with false if the user leaves the program. */
export function chooseDatabase(folder: string): Promise<boolean> {
  return listFiles({
    context: 'picker',
    start: folder,
    title: 'OPEN',
    take: async (path, from) => (await openPath(path, from)) ?? screen().database !== undefined,
    commands: {
      example: () => call('openExample', {}).then(() => true),
      box: (here) => wholeBox(here).then(() => false),
      create: defineDatabase,
      settings: () => appearanceSettings().then(() => false),
      back: async () =>
        confirm((await call('windowCount', {})) > 1 ? 'Close this window?' : 'Leave PCFile Desktop?'),
    },
  });
}
