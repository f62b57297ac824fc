import type { ShownRecord } from '@pcfile/main/contract';
import { grouped, quoted } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { UNDO_KEYS } from '../../commands/menus.ts';
import { approve } from '../../dialogs/confirm.tsx';
import { type Stage, withScreen, withWindow } from '../../state/layers.ts';
import { notify, say, sayLastingly } from '../../state/messages.ts';
import { keyOf, userKeyboard } from '../../state/store.ts';
import { recordNow, saveChange } from './clash.ts';
import type { Start } from './entry-form.tsx';
import { type Entry, fillForm } from './entry-form.tsx';
import { CarriedOver } from './make-fit.ts';

export async function runEntry(
  stage: Stage,
  prepare: () => Promise<Entry>,
  first?: CarriedOver,
): Promise<boolean> {
  for (let carried = first; ; ) {
    try {
      return await fillForm(stage, await prepare(), carried);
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
    return place && (await call('lastAdded', {}))?.place;
  });
}

export async function modifyRecord(seen: ShownRecord, typed?: CarriedOver, start?: Start): Promise<void> {
  const prepare = async (): Promise<Entry> => {
    const now = await recordNow(seen);
    if (!now) throw new Refusal({ message: 'Someone else has deleted this record.' });
    const form = await call('form', { record: now });
    notify(form.problems);
    const save: Entry['save'] = async (values, shape) => {
      const saved = await saveChange(shape, now, values, [...form.calculated, ...(form.stamped ?? [])]);
      const { place } = (saved && (await call('record', saved)).record) ?? now;
      say(`Record ${grouped(place)} saved.`);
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
  const undoable = (await call('undoSteps', {})).undo.length > 0;
  const places = ['record', 'browse', 'duplicates', 'find', 'master', 'utilities'] as const;
  sayLastingly(
    `Record ${grouped(seen.place)}, ${which}, is deleted. ${undoable ? `${keyOf(UNDO_KEYS.undo)}${where}` : 'Undelete (Utilities, U)'} brings it back.`,
    places,
  );
}
