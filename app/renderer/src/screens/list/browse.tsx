import type { ShownRecord } from '@pcfile/main/contract';
import { grouped, recordsOfView, SCREEN_COLUMNS, wordsToFind } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { CONTEXTS } from '../../commands/table.ts';
import { attempt, tell } from '../../dialogs/attempt.ts';
import { FilterLine } from '../../dialogs/pick.tsx';
import { Filter } from '../../input/filter.ts';
import { nextActionOrChange } from '../../input/next-action.ts';
import { isIdle, keyMode, pushFront } from '../../input/queue.ts';
import { guardRefusal } from '../../input/type-ahead.ts';
import { withScreen } from '../../state/layers.ts';
import { refuse, say } from '../../state/messages.ts';
import { keyOf, nothingFound, openDatabase, screen, setFinding, setScreen } from '../../state/store.ts';
import { globalChange, previewAndApply } from '../find/global-change.ts';
import { NoRecord } from '../find/no-record.ts';
import { foundRecord, recordAction, type Shown } from '../find/record-actions.ts';
import { wholeOrAll } from '../find/whole-matches.ts';
import { exportRecords } from '../interchange/export.ts';
import { printList } from '../print/output.ts';
import { modifyRecord } from '../record/entry.ts';
import { addFilter } from './add-filter.ts';
import { changedMeanwhile } from './aim.ts';
import { copyCells, editCell, markRows, pasteCells } from './cells.ts';
import { changeView, currentSelection } from './current-view.ts';
import { EdgeWatch } from './edge.ts';
import { narrowToValue, sortByColumn, widen } from './filters.ts';
import { FIRST_LIST_ROW, listView, viewLines } from './ListView.tsx';
import { chooseColumns, hideColumn, layoutMenu, moveColumn } from './layout.ts';
import { ListState } from './list-state.ts';
import { viewsMenu } from './named-views.ts';
import { pointed, stretched } from './pointing.ts';
import { columnTotals, modeOf } from './summary.ts';

const editKey = () => keyOf(CONTEXTS.browse.commands.editCell);

const step = (by: number) => (list: ListState) => list.chooseColumn(list.columns.current + by);

/** The commands that do something to the highlighted record or cell. So do typing and pasting. */
const AIMED = ['editCell', 'modify', 'delete', 'mark', 'copyCells', 'choose', 'past', 'label'];
/** The commands by which the person may take the highlighted record out of the list themselves. */
const REARRANGING = ['delete', 'undo', 'redo', 'global', 'views', 'past', 'add'];

const ACTIONS: Record<string, ((list: ListState) => unknown) | undefined> = {
  ...{ left: step(-1), previousColumn: step(-1), right: step(1), nextColumn: step(1) },
  ...{ widen, editCell, sort: sortByColumn, values: narrowToValue, filter: addFilter, copyCells },
  ...{ hide: hideColumn, columns: chooseColumns, layout: layoutMenu },
  moveLeft: (list) => moveColumn(list, -1),
  moveRight: (list) => moveColumn(list, 1),
  mark: (list) => (list.record || list.anchor ? markRows(list) : list.toggleFold()),
  views: async (list) => (await viewsMenu(true)) && list.startOver(),
  beginning: (list) => list.move('first'),
  ending: (list) => list.move('last'),
  async modify(list) {
    const { record, column } = list;
    if (!record) return;
    await list.holdRow();
    const start = keyMode().set === 'classic' || !column.own ? undefined : { field: column.number };
    list.keepSaved(await modifyRecord(record, undefined, start));
  },
  async print({ shown }) {
    const selection = await wholeOrAll(currentSelection());
    if (selection) await printList({ fields: shown.map(({ field }) => field), selection });
  },
  export: () => exportRecords(),
  global: () => globalChange(),
};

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
  list.cursor.release();
  await loaded(list, typing);
  if (record && list.record?.id !== record.id)
    say(`${screen().message?.text ?? ''} Record ${grouped(record.place)} is not shown in this view.`.trim());
}

/** The current view, a record to a line. With `typing`, it narrows to the records that hold what is typed. */
export async function browse(typing: boolean): Promise<Shown> {
  const list = new ListState(typing || screen().finding.place === 0 ? undefined : await foundRecord());
  // A record that is there, but not in this view, was not taken away by anyone.
  if (!list.cursor.held || (await call('record', list.cursor.held)).record) list.cursor.release();
  const noRecord = new NoRecord();
  const filter = new Filter();
  const totalOf = columnTotals();
  const edge = new EdgeWatch();
  return withScreen(async (stage) => {
    const draw = async () => {
      await loaded(list, typing);
      const { record, size } = list;
      const { view } = screen();
      if (record) setFinding({ place: record.place, record });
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
    };
    // While words are being searched for, typing is not aimed at a record, until a cell is asked for.
    let aimedAtNothing = false;
    for (;;) {
      await draw();
      list.drawn(!isIdle());
      const { lines } = list;
      const { view, marked } = screen();
      aimedAtNothing &&= list.loss !== undefined;
      const waits = noRecord.hasKeyboard(!typing || aimedAtNothing ? list.loss : undefined);
      if (list.loss && !waits) say(list.loss, true);
      const place = {
        record: list.record,
        row: FIRST_LIST_ROW + lines.current - lines.first,
        scrolls: true,
        hidden: view.filters.length + marked.length > 0 ? [] : ['widen'],
      };
      const action = await (waits
        ? noRecord.nextAction(list.loss, place)
        : nextActionOrChange(typing ? 'narrow' : 'browse', place));
      if (!action) continue;
      const { text } = filter;
      if (
        typing &&
        !waits &&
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
      if (action.kind === 'text' || action.kind === 'paste' || AIMED.includes(id ?? '')) {
        // The row under a click must be read, and others' changes must be known, before anything is done with it.
        if ((await changedMeanwhile()) || action.kind === 'point') await draw();
        if (list.loss || (waits && action.kind === 'point')) {
          aimedAtNothing = true;
          if (action.kind === 'text' || action.kind === 'paste') pushFront(action);
          else if (id === 'editCell' && action.kind === 'command') pushFront({ kind: 'key', key: editKey() });
          continue;
        }
      }
      const [{ record }, before] = [list, openDatabase()];
      const listAction = ACTIONS[id ?? ''];
      const runsOver = edge.runsOver(list, action);
      const typesOver = action.kind === 'text' && keyMode().set === 'standard';
      if (id === 'editCell' || (typesOver && !runsOver)) edge.edited(list);
      if (action.kind === 'paste' && action.text === '') refuse('The clipboard holds no text.');
      else if (action.kind === 'paste') await attempt(() => pasteCells(list, action.text));
      else if (typesOver && runsOver) {
        refuse(`The list ends here, so that was not typed. ${editKey()} edits this cell again.`);
        guardRefusal();
        pushFront(action);
      } else if (typesOver) await attempt(() => editCell(list, () => pushFront(action)));
      else if (id === 'choose' && list.record) {
        const search = view.filters.find(({ kind }) => kind === 'anywhere');
        setFinding({
          place: list.record.place,
          record,
          ...(text && search?.kind === 'anywhere' && { search }),
        });
        return 'listed';
      } else if (id === 'choose') list.toggleFold();
      else if (id === 'back' && list.anchor) list.anchor = undefined;
      else if (id === 'delete' && list.anchor) await attempt(() => pasteCells(list, ''));
      else if (id === 'delete' && marked.length > 0)
        await attempt(() => previewAndApply(recordsOfView(view, marked), { kind: 'delete' }));
      else if (listAction) await attempt(async () => listAction(list));
      else if (!list.move(id)) {
        const next = await attempt(() => recordAction(id, record));
        if (next === 'record' && id === 'search') return 'matches';
        if (next && next !== 'record') return next;
        if (next) await goToRecord(list, await foundRecord(), typing);
      }
      if (REARRANGING.includes(id ?? '') && openDatabase() !== before && !screen().message?.alert)
        list.cursor.release();
      if (!stretches && id !== 'copyCells') list.anchor = undefined;
    }
  });
}
