import { codebookLines } from 'pcfile-core/pure';
import type { CommandOf } from '../../commands/table.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { menu } from '../../dialogs/menu.tsx';
import { openDatabase, screen } from '../../state/store.ts';
import { changeDescription, changeFields, definitionMenu, repaint } from '../define/redefine.ts';
import { searchAnywhere } from '../find/find.ts';
import { exportRecords } from '../interchange/export.ts';
import { importRecords } from '../interchange/import.tsx';
import { printLines } from '../print/output.ts';
import { doubleEntry } from '../record/double-entry.ts';
import { manageLinks } from '../related/links.ts';
import { settings } from '../settings/settings.ts';
import { smartKeyMenu } from '../smart-keys/smart-keys.tsx';
import { checkAndRepair, pack } from './check.ts';
import { duplicates } from './duplicates.tsx';
import { errorList } from './error-list.tsx';
import { globalChange } from './global-change.ts';
import { historyMenu, replay } from './history.ts';
import { historyLog } from './history-log.tsx';
import { manageFiles } from './manage.ts';
import { undelete } from './undelete.tsx';

const ACTIONS: Partial<Record<CommandOf<'utilities'>, () => Promise<unknown>>> = {
  paint: repaint,
  clone: definitionMenu,
  duplicates,
  export: () => exportRecords(),
  global: globalChange,
  import: importRecords,
  check: checkAndRepair,
  errors: errorList,
  links: manageLinks,
  codebook: () => printLines('codebook', codebookLines(openDatabase().name, openDatabase().definition)),
  files: manageFiles,
  fields: changeFields,
  settings,
  description: changeDescription,
  smartKeys: smartKeyMenu,
  undelete,
  doubleEntry,
  pack,
  history: historyMenu,
  log: historyLog,
  anywhere: searchAnywhere,
  undo: () => replay('undo'),
  redo: () => replay('redo'),
};

export async function runUtility(id: CommandOf<'utilities'>): Promise<void> {
  await ACTIONS[id]?.();
}

export async function utilitiesMenu(): Promise<void> {
  for (let start: CommandOf<'utilities'> | undefined; screen().database; ) {
    const id = await menu('utilities', { start, labels: { files: 'Back up, copy, move or delete' } });
    if (id === 'back') return;
    await attempt(() => runUtility(id));
    start = id;
  }
}
