import { counted, grouped, type ImportOptions, type TriedImport } from 'pcfile-core/pure';
import { clipped, moved } from '../../grid/cells.ts';
import { List } from '../../grid/List.tsx';
import { Lines } from '../../grid/Text.tsx';
import { boxFor, Window } from '../../grid/Window.tsx';
import { nextAction } from '../../input/next-action.ts';
import { dropAside, TypeAheadGuard } from '../../input/type-ahead.ts';
import { withWindow } from '../../state/layers.ts';
import { shownSize } from '../../state/size.ts';
import { withRows } from './row-choices.ts';
import { columnWidths, inColumns, rowStart, withReason } from './row-lines.ts';

const MOST_LINES = 10;
const MOST_CELLS = 110;
/** The names above the list; a blank line, the reason and the outcome below it. */
const OTHER_LINES = 4;

/** Asks once about all the rows that may or may not be records. Undefined if the user goes back. */
export function askDoubtfulRows({ report, options }: TriedImport): Promise<ImportOptions | undefined> {
  const rows = report.rows.listed.filter(({ fate }) => fate === 'doubtful');
  const { doubtful } = report.rows;
  const { names = [] } = report;
  const height = Math.min(MOST_LINES, rows.length);
  const box = boxFor(Math.min(MOST_CELLS, shownSize().columns - 6), height + OTHER_LINES);
  const list = { ...box, row: box.row + 1, height };
  const title = doubtful === 1 ? 'Is this row a record?' : `Are these ${grouped(doubtful)} rows records?`;
  const widths = columnWidths([names, ...rows.map(({ cells }) => cells)]);
  const digits = Math.max(3, String(rows.at(-1)?.row).length);
  const hints = doubtful === 1 ? { keepAll: 'Keep it', setAllAside: 'Set it aside' } : undefined;
  // Every row starts as kept, so that going on without looking loses none.
  const aside = new Set<number>();
  const guard = new TypeAheadGuard(true);

  const answer = (): ImportOptions => {
    if (aside.size === 0) return { ...options, doubtfulRows: 'keep' };
    const keep = rows.map(({ row }) => row).filter((row) => !aside.has(row));
    return withRows(options, { keep, setAside: [...aside] });
  };
  const asking = withWindow(async (stage): Promise<ImportOptions | undefined> => {
    for (let current = 0; ; ) {
      const lines = rows.map(({ row, cells, reason }) => {
        const start = rowStart(row, digits, aside.has(row) ? 'set-aside' : undefined);
        return withReason(start + inColumns(cells, widths), reason, box.width);
      });
      const kept = aside.size === 0 ? doubtful : rows.length - aside.size;
      const outcome = `Enter keeps ${counted(kept, 'row')} [x]${aside.size > 0 ? `, and sets ${grouped(aside.size)} aside [ ]` : ''}. Space changes a mark.`;
      const footnote = rows.length > height ? ` ${current + 1} of ${grouped(rows.length)} ` : '';
      stage.show(
        <Window box={box} title={title} role="alertdialog" footnote={footnote}>
          <Lines
            row={box.row}
            column={box.column}
            lines={[clipped(`    ${'Row'.padStart(digits)}  ${inColumns(names, widths)}`, box.width)]}
            className="accent"
          />
          <List box={list} name={title} lines={lines} current={current} />
          <Lines
            row={list.row + height + 1}
            column={box.column}
            lines={[clipped(`Row ${rows[current]?.row} ${rows[current]?.reason}.`, box.width), outcome]}
          />
        </Window>,
      );
      const action = await nextAction('doubtfulRows', { guard, hints });
      const { id } = action;
      if (id === 'back') return undefined;
      if (id === 'accept') return answer();
      if (id === 'keepAll') return { ...options, doubtfulRows: 'keep' };
      if (id === 'setAllAside') return { ...options, doubtfulRows: 'set-aside' };
      const clicked = action.kind === 'point' && action.how === 'click';
      if (clicked) current = action.target;
      const row = rows[current]?.row;
      if (row && (clicked || id === 'toggle') && !aside.delete(row)) aside.add(row);
      current = moved(id, current, rows.length, height);
    }
  });
  // Outside a form, letters are commands, which nobody will want replayed.
  return asking.finally(() => guard.caught && dropAside());
}
