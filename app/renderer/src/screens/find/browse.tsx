import { ALL_RECORDS, at, counted, type Selection } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { FilterLine } from '../../dialogs/pick.tsx';
import { moved, scrolledTo } from '../../grid/cells.ts';
import { Filter } from '../../input/filter.ts';
import { nextAction } from '../../input/next-action.ts';
import { withScreen } from '../../state/layers.ts';
import { say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { BROWSE_LINES, BrowseView } from './BrowseView.tsx';
import { recordAction, type View } from './record-actions.ts';
import { finding } from './searching.ts';

async function sortByColumn(column: number): Promise<void> {
  const { definition, sortedBy } = openDatabase();
  const { name } = at(definition.fields, column);
  const reversed = sortedBy === name;
  await call('sort', { keys: [reversed ? `${name}:desc` : name] });
  say(`Sorted by ${name}${reversed ? ', descending' : ''}. Ctrl+Z puts the old order back.`);
}

/** Records, one a line: all of them, a search's matches, or those that hold what is being typed. */
export function browse(view: 'all' | 'matches' | 'anywhere'): Promise<View> {
  const narrowing = view === 'anywhere';
  let selection: Selection = (view === 'matches' && finding.search) || ALL_RECORDS;
  const filter = new Filter();
  let column = 0;
  const rankOfPlace = async () =>
    selection.kind === 'all'
      ? Math.max(0, finding.place - 1)
      : call('rank', { selection, place: finding.place });
  return withScreen(async (stage) => {
    let current = narrowing ? 0 : await rankOfPlace();
    for (let first = view === 'all' ? current : 0; ; ) {
      // Only the page in view is read.
      const { rows, total, from } = await call('rows', {
        selection,
        from: scrolledTo(current, first, BROWSE_LINES),
        count: BROWSE_LINES,
      });
      [first, current] = [from, Math.max(0, Math.min(current, total - 1))];
      const record = rows[current - first];
      const { fields } = openDatabase().definition;
      finding.place = record?.place ?? finding.place;
      const mode = selection.kind === 'all' ? 'BROWSE' : counted(total, 'MATCH', 'MATCHES');
      stage.show(
        <>
          <BrowseView {...{ fields, mode, rows, first, current, column }} focused={!narrowing} />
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
      const action = await nextAction(narrowing ? 'narrow' : 'browse', { record, row: 3 + current - first });
      const { id } = action;
      const { text } = filter;
      const next =
        action.kind === 'point' && action.target >= 0
          ? action.target
          : moved(id, current, total, BROWSE_LINES);
      if (narrowing && filter.apply(action)) {
        if (filter.text === text) continue;
        current = 0;
        selection = filter.text ? { kind: 'anywhere', text: filter.text } : ALL_RECORDS;
      } else if (record && (id === 'choose' || (action.kind === 'point' && action.target === current))) {
        if (text) finding.search = selection;
        return 'record';
      } else if (next !== current) {
        if (id === 'pageDown' || id === 'pageUp') first = Math.max(0, first + next - current);
        current = next;
      } else if (id === 'left' || id === 'right' || id === 'previousColumn' || id === 'nextColumn')
        column = moved(id === 'left' || id === 'previousColumn' ? 'up' : 'down', column, fields.length, 1);
      else if (id === 'sort') await attempt(() => sortByColumn(column).then(() => (current = 0)));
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
