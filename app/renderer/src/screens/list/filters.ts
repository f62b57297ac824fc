import { counted, describeSelection, type Filter, grouped } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { pick } from '../../dialogs/pick.tsx';
import { say } from '../../state/messages.ts';
import { openDatabase, screen, setScreen } from '../../state/store.ts';
import { askingDateOrder } from '../find/sort.ts';
import { changeView } from './current-view.ts';
import type { ListState } from './list-state.ts';

export function narrowTo(list: ListState, filters: Filter[]): void {
  changeView({ filters });
  list.toTop();
}

/** Orders the view. The index stays as it is. */
export async function sortByColumn(list: ListState): Promise<void> {
  const { own, number, field, title } = list.column;
  const [first = ''] = screen().view.order;
  const was = first.replace(/:desc$/, '');
  const again = was.replace(/,(DMY|MDY|YMD)$/, '').replace(/^\[(.*)\]$/, '$1') === field;
  const descending = again && was === first;
  const key = again ? was : own ? await call('columnKey', { field: number }) : field;
  const sorted = await askingDateOrder([descending ? `${key}:desc` : key], async (keys) =>
    changeView({ order: await call('keysWithDateOrders', { keys }) }),
  );
  if (!sorted) return;
  list.toTop();
  say(`Sorted by ${title}${descending ? ', descending' : ''}.`);
}

export async function narrowToValue(list: ListState): Promise<void> {
  const { own, number, title } = list.column;
  if (!own) throw new Refusal({ message: 'A calculated column is narrowed by a search.' });
  const { values, distinct } = await call('valueCounts', { field: number, selection: list.selection });
  const width = grouped(values[0]?.count ?? 0).length;
  const searched = values.map(({ value }) => value || '(blank)');
  const lines = values.map(({ count }, i) => `${grouped(count).padStart(width)}  ${searched[i]}`);
  const heading = `${title}: ${values.length < distinct ? 'the commonest of ' : ''}${counted(distinct, 'value')}`;
  const chosen = values[(await pick(heading, lines, { searched })) ?? -1];
  if (chosen)
    narrowTo(list, [
      ...screen().view.filters,
      { kind: 'condition', field: own.name, test: 'is', value: chosen.value, asStored: true },
    ]);
}

/** Takes off the marks, or one of the filters. */
export async function widen(list: ListState): Promise<void> {
  const { view, marked } = screen();
  if (marked.length > 0) return setScreen({ marked: [] });
  const lines = view.filters.map((filter) => describeSelection(filter, openDatabase().definition.fields));
  const chosen = lines.length > 1 ? await pick('Take off', lines, { start: lines.length - 1 }) : 0;
  if (chosen !== undefined) narrowTo(list, view.filters.toSpliced(chosen, 1));
}
