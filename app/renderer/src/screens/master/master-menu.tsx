import type { Context } from '../../commands/command.ts';
import { wayTo } from '../../commands/destinations.ts';
import type { CommandOf } from '../../commands/table.ts';
import { CONTEXTS } from '../../commands/table.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { menu, withChoices } from '../../dialogs/menu.tsx';
import { playKeys } from '../../input/queue.ts';
import { dropAside } from '../../input/type-ahead.ts';
import { withScreen } from '../../state/layers.ts';
import { notify, refuse } from '../../state/messages.ts';
import { nothingFound, openDatabase, readOnlyRefusal, screen, setScreen } from '../../state/store.ts';
import { browseAll, findMenu, openView, searchAnywhere } from '../find/find.ts';
import { sortRecords } from '../find/sort.ts';
import { graphs } from '../graph/graph.tsx';
import { exportRecords } from '../interchange/export.ts';
import { importRecords } from '../interchange/import.tsx';
import { formatList } from '../print/format-list.ts';
import { addRecords } from '../record/entry.ts';
import { offerDrafts } from '../record/resume.ts';
import { smartKeyMenu } from '../smart-keys/smart-keys.tsx';
import { replay } from '../undo/undo.ts';
import { Backdrop } from './Backdrop.tsx';
import { runUtility, utilitiesMenu } from './utilities.ts';

const ACTIONS: Partial<Record<CommandOf<'master'>, () => Promise<unknown>>> = {
  add: () => addRecords(),
  anywhere: searchAnywhere,
  find: findMenu,
  browse: browseAll,
  views: openView,
  export: () => exportRecords(),
  import: importRecords,
  graphs,
  letters: () => formatList('letter'),
  reports: () => formatList('report'),
  sort: sortRecords,
  utilities: utilitiesMenu,
  smartKeys: smartKeyMenu,
  undo: () => replay('undo'),
  redo: () => replay('redo'),
};

async function greet(): Promise<void> {
  const { name, path, profile, container } = openDatabase();
  document.title = `${name} - PCFile Desktop`;
  if (screen().greeted === path) return;
  setScreen({ ...nothingFound(), greeted: path });
  dropAside();
  if (profile.hasPassword)
    notify(["The profile's passwords are ignored: three characters never protected the files."]);
  if (container) notify([`This database is inside ${container.kind}. To change it, copy it out: U, then M.`]);
  await attempt(offerDrafts);
  if (profile.keyIn && (await confirm("Play the profile's opening keys?", [profile.keyIn])))
    playKeys(profile.keyIn);
}

/** `jump` is `menu.command`, from the palette or a native menu. */
async function runJump(jump: string): Promise<void> {
  const [[name, id] = ['', ''], ...inner] = wayTo(jump);
  const context: Context = name === 'master' ? CONTEXTS.master : CONTEXTS.utilities;
  const refusal = context.commands[id]?.writes && readOnlyRefusal();
  if (refusal) refuse(refusal);
  else
    await withChoices(inner, async () =>
      name === 'master' ? ACTIONS[id as CommandOf<'master'>]?.() : runUtility(id as CommandOf<'utilities'>),
    );
}

/** Runs until the user quits the database, or it is gone. */
export async function masterMenu(jump?: string): Promise<void> {
  await withScreen(async (stage) => {
    stage.show(<Backdrop />);
    if (jump === 'master.back') return;
    if (jump) await attempt(() => runJump(jump));
    while (screen().database) {
      await greet();
      const id = await menu('master', { start: 'find' });
      if (id === 'back') return;
      await attempt(async () => ACTIONS[id]?.());
    }
  });
  setScreen({ greeted: undefined });
  document.title = 'PCFile Desktop';
}
