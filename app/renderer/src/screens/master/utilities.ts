import { codebookLines } from 'pcfile-core/pure';
import type { CommandOf } from '../../commands/table.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { menu } from '../../dialogs/menu.tsx';
import { openDatabase, screen } from '../../state/store.ts';
import { changeDescription, changeFields, definitionMenu, repaint } from '../define/redefine.ts';
import { duplicates } from '../duplicates/duplicates.tsx';
import { errorList } from '../find/error-list.tsx';
import { searchAnywhere } from '../find/find.ts';
import { globalChange } from '../find/global-change.ts';
import { historyLog } from '../history/history-log.tsx';
import { undelete } from '../history/undelete.tsx';
import { exportRecords } from '../interchange/export.ts';
import { importRecords } from '../interchange/import.tsx';
import { printLines } from '../print/output.ts';
import { doubleEntry } from '../record/double-entry.ts';
import { manageLinks } from '../related/links.ts';
import { settings } from '../settings/settings.ts';
import { smartKeyMenu } from '../smart-keys/smart-keys.tsx';
import { replay, undoMenu } from '../undo/undo.ts';
import { checkAndRepair, pack } from '../upkeep/check.ts';
import { manageFiles } from '../upkeep/manage.ts';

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
  history: undoMenu,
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
