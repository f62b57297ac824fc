import type { Disk } from '../../disk/disk.ts';
import { replaceFile, textOutput } from '../../disk/io.ts';
import { csvCell } from '../../formats/table/delimiters.ts';
import { guarded } from '../../formats/table/formula-guard.ts';
import type { Table } from '../../formats/table/table.ts';
import type { Job } from '../../job.ts';
import type { Heading } from './heading.ts';
import type { ImportProblem, ImportReport } from './report.ts';
import type { RowLedger } from './row-account.ts';
import { spanOf } from './row-spans.ts';

/** Later rows share one reason, so that a million of them take no room. */
const OWN_REASONS = 200;

/** Sets aside the rows that have problems. */
export class RejectedRows {
  size = 0;
  /** The columns in which a point stands between thousands. */
  commaColumns: readonly number[] = [];

  add(ledger: RowLedger, row: number, cells: string[], problems: readonly ImportProblem[]): void {
    const told = this.size++ < OWN_REASONS ? problems : [];
    const why = told.map(({ message }) => message.replace(/^Row \d+[,:] |\.$/g, '')).join('; ');
    ledger.add('set-aside', row, why ? `has a problem (${why})` : 'has a problem', cells);
  }
}

/** Every row that is set aside, as a file that can be mended and imported again, with the source's separator and decimal mark. */
export function writeRejects(
  disk: Disk,
  path: string,
  { everyRow: table, heading }: { everyRow: Table; heading: Heading },
  { rejected, report }: { rejected: RejectedRows; report: ImportReport },
  job: Job,
): Promise<void> {
  const { delimiter = ',' } = table;
  // Without the other rows or semicolons to show the mark, 1.250 would come back as 1.25.
  const ungrouped = new Set(delimiter === ';' ? [] : rejected.commaColumns);
  const spelled = (cell: string, column: number) => {
    const plain =
      ungrouped.has(column) && /^\D*\d{1,3}\.\d{3}\D*$/.test(cell) ? cell.replace(/\.(?=\d)/, '') : cell;
    return csvCell(guarded(plain), delimiter, heading.width === 1);
  };
  return replaceFile(disk, path, async (sink) => {
    const output = textOutput(sink);
    const line = (cells: string[]) => output.write(`${cells.map(spelled).join(delimiter)}\r\n`);
    output.write('\ufeff');
    if (heading.names) line(heading.names);
    await table.read(
      (cells, row) => spanOf(report.rows.spans, row)?.fate === 'set-aside' && line(cells),
      job,
    );
    output.end();
  });
}
