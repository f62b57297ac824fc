import {
  counted,
  describeAccount,
  describeLeftOut,
  describeProblems,
  describeUpdate,
  type ImportOptions,
  type ImportReport,
  labelFor,
  problemTotal,
  TYPES,
} from 'pcfile-core/pure';
import { wrapped } from '../../dialogs/reader.tsx';
import { clipped, clippedLeft } from '../../grid/cells.ts';
import { Heading } from '../../grid/Heading.tsx';
import { List } from '../../grid/List.tsx';
import { Lines, Text } from '../../grid/Text.tsx';
import type { Size } from '../../state/store.ts';
import { describeMode } from './import-mode.ts';
import { describeReading } from './import-options.ts';
import { RowsView, rowsBox } from './RowsView.tsx';
import type { RowPane } from './row-pane.ts';

/** The list of columns takes up to two thirds of the rows that are left, and the findings the rest. */
export function importLayout({ columns, rows }: Size, report?: ImportReport) {
  const [row, left] = [7, rows - 11];
  const height = Math.min(Math.round((left * 2) / 3), report?.mapping.length ?? left);
  return { list: { row, column: 1, width: columns, height }, findingLines: left - height - 1 };
}

/** The widths of a column's heading, field and type. Each takes a share of a wide window. */
function widthsIn({ columns }: Size): [number, number, number] {
  const more = Math.min(12, Math.floor((columns - 80) / 5));
  return [15 + more, 18 + more, 15 + more];
}

function columnLines({ mapping, names, fields, sample, stored = [] }: ImportReport, size: Size): string[] {
  const [headingCells, fieldCells, typeCells] = widthsIn(size);
  return mapping.map((index, column) => {
    const field = fields[index ?? -1];
    // A value that cannot be stored yet is shown as the file has it.
    const values = sample
      .map((cells, row) => (stored[row]?.[column] || cells[column])?.trim())
      .filter(Boolean);
    const type = field?.type?.kind === 'datetime' ? TYPES.datetime.name : (field?.title ?? '');
    return ` ${clipped(names?.[column] || `Column ${column + 1}`, headingCells)} → ${clipped(field ? `${labelFor(field)} (${field.length})` : '(left out)', fieldCells)} ${clipped(type, typeCells)} ${values.join(' · ')}`;
  });
}

export function ImportView({
  file,
  report,
  options,
  isNew,
  current,
  pane,
  size,
}: {
  file: string;
  report?: ImportReport;
  options: ImportOptions;
  isNew: boolean;
  current: number;
  /** Set while the rows are shown in place of the columns. */
  pane?: RowPane;
  size: Size;
}) {
  const { list, findingLines } = importLayout(size, report);
  const { row, height } = pane ? rowsBox(size) : list;
  const [headingCells, fieldCells, typeCells] = widthsIn(size);
  const below = row + height;
  const problems = report ? problemTotal(report) : 0;
  const ready = report?.update
    ? describeUpdate(report.update)
    : `${counted(report?.records ?? 0, 'record')} ready to ${options.replace ? 'replace the records here' : 'add'}`;
  const findings = report
    ? wrapped([
        ...describeProblems(report, findingLines),
        ...describeLeftOut(report.rows, report.namesRow, findingLines),
        ...report.notices,
        ...(report.badValues ?? []).slice(0, findingLines),
      ])
    : [];
  const shown =
    findings.length > findingLines
      ? [...findings.slice(0, findingLines - 1), '... P lists them all.']
      : findings;
  return (
    <>
      <Heading mode="IMPORT" />
      <Lines
        row={3}
        column={2}
        lines={[
          `File     ${clippedLeft(file, size.columns - 11)}`,
          `Read as  ${report ? describeReading(report) : '(not read; O changes the options)'}`,
          isNew ? '' : `To do    ${clipped(describeMode(options), size.columns - 11)}`,
        ]}
      />
      {report && pane && <RowsView pane={pane} report={report} size={size} />}
      {report && !pane && (
        <>
          <Text
            row={6}
            column={2}
            text={`${'Column'.padEnd(headingCells + 3)}${'Field (length)'.padEnd(fieldCells + 1)}${'Type'.padEnd(typeCells + 1)}Stored as`}
            className="accent"
          />
          {report.mapping.length > list.height && (
            <Text
              row={below}
              column={2}
              text={`↑↓ Column ${current + 1} of ${report.mapping.length}; ${report.mapping.length - list.height} more than fit here`}
              className="accent"
            />
          )}
          <List box={list} name="Columns" lines={columnLines(report, size)} current={current} />
          <Lines row={below + 3} column={2} lines={shown} />
        </>
      )}
      {report && (
        <>
          <Text
            row={below + 1}
            column={2}
            text={
              problems > 0
                ? `${counted(problems, 'problem')}. Nothing is written yet. F10 offers what can be done.`
                : `${ready}.`
            }
            className={problems > 0 ? 'alert' : 'data'}
          />
          <Text
            row={below + 2}
            column={2}
            text={clipped(
              `${describeAccount(report.rows, false)}${pane ? '' : ' Tab shows them.'}`,
              size.columns - 2,
            )}
            className={report.rows.setAside > 0 ? 'accent' : ''}
          />
        </>
      )}
    </>
  );
}
