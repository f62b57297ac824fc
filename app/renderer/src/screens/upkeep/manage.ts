import { call } from '../../bridge/call.ts';
import { askOne } from '../../dialogs/ask.tsx';
import { pathQuestion, typedPath } from '../../dialogs/ask-path.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { menu } from '../../dialogs/menu.tsx';
import { clearMessage, say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { backUp, backupSettings, listBackups, restore } from './backups.ts';

export async function offerToOpen(path: string, done: string): Promise<void> {
  if (await confirm('Open it now?', [done])) {
    clearMessage(true);
    await call('open', { path });
  }
  say(done);
}

export async function manageFiles(): Promise<void> {
  const { name, inImage, container } = openDatabase();
  const id = await menu('files', {
    labels: container ? { copy: `Copy out of ${container.kind.replace(/^an?/, 'the')}` } : {},
  });
  if (id === 'backUp') return backUp();
  if (id === 'restore') return restore();
  if (id === 'backups') return listBackups();
  if (id === 'backupSettings') return backupSettings();
  if (id === 'delete') {
    const files = await call('belongings', {});
    const lookups = await call('lookedUpBy', {});
    const warning = lookups.length > 0 ? ['', `These look it up: ${lookups.join(', ')}.`] : [];
    if (await confirm(`Delete ${name}?`, [files.join('  '), ...warning]))
      say(`${name} is deleted. Its files are kept in ${await call('deleteDatabase', {})}`);
    return;
  }
  if (id === 'back') return;
  const moving = id !== 'copy';
  const question = pathQuestion('Name', inImage && !moving ? name : '');
  const path = await askOne(moving ? 'Rename to' : 'Copy to', question, async (typed) => {
    // A whole path has lost its last separator, which says that a folder is meant.
    const into = /[\\/]["\s]*$/.test(typed) ? '/' : '';
    return call('checkDestination', { path: (await typedPath(typed)).path + into, moving });
  });
  if (!path) return;
  if (id === 'copy') return offerToOpen(await call('copyDatabase', { path }), `Copied to ${path}`);
  await call('renameDatabase', { path });
  say(`${name} is now ${openDatabase().path}`);
}
