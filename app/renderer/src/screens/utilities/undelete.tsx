import { at, grouped } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { askOne } from '../../dialogs/ask.tsx';
import { attempt } from '../../dialogs/attempt.ts';
import { moved } from '../../grid/cells.ts';
import { nextAction } from '../../input/next-action.ts';
import { withScreen } from '../../state/layers.ts';
import { say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { FormView, layoutOf } from '../record/FormView.tsx';

async function restore(slot: number, known: string | undefined): Promise<boolean | undefined> {
  const bringBack = (first: string) => call('undelete', { slot, first: first || ' ' }).then(() => true);
  if (known !== undefined) return bringBack(known);
  const low = at(layoutOf(openDatabase().definition).places, 0).row > 12;
  return askOne(
    'Deleting overwrote it',
    { label: 'First character', length: 1 },
    bringBack,
    low ? 'top' : 'bottom',
  );
}

export async function undelete(): Promise<void> {
  const slots = await call('undeletable', {});
  if (slots.length === 0) return say('There are no deleted records that still hold data.');
  await withScreen(async (stage) => {
    for (let current = 0; slots.length > 0; ) {
      const slot = at(slots, current);
      const { first, values } = await call('deletedRecord', { slot });
      const mode = `DELETED ${grouped(current + 1)}/${grouped(slots.length)}`;
      stage.show(<FormView definition={openDatabase().definition} mode={mode} values={values} readOnly />);
      const { id } = await nextAction('undelete');
      if (id === 'back') return;
      if (id === 'restore' && (await attempt(() => restore(slot, first)))) {
        slots.splice(current, 1);
        say('The record is back.');
      }
      current = moved(id, current, slots.length, 1);
    }
  });
}
