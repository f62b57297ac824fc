import { at, grouped, labelFor, trimBlanks } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { askOne } from '../../dialogs/ask.tsx';
import { attempt } from '../../dialogs/attempt.ts';
import { layoutOf } from '../../editing/entry/field-keys.ts';
import { moved } from '../../grid/cells.ts';
import { nextAction } from '../../input/next-action.ts';
import { withScreen } from '../../state/layers.ts';
import { say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { FormView } from '../record/FormView.tsx';
import { historyOfRecord } from './history-of-record.tsx';

/** Asks for another value of each field that stops the record, until it is back or the user gives up. */
async function mending(id: number, values: readonly string[], first?: string): Promise<true | undefined> {
  const mended = new Map<string, string>();
  for (;;) {
    try {
      await call('undeleteById', { id, first, mended: [...mended] });
      return true;
    } catch (error) {
      if (!(error instanceof Refusal) || error.failure.code !== 'bad-value') throw error;
      const index = error.failure.field ?? -1;
      const field = openDatabase().definition.fields[index];
      const value = mended.get(field?.name ?? '') ?? trimBlanks(values[index] ?? '');
      // One line cannot hold a note of several.
      if (!field || value.includes('\n')) throw error;
      const question = { label: labelFor(field), value, help: error.message };
      const answer = await askOne('Mend it to bring it back', question, (text) => text);
      if (answer === undefined) return undefined;
      mended.set(field.name, answer);
    }
  }
}

async function restore(id: number, values: readonly string[], asks: boolean): Promise<boolean | undefined> {
  const bringBack = (first?: string) => mending(id, values, first);
  if (!asks) return bringBack();
  const low = at(layoutOf(openDatabase().definition).places, 0).row > 12;
  return askOne(
    'Deleting overwrote it',
    { label: 'First character', length: 1 },
    (first) => bringBack(first || ' '),
    low ? 'top' : 'bottom',
  );
}

export async function undelete(): Promise<void> {
  let ids = await call('deletedIds', {});
  if (ids.length === 0) return say('There are no deleted records that still hold data.');
  await withScreen(async (stage) => {
    for (let current = 0; ids.length > 0; ) {
      const record = at(ids, current);
      const { asks, values } = await call('deletedValues', { id: record });
      const mode = `DELETED ${grouped(current + 1)}/${grouped(ids.length)}`;
      stage.show(<FormView definition={openDatabase().definition} mode={mode} values={values} readOnly />);
      const { id } = await nextAction('undelete');
      if (id === 'back') return;
      if (id === 'restore' && (await attempt(() => restore(record, values, asks)))) {
        ids.splice(current, 1);
        say('The record is back.');
      }
      if (id === 'past') {
        await historyOfRecord(record);
        ids = await call('deletedIds', {});
      }
      current = moved(id, current, ids.length, 1);
    }
  });
}
