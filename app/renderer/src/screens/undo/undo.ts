import { grouped } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { UNDO_KEYS } from '../../commands/menus.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { menu } from '../../dialogs/menu.tsx';
import { say } from '../../state/messages.ts';
import { keyOf, screen } from '../../state/store.ts';

/** Asks again if someone else has changed the files since. Undefined if the user then declines. */
async function unlessOvertaken<T>(run: (anyway: boolean) => Promise<T>, question: string, outcome: string) {
  try {
    return await run(false);
  } catch (error) {
    if (!(error instanceof Refusal && error.failure.code === 'changed-outside')) throw error;
    return (await confirm(question, [error.message, '', outcome])) ? run(true) : undefined;
  }
}

/** Unless `chosen` from the menu, it asks before taking back anything but the change just made. */
export async function replay(direction: 'undo' | 'redo', chosen = false): Promise<void> {
  const [step] =
    chosen || direction === 'redo' || screen().justChanged ? [] : (await call('undoSteps', {})).undo;
  if (step && !(await confirm(`Undo the earlier change "${step}"?`))) return;
  const label = await unlessOvertaken(
    (anyway) => call(direction, { anyway }),
    `${direction === 'undo' ? 'Undo' : 'Redo'} only your own change?`,
    'Their work stays. If they have touched the same records, nothing is changed.',
  );
  if (label === undefined) return;
  say(direction === 'undo' ? `Undone: ${label}. ${keyOf(UNDO_KEYS.redo)} redoes it.` : `Redone: ${label}.`);
}

async function restore(made: number): Promise<void> {
  const details = [
    `The copy was made on ${new Date(made).toLocaleString()}, just before this program first changed the database. Restoring it can be undone.`,
  ];
  if (!(await confirm('Restore the original files?', details))) return;
  const restored = await unlessOvertaken(
    (anyway) => call('restoreOriginal', { anyway }).then(() => true),
    'Restore it all the same?',
    'Restoring can be undone.',
  );
  if (restored) say('The original files are back.');
}

export async function undoMenu(): Promise<void> {
  for (;;) {
    const { undo, redo, original } = await call('undoSteps', {});
    const label = (word: string, steps: string[]) => `${word}: ${steps[0]} (${grouped(steps.length)} left)`;
    const absent = { undo: undo.length === 0, redo: redo.length === 0, original: original === undefined };
    const hidden = (['undo', 'redo', 'original'] as const).filter((id) => absent[id]);
    if (hidden.length === 3)
      return say('This program has not changed this database, so there is nothing to undo.');
    const id = await menu('history', {
      hidden,
      labels: { undo: label('Undo', undo), redo: label('Redo', redo) },
    });
    if (id === 'undo' || id === 'redo') await attempt(() => replay(id, true));
    else if (id === 'original') await attempt(() => restore(original ?? 0));
    else return;
  }
}
