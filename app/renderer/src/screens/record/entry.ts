import type { ShownRecord } from '@pcfile/main/contract';
import { grouped, quoted } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { UNDO_KEYS } from '../../commands/menus.ts';
import { approve } from '../../dialogs/confirm.tsx';
import type { TypedField } from '../../editing/entry/state.ts';
import { notify, sayLastingly } from '../../state/messages.ts';
import { keyOf, openDatabase, userKeyboard } from '../../state/store.ts';
import type { Cell } from './EntryView.tsx';
import { runEntry } from './entry-form.tsx';
import { windowAnswers } from './entry-host.ts';

/** The field to begin in. With a `cell`, only that field is edited, there and not on the form. */
interface Start {
  field: number;
  cell?: Cell;
}

/** One empty form after another. Gives the place of the last record added. */
export async function addRecords(typed?: readonly TypedField[]): Promise<number | undefined> {
  let saved = false;
  const answers = windowAnswers(() => {
    saved = true;
  });
  const open: typeof answers.open = async (request) => {
    const sheet = await answers.open(request);
    if (!saved) notify(sheet.form.problems);
    return sheet;
  };
  await runEntry({ job: { kind: 'add' }, typed, answers: { ...answers, open } });
  return saved ? (await call('lastAdded', {}))?.place : undefined;
}

/** Gives the record as it was saved. It has a new id if another program had rewritten it, or it was saved as a new one. */
export async function modifyRecord(
  record: ShownRecord,
  typed?: readonly TypedField[],
  start?: Start,
): Promise<ShownRecord | undefined> {
  const cell = start?.cell;
  const field = start && openDatabase().definition.fields[start.field]?.name;
  let saved: ShownRecord | undefined;
  const answers = windowAnswers((changed) => {
    saved = changed;
  }, cell?.row);
  const open: typeof answers.open = async (request) => {
    const sheet = await answers.open(request);
    notify(sheet.form.problems);
    return sheet;
  };
  const job = { kind: cell ? ('cell' as const) : ('modify' as const), record, field, cells: cell?.cells };
  await runEntry({ job, typed, cell, answers: { ...answers, open } });
  return saved;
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
