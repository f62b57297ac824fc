import type { ShownRecord } from '@pcfile/main/contract';
import { grouped } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { type Stage, withScreen } from '../../state/layers.ts';
import { notify, say } from '../../state/messages.ts';
import { type Entry, FieldsChanged, fillForm } from './entry-form.tsx';

async function runEntry(stage: Stage, prepare: () => Promise<Entry>): Promise<boolean> {
  for (let typed: FieldsChanged | undefined; ; ) {
    try {
      return await fillForm(stage, await prepare(), typed);
    } catch (error) {
      if (!(error instanceof FieldsChanged)) throw error;
      typed = error;
    }
  }
}

/** One empty form after another. Gives the place of the last record added. */
export function addRecords(): Promise<number | undefined> {
  let place: number | undefined;
  let finished = false;
  const prepare = async (): Promise<Entry> => {
    const form = await call('form', {});
    if (place === undefined) notify(form.problems);
    const save: Entry['save'] = async (values, shape, touched) => {
      finished = !touched;
      if (finished) return;
      place = await call('add', { shape, values, offered: form.values });
      say(`Record ${grouped(place)} saved.`);
    };
    return { form, mode: 'ADD', save };
  };
  return withScreen(async (stage) => {
    while ((await runEntry(stage, prepare)) && !finished);
    return place;
  });
}

/** Someone else changed the record meanwhile: the user's edits can go onto theirs, or into a new record. */
async function saveOverChange(seen: ShownRecord, values: string[], shape: string): Promise<void> {
  const now = await call('slot', { slot: seen.slot });
  const theirs = now?.values.filter((value, i) => value !== seen.values[i]).join(' | ') ?? '';
  const changed = ['Another program has changed this record since you opened it. It now has:', theirs];
  if (now && (await confirm('Put your changes on top?', changed))) {
    const merged = values.map((value, i) => (value === seen.values[i] ? (now.values[i] ?? '') : value));
    await call('modify', { shape, seen: now, values: merged });
  } else if (
    await confirm('Save yours as a new record?', [
      `Another program has ${now ? 'changed' : 'deleted'} this one.`,
    ])
  ) {
    await call('add', { shape, values });
  } else throw new Refusal({ message: 'Not saved. What you typed is still here.' });
}

export async function modifyRecord(seen: ShownRecord): Promise<void> {
  const prepare = async (): Promise<Entry> => {
    const now = await call('slot', { slot: seen.slot });
    if (!now) throw new Refusal({ message: 'Another program has deleted this record.' });
    const form = await call('form', { slot: now.slot });
    notify(form.problems);
    const save: Entry['save'] = async (values, shape) => {
      try {
        await call('modify', { shape, seen: now, values });
      } catch (error) {
        if (!(error instanceof Refusal && error.failure.code === 'record-changed')) throw error;
        await saveOverChange(now, values, shape);
      }
      say(`Record ${grouped(now.place)} saved.`);
    };
    return { form, mode: 'MODIFY', slot: now.slot, place: now.place, save };
  };
  await withScreen((stage) => runEntry(stage, prepare));
}

export async function deleteRecord(seen: ShownRecord): Promise<void> {
  if (!(await confirm(`Delete record ${grouped(seen.place)}?`))) return;
  await call('delete', { seen });
  say('The record is deleted. Ctrl+Z brings it back.');
}
