import { SCREEN_COLUMNS } from 'pcfile-core/pure';
import { moved } from '../../grid/cells.ts';
import { Heading } from '../../grid/Heading.tsx';
import { List } from '../../grid/List.tsx';
import { Text } from '../../grid/Text.tsx';
import { nextAction } from '../../input/next-action.ts';

const BOX = { row: 3, column: 1, width: SCREEN_COLUMNS, height: 20 };

interface Shown {
  mode: string;
  subject?: string;
  place?: number;
  lines: readonly string[];
  current: number;
  /** Stands in for no lines. */
  empty: string;
}

export function HistoryView({ lines, current, empty, ...heading }: Shown) {
  return (
    <>
      <Heading {...heading} />
      {lines.length === 0 && <Text row={BOX.row} column={1} text={empty} />}
      <List box={BOX} name="History" lines={lines} current={current} />
    </>
  );
}

/** Whether it is time to fetch the lines that follow. */
export const nearsEnd = (current: number, count: number) => current + 2 * BOX.height >= count;

/** The next command, and the line that it leaves highlighted. A double click chooses. */
export async function nextOnLines(
  name: 'recordHistory' | 'log' | 'logEntry',
  current: number,
  count: number,
) {
  const action = await nextAction(name);
  if (action.kind === 'point')
    return { id: action.how === 'double' ? ('choose' as const) : undefined, line: action.target };
  return { id: action.id, line: moved(action.id, current, count, BOX.height) };
}
