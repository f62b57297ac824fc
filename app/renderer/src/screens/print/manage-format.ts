import { call, Refusal } from '../../bridge/call.ts';
import { askOne } from '../../dialogs/ask.tsx';
import { approve } from '../../dialogs/confirm.tsx';
import { menu } from '../../dialogs/menu.tsx';
import { say } from '../../state/messages.ts';

/** Copies, renames or deletes a report, a letter, a label or a graph. True if it did one of those. */
export async function manageFormat(name: string): Promise<boolean> {
  const id = await menu('formatFile');
  if (id === 'delete' && (await approve(`Delete ${name}?`))) {
    say(`${name} is deleted. It is kept in ${await call('deleteFormat', { name })}`);
    return true;
  }
  if (id !== 'copy' && id !== 'rename') return false;
  const made = await askOne(
    `${id === 'copy' ? 'Copy' : 'Rename'} ${name}`,
    { label: 'New name', length: 30 },
    (typed) => {
      if (!/^[^\\/]+$/.test(typed.trim())) throw new Refusal({ message: 'Type a plain name.' });
      return call(id === 'copy' ? 'copyFormat' : 'renameFormat', { name, to: typed.trim() });
    },
  );
  if (made) say(`${name} is ${id === 'copy' ? 'copied to' : 'now'} ${made}.`);
  return made !== undefined;
}
