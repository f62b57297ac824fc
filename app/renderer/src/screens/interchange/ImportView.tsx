import type { ImportReport } from 'pcfile-core/pure';
import { counted, describeProblems, problemTotal, TYPE_NAMES } from 'pcfile-core/pure';
import { wrapped } from '../../dialogs/reader.tsx';
import { clipped, clippedLeft } from '../../grid/cells.ts';
import { Heading } from '../../grid/Heading.tsx';
import { List } from '../../grid/List.tsx';
import { Lines, Text } from '../../grid/Text.tsx';
import { describeReading } from './import-options.ts';

export const COLUMNS = { row: 7, column: 1, width: 80, height: 9 };

const FINDING_LINES = 5;

function columnLines({ mapping, names, fields, sample, stored = [] }: ImportReport): string[] {
  return mapping.map((index, column) => {
    const field = fields[index ?? -1];
    // A value that cannot be stored yet is shown as the file has it.
    const values = sample
      .map((cells, row) => (stored[row]?.[column] || cells[column])?.trim())
      .filter(Boolean);
    const type = field?.type?.kind === 'datetime' ? TYPE_NAMES.datetime : (field?.title ?? '');
    return ` ${clipped(names?.[column] || `Column ${column + 1}`, 15)} → ${clipped(field ? `${field.name} (${field.length})` : '(left out)', 18)} ${clipped(type, 15)} ${values.join(' · ')}`;
  });
}

export function ImportView({
  file,
  report,
  replace,
  current,
}: {
  file: string;
  report?: ImportReport;
  replace?: boolean;
  current: number;
}) {
  const problems = report ? problemTotal(report) : 0;
  const ready = `${counted(report?.records ?? 0, 'record')} ready to ${replace ? 'replace the records here' : 'add'}`;
  const findings = report
    ? wrapped([
        ...describeProblems(report, FINDING_LINES),
        ...report.notes,
        ...(report.badValues ?? []).slice(0, FINDING_LINES),
      ])
    : [];
  const shown =
    findings.length > FINDING_LINES
      ? [...findings.slice(0, FINDING_LINES - 1), '... P lists them all.']
      : findings;
  return (
    <>
      <Heading mode="IMPORT" />
      <Lines
        row={3}
        column={2}
        lines={[
          `File     ${clippedLeft(file, 69)}`,
          `Read as  ${report ? describeReading(report) : '(not read; O changes the options)'}`,
        ]}
      />
      {report && (
        <>
          <Text
            row={6}
            column={2}
            text={`${'Column'.padEnd(18)}${'Field (length)'.padEnd(19)}${'Type'.padEnd(16)}Stored as`}
            className="accent"
          />
          {report.mapping.length > COLUMNS.height && (
            <Text
              row={16}
              column={2}
              text={`↑↓ Column ${current + 1} of ${report.mapping.length}; ${report.mapping.length - COLUMNS.height} more than fit here`}
              className="accent"
            />
          )}
          <List box={COLUMNS} name="Columns" lines={columnLines(report)} current={current} />
          <Text
            row={17}
            column={2}
            text={
              problems > 0
                ? `${counted(problems, 'problem')}. Nothing is written until they are settled.`
                : `${ready}.`
            }
            className={problems > 0 ? 'alert' : 'data'}
          />
          <Lines row={18} column={2} lines={shown} />
        </>
      )}
    </>
  );
}
