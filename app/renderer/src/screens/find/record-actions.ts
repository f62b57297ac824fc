import type { ShownRecord } from '@pcfile/main/contract';
import { ALL_RECORDS, grouped } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { CONTEXTS } from '../../commands/table.ts';
import { askOne, wholeNumber } from '../../dialogs/ask.tsx';
import { menu } from '../../dialogs/menu.tsx';
import { sayOnlyIn } from '../../state/messages.ts';
import { keyOf, openDatabase, screen, setFinding } from '../../state/store.ts';
import { eraseRecord } from '../history/erase-record.ts';
import { historyOfRecord } from '../history/history-of-record.tsx';
import { printLabel } from '../print/label.ts';
import { addRecords, deleteRecord, modifyRecord } from '../record/entry.ts';
import { replay } from '../undo/undo.ts';
import { askSearch } from './searching.ts';

/** The screen that finding goes to next. `listed` is a record that was opened from the list, and `list` that list again. */
export type Shown = 'record' | 'listed' | 'list' | 'all' | 'matches' | 'anywhere' | 'back';

/** The record that was chosen last, as it was then; or else the one at the place that was asked for. */
export async function foundRecord(): Promise<ShownRecord | undefined> {
  const { place, record } = screen().finding;
  if (record) return { slot: record.slot, id: record.id, values: record.values, place };
  return (await call('rows', { selection: ALL_RECORDS, from: Math.max(0, place - 1), count: 1 })).rows[0];
}

/** Goes to the first match at or after a place. */
export async function findFrom(place: number): Promise<void> {
  const selection = screen().finding.search;
  if (!selection) throw new Refusal({ message: 'There is no search yet.' });
  const rank = await call('rank', { selection, place });
  const { total, rows } = await call('rows', { selection, from: rank, count: 1 });
  if (rank >= total || !rows[0])
    throw new Refusal({ message: `There are no more matches; there are ${grouped(total)} in all.` });
  setFinding({ place: rows[0].place, record: rows[0] });
  const { findNext, matches } = CONTEXTS.record.commands;
  const more = total > 1 ? ` ${keyOf(findNext)} finds the next, and ${keyOf(matches)} lists them.` : '';
  sayOnlyIn('record', `Match ${grouped(rank + 1)} of ${grouped(total)}.${more}`);
}

async function search(): Promise<Shown | undefined> {
  const kind = await menu('searchKind');
  if (kind === 'anywhere') return 'anywhere';
  const selection = kind === 'simple' || kind === 'complex' ? await askSearch(kind) : undefined;
  if (!selection) return undefined;
  setFinding({ search: selection });
  await findFrom(1);
  return 'record';
}

function askNumber(): Promise<number | undefined> {
  const { count } = openDatabase();
  const check = (typed: string) => {
    if (Number(typed) >= 1 && Number(typed) <= count) return Number(typed);
    throw new Refusal({ message: `The records are numbered from 1 to ${grouped(count)}.` });
  };
  return askOne('Go to', wholeNumber('Record number', undefined), check, 'bottom');
}

/** The commands that the Find menu, a record and the browse list share. Gives the screen to go to, if another. */
export async function recordAction(id: string | undefined, record?: ShownRecord): Promise<Shown | undefined> {
  const goTo = (place: number | undefined): Shown | undefined => {
    if (place !== undefined) setFinding({ place });
    return place === undefined ? undefined : 'record';
  };
  if (id === 'search') return search();
  if (id === 'anywhere' || id === 'back') return id;
  if (id === 'beginning') return goTo(1);
  if (id === 'ending') return goTo(openDatabase().count);
  if (id === 'number') return goTo(await askNumber());
  if (id === 'add') return goTo(await addRecords());
  if (id === 'undo' || id === 'redo') await replay(id);
  const saved = record && id === 'modify' && (await modifyRecord(record));
  if (saved) setFinding({ place: saved.place, record: saved });
  if (record && id === 'delete') await deleteRecord(record);
  if (record && id === 'past') await historyOfRecord(record.id);
  if (record && id === 'erase') await eraseRecord(record.id);
  if (record && id === 'label') await printLabel(record.values);
  return undefined;
}
