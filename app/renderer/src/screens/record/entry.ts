import type { ShownRecord } from '@pcfile/main/contract';
import { ALL_RECORDS, grouped, quoted } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { UNDO_KEYS } from '../../commands/menus.ts';
import { approve, confirm } from '../../dialogs/confirm.tsx';
import { type Stage, withScreen, withWindow } from '../../state/layers.ts';
import { notify, say, sayLastingly } from '../../state/messages.ts';
import { keyOf, userKeyboard } from '../../state/store.ts';
import type { Start } from './entry-form.tsx';
import { type Entry, fillForm } from './entry-form.tsx';
import { CarriedOver } from './make-fit.ts';

export async function runEntry(
  stage: Stage,
  prepare: (carried?: CarriedOver) => Promise<Entry>,
  first?: CarriedOver,
): Promise<boolean> {
  for (let carried = first; ; ) {
    try {
      return await fillForm(stage, await prepare(carried), carried);
    } catch (error) {
      if (!(error instanceof CarriedOver)) throw error;
      carried = error;
    }
  }
}

/** One empty form after another. Gives the place of the last record added. */
export function addRecords(typed?: CarriedOver): Promise<number | undefined> {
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
    return { form, save };
  };
  return withScreen(async (stage) => {
    for (let first = typed; (await runEntry(stage, prepare, first)) && !finished; first = undefined);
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

export async function modifyRecord(seen: ShownRecord, typed?: CarriedOver, start?: Start): Promise<void> {
  let { slot, place } = seen;
  const prepare = async (carried?: CarriedOver): Promise<Entry> => {
    // Widening a field packs the file, which gives records other slots but keeps their places.
    if (carried?.widened)
      slot =
        (await call('rows', { selection: ALL_RECORDS, from: place - 1, count: 1 })).rows[0]?.slot ?? slot;
    const now = await call('slot', { slot });
    if (!now) throw new Refusal({ message: 'Another program has deleted this record.' });
    place = now.place;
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
    return { form, seen: now, start, save };
  };
  await (start?.cell ? withWindow : withScreen)((stage) => runEntry(stage, prepare, typed));
}

export async function deleteRecord(seen: ShownRecord): Promise<void> {
  if (!(await approve(`Delete record ${grouped(seen.place)}?`))) return;
  await call('delete', { seen });
  const which = quoted(seen.values.find((value) => value.trim())?.trim() ?? '', 30);
  const where = userKeyboard().set === 'classic' ? ' on a record or in the Master Menu' : '';
  // A deletion may have gone ahead without its undo step.
  const undoable = (await call('history', {})).undo.length > 0;
  const places = ['record', 'browse', 'duplicates', 'find', 'master', 'utilities'] as const;
  sayLastingly(
    `Record ${grouped(seen.place)}, ${which}, is deleted. ${undoable ? `${keyOf(UNDO_KEYS.undo)}${where}` : 'Undelete (Utilities, U)'} brings it back.`,
    places,
  );
}
