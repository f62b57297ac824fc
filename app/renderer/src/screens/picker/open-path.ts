import { importFormatOf } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { clearMessage } from '../../state/messages.ts';
import { importAsNew } from '../interchange/import.tsx';
import { checkAndRepair } from '../utilities/check.ts';

async function openOrRepair(path: string, codePage?: number): Promise<void> {
  try {
    await call('open', { path, codePage });
  } catch (error) {
    if (!(error instanceof Refusal && error.message.includes('check and repair'))) throw error;
    if (!(await confirm('Check it now?', [error.message]))) return;
    await call('open', { path, codePage, forRepair: true });
    await checkAndRepair().finally(() => call('close', {}));
    await call('open', { path, codePage });
  }
}

/** Opens whatever a path names: a database, or a file to make one from. A folder is returned instead. */
export async function openPath(
  typed: string,
  folder: string,
  codePage?: number,
): Promise<string | undefined> {
  const found = await call('locate', { folder, typed });
  clearMessage(true);
  await call('close', {});
  if (found.kind === 'folder' && !found.database) return found.path;
  const format = found.kind === 'file' ? importFormatOf(found.path) : undefined;
  if (format && format !== 'pcfile') await importAsNew(found);
  else await openOrRepair(found.path, codePage);
  return undefined;
}
