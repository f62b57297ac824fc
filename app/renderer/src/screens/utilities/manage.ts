import { call } from '../../bridge/call.ts';
import { askNewDatabase } from '../../dialogs/ask-path.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { menu } from '../../dialogs/menu.tsx';
import { clearMessage, say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';

export async function offerToOpen(path: string, done: string): Promise<void> {
  if (await confirm('Open it now?', [done])) {
    clearMessage(true);
    await call('open', { path });
  }
  say(done);
}

export async function manageFiles(): Promise<void> {
  const { name, inImage } = openDatabase();
  const id = await menu('files', { labels: inImage ? { copy: 'Copy out of the floppy image' } : {} });
  if (id === 'delete') {
    const files = await call('belongings', {});
    if (await confirm(`Delete ${name}?`, [files.join('  ')]))
      say(`${name} is deleted. Its files are kept in ${await call('deleteDatabase', {})}`);
    return;
  }
  const path =
    id !== 'back' && (await askNewDatabase(id === 'copy' ? 'Copy to' : 'Rename to', inImage ? name : ''));
  if (!path) return;
  if (id === 'copy') return offerToOpen(await call('copyDatabase', { path }), `Copied to ${path}`);
  await call('renameDatabase', { path });
  say(`${name} is now ${openDatabase().path}`);
}
