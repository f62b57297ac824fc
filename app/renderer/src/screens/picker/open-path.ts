import { importFormatOf, UTF8 } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { clearMessage } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { importAsNew } from '../interchange/import.tsx';
import { checkAndRepair } from '../upkeep/check.ts';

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
  await offerUtf8();
}

async function offerUtf8(): Promise<void> {
  const { lostEncoding, readOnlyReason, name } = openDatabase();
  if (!lostEncoding || readOnlyReason) return;
  const lines = [
    `The records look like UTF-8, but ${name}.pcfile, which says so, is missing. Nothing can be saved until that is settled.`,
    'A new one has no types or checks. A backup (Utilities, M) has those.',
  ];
  if (await confirm(`Make a new ${name}.pcfile for UTF-8?`, lines))
    await call('setCodePage', { codePage: UTF8 });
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
