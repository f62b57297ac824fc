import { type ImportReport, labelFor, spanOf } from 'pcfile-core/pure';
import { clipped } from '../../grid/cells.ts';
import { List } from '../../grid/List.tsx';
import { Lines, Text } from '../../grid/Text.tsx';
import type { Box } from '../../grid/Window.tsx';
import type { Size } from '../../state/store.ts';
import { columnWidths, inColumns, rowStart, withReason } from './row-lines.ts';
import type { RowPane } from './row-pane.ts';

/** Below the list come the highlighted row's reason, what is ready, and the account. */
export const rowsBox = ({ columns, rows }: Size): Box => ({
  row: 8,
  column: 1,
  width: columns,
  height: rows - 14,
});

/** The file's rows, under the fields that they fill. */
export function RowsView({ pane, report, size }: { pane: RowPane; report: ImportReport; size: Size }) {
  const box = rowsBox(size);
  const { held, top, firstColumn } = pane;
  const { spans, total } = report.rows;
  const fields = report.mapping.slice(firstColumn).map((index) => report.fields[index ?? -1]);
  const names = fields.map((field) => (field ? labelFor(field) : '(left out)'));
  const types = fields.map((field) => (field ? `${field.title} (${field.length})` : ''));
  const rows = held.rows.map(({ row, cells }) => ({
    row,
    cells: cells.slice(firstColumn),
    span: spanOf(spans, row),
  }));
  // A lone cell runs on, so a title or a footnote widens no column.
  const sized = rows.map(({ cells }) => cells).filter((cells) => cells.filter(Boolean).length > 1);
  const widths = columnWidths([names, types, ...sized]);
  const digits = Math.max(3, String(rows.at(-1)?.row).length);
  const problemIn = (row?: number) => report.problems.find((one) => row && one.row === row)?.message;
  const inView = rows.slice(Math.max(0, top - held.from), top - held.from + box.height);
  const lines = inView.map(({ row, cells, span }) => {
    const line = ` ${rowStart(row, digits, span?.fate)}${inColumns(cells, widths)}`;
    const reason = span?.reason ?? (problemIn(row) && 'has a problem');
    return reason ? withReason(line, reason, box.width) : line;
  });
  const above = (start: string, cells: string[]) =>
    clipped(`${start.padStart(digits + 5)}  ${inColumns(cells, widths)}`, box.width);
  const span = spanOf(spans, pane.row ?? 0);
  const said = span
    ? `Row ${pane.row} ${span.reason}.`
    : (problemIn(pane.row) ?? `Row ${pane.row} is a record. Space sets it aside.`);
  return (
    <>
      <Lines
        row={box.row - 2}
        column={1}
        lines={[above('Row', names), above('', types)]}
        className="accent"
      />
      <List
        box={box}
        name="Rows"
        lines={lines}
        looks={inView.map(({ row, span }) => (span ? 'accent' : problemIn(row) ? 'alert' : ''))}
        current={pane.current}
        offset={top}
        total={total}
      />
      {pane.row && <Text row={box.row + box.height} column={2} text={clipped(said, box.width - 2)} />}
    </>
  );
}
