import {
  cellCount,
  counted,
  describeSelection,
  recordsOfView,
  type SavedView,
  type Selection,
  type ViewSelection,
} from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { clipped } from '../../grid/cells.ts';
import { say } from '../../state/messages.ts';
import { openDatabase, screen, setScreen } from '../../state/store.ts';

/** The records that a job takes: the marked ones, or else the list's. */
export function currentSelection(): ViewSelection {
  return recordsOfView(screen().view, screen().marked);
}

/** Whether the view is anything but every record in the index's order. */
export function viewIsSet(): boolean {
  const { filters, order, group, only } = currentSelection();
  return filters.length > 0 || order.length > 0 || group !== undefined || only !== undefined;
}

/** A changed view is no longer the one that its name stands for. Marks go with the filters that they were made under. */
export function changeView(changes: Partial<SavedView>): void {
  if (changes.filters && screen().marked.length > 0)
    say('The marks are off, since the filters have changed.');
  setScreen({
    view: { ...screen().view, name: undefined, ...changes },
    ...(changes.filters && { marked: [] }),
  });
}

export async function countOf(selection: Selection): Promise<number> {
  return (await call('rows', { selection, from: 0, count: 0 })).total;
}

/** Such as `TOWN is Hull (12 records)`. */
export async function withCount(selection: Selection, most = 30): Promise<string> {
  const whole = describeSelection(selection, openDatabase().definition.fields);
  // The first of several filters would pass for all of them.
  const filters = selection.kind === 'view' && !selection.name ? selection.filters.length : 0;
  const words =
    filters > 1 && cellCount(whole) > most ? `${filters} filters` : clipped(whole, most).trimEnd();
  return `${words} (${counted(await countOf(selection), 'record')})`;
}
