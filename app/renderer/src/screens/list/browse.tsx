import type { ShownRecord } from '@pcfile/main/contract';
import { ALL_RECORDS, counted, grouped, SCREEN_COLUMNS, wordsToFind } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { attempt, tell } from '../../dialogs/attempt.ts';
import { FilterLine } from '../../dialogs/pick.tsx';
import { Filter } from '../../input/filter.ts';
import { type Action, nextActionOrChange } from '../../input/next-action.ts';
import { keyMode, pushFront } from '../../input/queue.ts';
import { guardRefusal } from '../../input/type-ahead.ts';
import { withScreen } from '../../state/layers.ts';
import { refuse, say } from '../../state/messages.ts';
import { nothingFound, openDatabase, screen, setFinding, setScreen } from '../../state/store.ts';
import { globalChange, previewAndApply } from '../find/global-change.ts';
import { recordAction, type Shown } from '../find/record-actions.ts';
import { wholeOrAll } from '../find/whole-matches.ts';
import { exportRecords } from '../interchange/export.ts';
import { printList } from '../print/output.ts';
import { modifyRecord } from '../record/entry.ts';
import { addFilter } from './add-filter.ts';
import { copyCells, editCell, markRows, pasteCells } from './cells.ts';
import { changeView, currentSelection } from './current-view.ts';
import { EdgeWatch } from './edge.ts';
import { narrowToValue, sortByColumn, widen } from './filters.ts';
import { FIRST_LIST_ROW, listView, viewLines } from './ListView.tsx';
import { chooseColumns, hideColumn, layoutMenu, moveColumn } from './layout.ts';
import { ListState, NUMBER_CELLS, withUnit } from './list-state.ts';
import { viewsMenu } from './named-views.ts';

const step = (by: number) => (list: ListState) => list.columns.goTo(list.columns.current + by);

const ACTIONS: Record<string, ((list: ListState) => unknown) | undefined> = {
  ...{ left: step(-1), previousColumn: step(-1), right: step(1), nextColumn: step(1) },
  ...{ widen, editCell, sort: sortByColumn, values: narrowToValue, filter: addFilter, copyCells },
  ...{ hide: hideColumn, columns: chooseColumns, layout: layoutMenu },
  moveLeft: (list) => moveColumn(list, -1),
  moveRight: (list) => moveColumn(list, 1),
  mark: (list) => (list.record || list.anchor ? markRows(list) : list.lines.toggleFold()),
  views: async (list) => (await viewsMenu(true)) && list.startOver(),
  beginning: ({ lines }) => lines.goTo(0),
  ending: ({ lines }) => lines.goTo(lines.count),
  async modify(list) {
    const { record, column } = list;
    if (!record) return;
    await list.holdRow();
    const start = keyMode().set === 'classic' || !column.own ? undefined : { field: column.number };
    await modifyRecord(record, undefined, start);
  },
  async print({ shown }) {
    const selection = await wholeOrAll(currentSelection());
    if (selection) await printList({ fields: shown.map(({ field }) => field), selection });
  },
  export: () => exportRecords(),
  global: () => globalChange(),
};

/** The sum of the highlighted column, asked for only when that or the records have changed. */
function columnTotals() {
  let known = { key: '', database: undefined as unknown, text: '' };
  return async (list: ListState): Promise<string> => {
    if (!list.hasTotal(list.column)) return '';
    const { own, number, field } = list.column;
    const selection = currentSelection();
    const key = JSON.stringify([field, selection]);
    if (known.key !== key || known.database !== openDatabase()) {
      const { text, leftOut } = await call('columnTotal', { field: own ? number : field, selection });
      const without = leftOut > 0 ? ` without ${counted(leftOut, 'other value')}` : '';
      known = {
        key,
        database: openDatabase(),
        text: text && `Sum ${withUnit(list.column, text).replace(/\d+/, grouped)}${without}  `,
      };
    }
    return known.text;
  };
}

function modeOf({ total, matching }: ListState): string {
  if (screen().view.filters.length === 0) return 'BROWSE';
  return counted(matching, 'MATCH', 'MATCHES') + (total > matching ? `, ${total - matching} NO LONGER` : '');
}

/** Moves as the mouse asks, and gives the command that it stands for. */
function pointed(
  { lines, columns }: ListState,
  { how, target, cell }: Extract<Action, { kind: 'point' }>,
): string | undefined {
  if (how === 'wheel' || how === 'bar') {
    lines.scrollTo(target + (how === 'wheel' ? lines.first : 0));
    columns.scroll(cell);
    return undefined;
  }
  const under = columns.inView.findLast(({ start }) => start <= cell - NUMBER_CELLS);
  if (under && how !== 'double') columns.goTo(under.index);
  if (how === 'heading') return under && 'sort';
  lines.goTo(target);
  if (lines.lineAt(target)?.group) return how === 'click' ? 'choose' : undefined;
  if (under && how !== 'double') return undefined;
  return under && !openDatabase().readOnlyReason ? 'editCell' : 'choose';
}

/** Shift with a move stretches a block from where the highlight was. Gives the move. */
function stretched(list: ListState, id: string): string {
  const { lines, columns } = list;
  if (id === 'selectAll') {
    list.anchor = { line: lines.count - 1, column: list.shown.length - 1 };
    columns.goTo(0);
    return 'first';
  }
  list.anchor ??= { line: lines.current, column: columns.current };
  return id.slice('select'.length).toLowerCase();
}

/** A view whose field has gone must not lock the user out of the list. */
async function loaded(list: ListState, typing: boolean): Promise<void> {
  const load = () => list.load((width) => viewLines(typing, width).length);
  try {
    await load();
  } catch (error) {
    if (!(error instanceof Refusal && /^bad-(expression|value)$/.test(error.failure.code))) throw error;
    setScreen({ view: nothingFound().view, openedView: undefined });
    await tell(
      new Refusal({
        message: `The list shows all records, since its view no longer works. ${error.message}`,
      }),
    );
    await load();
  }
}

async function goToRecord(list: ListState, record: ShownRecord | undefined, typing: boolean): Promise<void> {
  list.follow(record);
  await loaded(list, typing);
  if (record && list.record?.id !== record.id)
    say(`${screen().message?.text ?? ''} Record ${grouped(record.place)} is not shown in this view.`.trim());
}

/** The current view, a record to a line. With `typing`, it narrows to the records that hold what is typed. */
export async function browse(typing: boolean): Promise<Shown> {
  const from = Math.max(0, screen().finding.place - 1);
  const recordAt = async (place: number) =>
    (await call('rows', { selection: ALL_RECORDS, from: place, count: 1 })).rows[0];
  const list = new ListState(typing || screen().finding.place === 0 ? undefined : await recordAt(from));
  const filter = new Filter();
  const totalOf = columnTotals();
  const edge = new EdgeWatch();
  return withScreen(async (stage) => {
    for (;;) {
      await loaded(list, typing);
      const { record, lines, size } = list;
      const { view, marked } = screen();
      if (record) setFinding({ place: record.place });
      const words = view.filters.flatMap((one) => (one.kind === 'anywhere' ? wordsToFind(one.text) : []));
      const mode = (await totalOf(list)) + modeOf(list);
      stage.show(
        <>
          {listView({ list, mode, words, typing })}
          {typing && (
            <FilterLine
              row={size.rows - 1}
              column={1}
              width={SCREEN_COLUMNS}
              name="Anywhere"
              field={filter.field}
              inserting={filter.inserting}
            />
          )}
        </>,
        size,
      );
      const action = await nextActionOrChange(typing ? 'narrow' : 'browse', {
        record,
        row: FIRST_LIST_ROW + lines.current - lines.first,
        scrolls: true,
        hidden: view.filters.length + marked.length > 0 ? [] : ['widen'],
      });
      if (!action) continue;
      const { text } = filter;
      if (
        typing &&
        !(action.kind === 'point' && (action.target >= 0 || action.how === 'wheel')) &&
        filter.apply(action)
      ) {
        if (filter.text === text) continue;
        const kept = view.filters.filter(({ kind }) => kind !== 'anywhere');
        changeView({
          filters: filter.text.trim() ? [{ kind: 'anywhere', text: filter.text }, ...kept] : kept,
        });
        list.toTop();
        continue;
      }
      let id: string | undefined = action.kind === 'point' ? pointed(list, action) : action.id;
      const stretches = id?.startsWith('select');
      if (id && stretches) id = stretched(list, id);
      // The row under a click must be read before anything is done with it.
      if (action.kind === 'point' && id) await loaded(list, typing);
      const listAction = ACTIONS[id ?? ''];
      const runsOver = edge.runsOver(list, action);
      const typesOver = action.kind === 'text' && keyMode().set === 'standard';
      if (id === 'editCell' || (typesOver && !runsOver)) edge.edited(list);
      if (action.kind === 'paste' && action.text === '') refuse('The clipboard holds no text.');
      else if (action.kind === 'paste') await attempt(() => pasteCells(list, action.text));
      else if (typesOver && runsOver) {
        refuse('The list ends here, so that was not typed. F2 edits this cell again.');
        guardRefusal();
        pushFront(action);
      } else if (typesOver) await attempt(() => editCell(list, () => pushFront(action)));
      else if (id === 'choose' && list.record) {
        const search = view.filters.find(({ kind }) => kind === 'anywhere');
        setFinding({ place: list.record.place, ...(text && search?.kind === 'anywhere' && { search }) });
        return 'listed';
      } else if (id === 'choose') lines.toggleFold();
      else if (id === 'back' && list.anchor) list.anchor = undefined;
      else if (id === 'delete' && list.anchor) await attempt(() => pasteCells(list, ''));
      else if (id === 'delete' && marked.length > 0)
        await attempt(() => previewAndApply(currentSelection(), { kind: 'delete' }));
      else if (listAction) await attempt(async () => listAction(list));
      else if (!lines.move(id)) {
        const next = await attempt(() => recordAction(id, record));
        if (next === 'record' && id === 'search') return 'matches';
        if (next && next !== 'record') return next;
        if (next) await goToRecord(list, await recordAt(screen().finding.place - 1), typing);
      }
      if (!stretches && id !== 'copyCells') list.anchor = undefined;
    }
  });
}
