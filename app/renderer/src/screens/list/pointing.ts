import type { Action } from '../../input/next-action.ts';
import { openDatabase } from '../../state/store.ts';
import { type ListState, NUMBER_CELLS } from './list-state.ts';

/** Moves as the mouse asks, and gives the command that it stands for. */
export function pointed(
  list: ListState,
  { how, target, cell }: Extract<Action, { kind: 'point' }>,
): string | undefined {
  const { lines, columns } = list;
  if (how === 'wheel' || how === 'bar') {
    const scroll = () => lines.scrollTo(target + (how === 'wheel' ? lines.first : 0));
    // Looking around is not choosing.
    if (list.cursor.isLost) scroll();
    else list.moving(scroll);
    columns.scroll(cell);
    return undefined;
  }
  const under = columns.inView.findLast(({ start }) => start <= cell - NUMBER_CELLS);
  if (under && how !== 'double') list.chooseColumn(under.index);
  if (how === 'heading') return under && 'sort';
  lines.goTo(target);
  list.chooseLine();
  if (lines.lineAt(target)?.group) return how === 'click' ? 'choose' : undefined;
  if (under && how !== 'double') return undefined;
  return under && !openDatabase().readOnlyReason ? 'editCell' : 'choose';
}

/** Shift with a move stretches a block from where the highlight was. Gives the move. */
export function stretched(list: ListState, id: string): string {
  const { lines, columns } = list;
  if (id === 'selectAll') {
    list.anchor = { line: lines.count - 1, column: list.shown.length - 1 };
    columns.goTo(0);
    return 'first';
  }
  list.anchor ??= { line: lines.current, column: columns.current };
  return id.slice('select'.length).toLowerCase();
}
