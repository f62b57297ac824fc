import { counted } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { ask, yesNo } from '../../dialogs/ask.tsx';
import { askOutput, pathQuestion, sayWritten, typedPath } from '../../dialogs/ask-path.ts';
import { approve, confirm } from '../../dialogs/confirm.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';

export async function backUp(): Promise<void> {
  const done = await askOutput('Back up to', `${openDatabase().name}.zip`, (file) =>
    call('backUp', { file }),
  );
  if (done) sayWritten(`Backed up ${counted(done.result.files.length, 'file')}`, done.path);
}

async function restoreInto(file: string, folder: string) {
  try {
    return await call('restoreBackup', { file, folder, replace: false });
  } catch (error) {
    if (!(error instanceof Refusal && error.failure.code === 'exists')) throw error;
    const agreed = await approve('Replace them?', [
      error.message,
      '',
      'They would be kept in the state folder.',
    ]);
    return agreed ? call('restoreBackup', { file, folder, replace: true }) : undefined;
  }
}

export async function restore(chosen?: string): Promise<void> {
  const restored = await ask({
    title: 'Restore a backup',
    questions: {
      file: pathQuestion('Backup', chosen ?? `${openDatabase().name}.zip`),
      folder: pathQuestion('Into the folder', 'Restored'),
    },
    start: chosen ? 1 : 0,
    submit: async ({ file, folder }) =>
      restoreInto((await typedPath(file)).path, (await typedPath(folder)).path),
  });
  if (!restored) return;
  const done = `Restored ${restored.header}.${restored.kept ? ` What it replaced is in ${restored.kept}` : ''}`;
  if (await confirm('Open it now?', [done, ...restored.warnings]))
    await call('open', { path: restored.header });
  say(done);
}

export async function listBackups(): Promise<void> {
  const backups = await call('backups', {});
  const { container } = openDatabase();
  if (backups.length === 0 && container)
    return say(`This database is inside ${container.kind}. Open the one in use to list its backups.`);
  if (backups.length === 0) {
    const { automatic } = await call('backupSettings', {});
    return say(
      `There is none. ${automatic ? 'One is made before the first change of each day.' : 'Automatic backups are turned off.'}`,
    );
  }
  const lines = backups.map(({ made, records }) => {
    const when = new Date(made).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
    return `${when.padEnd(26)}${(records === undefined ? 'unreadable' : counted(records, 'record')).padStart(15)}`;
  });
  const backup = backups[(await pick(`Backups of ${openDatabase().name}`, lines)) ?? -1];
  if (!backup) return;
  if (!backup.path) throw new Refusal({ message: backup.problem ?? '' });
  const way = await pick('This backup', ['Open it, read-only', 'Restore it']);
  if (way === 1) return restore(backup.file);
  if (way !== 0) return;
  await call('open', { path: backup.path });
  say(`This is the backup of ${new Date(backup.made).toLocaleString()}. It cannot be changed.`);
}

export async function backupSettings(): Promise<void> {
  const now = await call('backupSettings', {});
  const saved = await ask({
    title: 'Automatic backups, for all your databases',
    questions: {
      automatic: yesNo('Back up daily', now.automatic, 'Before the first change of each day.'),
      folder: {
        label: 'Folder',
        value: now.chosen ? now.folder : '',
        help: 'Blank is the state folder. Another disk is safer.',
      },
    },
    submit: async ({ automatic, folder }) =>
      call('changeBackupSettings', {
        automatic: automatic === 'Yes',
        folder: folder.trim() && (await typedPath(folder)).path,
      }),
  });
  if (saved) say(saved.automatic ? `Backups go to ${saved.folder}` : 'Automatic backups are turned off.');
}
