import type { ShownRecord } from '@pcfile/main/contract';
import type { Narrowing, Selection } from 'pcfile-core/pure';
import { ALL_RECORDS, at, counted, grouped, isNumeric, wordsToFind } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { FilterLine } from '../../dialogs/pick.tsx';
import { moved, scrolledTo } from '../../grid/cells.ts';
import { Filter } from '../../input/filter.ts';
import { nextActionOrChange } from '../../input/next-action.ts';
import { manner, pushFront } from '../../input/queue.ts';
import { lastWasCapital } from '../../input/stray-text.ts';
import { withScreen } from '../../state/layers.ts';
import { notify } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { modifyRecord } from '../record/entry.ts';
import { BROWSE_LINES, BrowseView, FIRST_LIST_ROW } from './BrowseView.tsx';
import { COLUMN_ACTIONS } from './column-actions.ts';
import type { View } from './record-actions.ts';
import { recordAction } from './record-actions.ts';
import { finding } from './searching.ts';
import { NUMBER_CELLS, TABLE_CELLS, Table } from './table.ts';

/** A narrow column gets this much room while it is edited. */
const EDITED_CELLS = 20;

function narrowedBy(base: Selection, by: Narrowing[]): Selection {
  return by.length === 0 || base.kind === 'narrowed' || base.kind === 'duplicates'
    ? base
    : { kind: 'narrowed', base, by };
}

/** The sum of a numeric column over the listed records, asked for only when one of those has changed. */
function summer() {
  let known = { key: '', database: undefined as unknown, sum: '' };
  return async (field: number, selection: Selection): Promise<string> => {
    const [database, key] = [openDatabase(), JSON.stringify([field, selection])];
    if (!isNumeric(at(database.definition.fields, field))) return '';
    if (known.key !== key || known.database !== database)
      known = { key, database, sum: await call('columnSum', { field, selection }) };
    return `Sum ${known.sum.replace(/\d+/, grouped)}  `;
  };
}

function editInPlace(table: Table, record: ShownRecord, row: number): Promise<void> {
  table.step(0);
  const { field } = table;
  const own = at(table.fields, field);
  const { start = 0, width = 0 } = table.inView.find((column) => column.field === field) ?? {};
  const cells = Math.min(own.length, Math.max(width, EDITED_CELLS), TABLE_CELLS - 1);
  // Under a long heading, a number stands at the right.
  const indent = isNumeric(own) ? Math.max(0, width - cells) : 0;
  const column = NUMBER_CELLS + 1 + Math.min(start + indent, TABLE_CELLS - cells);
  return modifyRecord(record, undefined, { field, cell: { row, column, cells } });
}

function modifyOnForm(record: ShownRecord, field: number): Promise<void> {
  if (manner().set === 'classic') return modifyRecord(record);
  // Someone who types Mary over a cell, as in a spreadsheet, would store ary.
  if (lastWasCapital())
    notify(['M opened this form, and is not part of the value. In the list, F2 edits a cell.']);
  return modifyRecord(record, undefined, { field });
}

/** Records, one a line: all of them, a search's matches, or those that hold what is being typed. */
export function browse(view: 'all' | 'matches' | 'anywhere'): Promise<View> {
  const narrowing = view === 'anywhere';
  let search: Selection = (view === 'matches' && finding.search) || ALL_RECORDS;
  const selected = () => narrowedBy(search, finding.narrowings);
  const filter = new Filter();
  const sumOf = summer();
  const rankOfPlace = async () =>
    selected().kind === 'all'
      ? Math.max(0, finding.place - 1)
      : call('rank', { selection: selected(), place: finding.place });

  return withScreen(async (stage) => {
    let [table, shape] = [undefined as Table | undefined, ''];
    let current = narrowing ? 0 : await rankOfPlace();
    for (let first = view === 'all' ? current : 0; ; ) {
      const selection = selected();
      const lines = BROWSE_LINES - Number(finding.narrowings.length > 0);
      // Only the page in view is read.
      const { rows, total, from } = await call('rows', {
        selection,
        from: scrolledTo(current, first, lines),
        count: lines,
      });
      if (!table || shape !== openDatabase().shape) {
        const field = table?.field;
        [table, shape] = [
          new Table(openDatabase().definition.fields, await call('listLayout', {})),
          openDatabase().shape,
        ];
        if (field !== undefined) table.goTo(field);
      }
      const columns = table;
      columns.makeRoomFor(rows);
      [first, current] = [from, Math.max(0, Math.min(current, total - 1))];
      const record = rows[current - first];
      const row = FIRST_LIST_ROW + current - first;
      finding.place = record?.place ?? finding.place;
      finding.listed = { selection, fields: columns.names };
      const mode =
        (await sumOf(columns.field, selection)) +
        (selection.kind === 'all' ? 'BROWSE' : counted(total, 'MATCH', 'MATCHES'));
      const words = search.kind === 'anywhere' ? wordsToFind(search.text) : [];
      stage.show(
        <>
          <BrowseView
            {...{ mode, rows, first, current, total, lines, words }}
            table={columns}
            narrowings={finding.narrowings}
            focused={!narrowing}
          />
          {narrowing && (
            <FilterLine
              row={24}
              column={1}
              width={80}
              name="Anywhere"
              field={filter.field}
              inserting={filter.inserting}
            />
          )}
        </>,
      );
      const action = await nextActionOrChange(narrowing ? 'narrow' : 'browse', {
        record,
        row,
        scrolls: true,
        hidden: finding.narrowings.length > 0 ? [] : ['widen'],
      });
      const follow = async () => {
        const now = record && (await call('record', record)).record;
        if (now && now.place !== finding.place)
          [finding.place, current] = [now.place, await call('rank', { selection, place: now.place })];
      };
      if (!action) {
        await follow();
        continue;
      }
      const { text } = filter;
      let id: string | undefined = action.id;

      if (action.kind === 'point' && (action.how === 'wheel' || action.how === 'bar')) {
        first = Math.max(
          0,
          Math.min(Math.max(first, total - lines), action.target + (action.how === 'wheel' ? first : 0)),
        );
        current = Math.max(first, Math.min(current, first + lines - 1));
        columns.scroll(action.cell);
        continue;
      }
      if (action.kind === 'point' && action.target >= 0) {
        const under = columns.inView.findLast(({ start }) => start <= action.cell - NUMBER_CELLS);
        if (under && action.how !== 'double') columns.goTo(under.field);
        if (action.how === 'heading') id = under && 'sort';
        else {
          current = action.target;
          if (!under || action.how === 'double')
            pushFront({
              kind: 'command',
              id: under && !openDatabase().readOnlyReason ? 'editCell' : 'choose',
            });
          continue;
        }
      } else if (narrowing && filter.apply(action)) {
        if (filter.text !== text)
          [current, search] = [0, filter.text.trim() ? { kind: 'anywhere', text: filter.text } : ALL_RECORDS];
        continue;
      }

      const next = moved(id, current, total, lines);
      const onColumn = COLUMN_ACTIONS[id ?? ''];
      if (record && id === 'choose') {
        if (text) finding.search = search;
        return 'record';
      }
      if (next !== current) {
        if (id === 'pageDown' || id === 'pageUp') first = Math.max(0, first + next - current);
        current = next;
      } else if (onColumn) {
        await attempt(async () => onColumn(columns, selection));
        if (id === 'sort' || id === 'values' || id === 'widen') current = 0;
      } else if (record && id === 'editCell')
        await attempt(() => editInPlace(columns, record, row)).then(follow);
      else if (record && id === 'modify')
        await attempt(() => modifyOnForm(record, columns.field)).then(follow);
      else if (id === 'beginning' || id === 'ending') current = id === 'ending' ? total - 1 : 0;
      else {
        const other = await attempt(() => recordAction(id, record));
        if (other === 'record' && id === 'search') return 'matches';
        if (other === 'record') current = await rankOfPlace();
        else if (other) return other;
      }
    }
  });
}
