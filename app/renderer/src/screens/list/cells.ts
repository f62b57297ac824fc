import { addsUp, at, counted } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { pastedCells } from '../../editing/pasted-cells.ts';
import { putOnClipboard } from '../../input/clipboard.ts';
import { say } from '../../state/messages.ts';
import { openDatabase, readOnlyRefusal, screen, setScreen } from '../../state/store.ts';
import { previewAndApply } from '../find/global-change.ts';
import { modifyRecord } from '../record/entry.ts';
import { FIRST_LIST_ROW } from './ListView.tsx';
import { type ListState, NUMBER_CELLS, type ShownColumn } from './list-state.ts';

/** A narrow column gets this much room while it is edited. */
const EDITED_CELLS = 20;
const WIDEST_EDIT = 76;
const CHANGED = 'Someone else has just changed the records. Look at the list, and try again.';

function storedField({ own, title }: ShownColumn) {
  const message = readOnlyRefusal() ?? `${title} is worked out, and cannot be changed.`;
  if (!own || readOnlyRefusal()) throw new Refusal({ message });
  return own;
}

/** `begin` runs once it is sure that the cell can be edited. */
export async function editCell(list: ListState, begin?: () => void): Promise<void> {
  const { record, columns, lines, column } = list;
  if (!record) return;
  const own = storedField(column);
  columns.goTo(columns.current);
  const { start = 0, width = 0 } = columns.inView.find(({ index }) => index === columns.current) ?? {};
  const room = list.width - NUMBER_CELLS - 1;
  const cells = Math.min(own.length, Math.max(width, EDITED_CELLS), WIDEST_EDIT, room - 1);
  // Under a long heading, a number stands at the right.
  const indent = addsUp(own) ? Math.max(0, width - cells) : 0;
  const place = {
    row: FIRST_LIST_ROW + lines.current - lines.first,
    column: NUMBER_CELLS + 1 + Math.min(start + indent, room - cells),
  };
  await list.holdRow();
  begin?.();
  const where = { field: column.number, cell: { ...place, cells } };
  list.keepSaved(await modifyRecord(record, undefined, where));
}

async function idsOn({ lines, selection }: ListState, one: number, other: number): Promise<number[]> {
  const [database, runs] = [openDatabase(), lines.runsBetween(one, other)];
  const ids = await call('idsAt', { selection, runs });
  if (openDatabase() === database) return ids;
  throw new Refusal({ message: CHANGED });
}

/** The block, or else the highlighted cell. */
function block({ lines, columns, anchor = { line: lines.current, column: columns.current } }: ListState) {
  return {
    top: Math.min(anchor.line, lines.current),
    bottom: Math.max(anchor.line, lines.current),
    left: Math.min(anchor.column, columns.current),
    right: Math.max(anchor.column, columns.current),
  };
}

export async function copyCells(list: ListState): Promise<void> {
  const { top, bottom, left, right } = block(list);
  const runs = list.lines.runsBetween(top, bottom);
  const fields = list.shown.slice(left, right + 1).map(({ field }) => field);
  const database = openDatabase();
  const text = await call('cellsAsText', { selection: list.selection, runs, fields });
  if (openDatabase() !== database) throw new Refusal({ message: CHANGED });
  if (!putOnClipboard(text)) throw new Refusal({ message: 'The system did not take the copy. Try again.' });
  const records = runs.reduce((sum, { count }) => sum + count, 0);
  say(`Copied ${counted(records * fields.length, 'cell')}.`);
}

/** From the block's corner on. One value fills the whole block. */
export async function pasteCells(list: ListState, text: string): Promise<void> {
  const { top, bottom, left, right } = block(list);
  const pasted = pastedCells(text);
  const [first = []] = pasted;
  const fills = pasted.length === 1 && first.length === 1;
  // A group's heading may stand before each record.
  const reach = await idsOn(list, top, fills ? bottom : Math.min(list.lines.count, top + 2 * pasted.length));
  const rows = fills ? reach.map(() => new Array<string>(right - left + 1).fill(at(first, 0))) : pasted;
  const across = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
  const columns = list.shown.slice(left, left + across);
  const ids = reach.slice(0, rows.length);
  if (columns.length < across || ids.length < rows.length) {
    const room = `${counted(ids.length, 'row')} and ${counted(columns.length, 'column')}`;
    throw new Refusal({
      message: `That is ${rows.length} by ${across} cells, and from here there is room for ${room}. Nothing was pasted.`,
    });
  }
  if (!list.anchor && list.record && !list.cursor.sawInTurn(ids)) throw new Refusal({ message: CHANGED });
  const fields = columns.map((column) => storedField(column).name);
  const action = {
    kind: 'cells' as const,
    fields,
    rows: ids.map((id, i): [number, string[]] => [id, at(rows, i)]),
  };
  await list.holdRow();
  await previewAndApply({ kind: 'view', filters: [], order: [], only: ids }, action, ids.length > 1);
}

/** Marks the block's rows, or takes their marks off if they all have one. */
export async function markRows(list: ListState): Promise<void> {
  const { top, bottom } = block(list);
  const ids = await idsOn(list, top, bottom);
  const marked = new Set(screen().marked);
  const unmarks = ids.every((id) => marked.has(id));
  for (const id of ids) marked[unmarks ? 'delete' : 'add'](id);
  setScreen({ marked: [...marked] });
  if (!list.anchor) list.move('down');
}
