import type { Disk } from '../../disk/disk.ts';
import { replaceFile, textOutput } from '../../disk/io.ts';
import { csvCell } from '../../formats/table/delimiters.ts';
import { guarded } from '../../formats/table/formula-guard.ts';
import type { Table } from '../../formats/table/table.ts';
import type { Job } from '../../job.ts';
import type { Heading } from './heading.ts';
import type { ImportProblem } from './report.ts';

const TOLD_REASONS = 20;

/** The skipped rows, as one bit for each row of the file, with the reasons for the first few. */
export class RejectedRows {
  size = 0;
  readonly reasons: string[] = [];
  /** The columns in which a point stands between thousands. */
  commaColumns: readonly number[] = [];
  readonly #bits = new Map<number, number>();

  add(row: number, problems: readonly ImportProblem[]): void {
    const word = Math.floor(row / 30);
    this.#bits.set(word, (this.#bits.get(word) ?? 0) | (1 << (row % 30)));
    if (this.size++ < TOLD_REASONS) this.reasons.push(problems.map(({ message }) => message).join(' '));
  }

  has(row: number): boolean {
    return ((this.#bits.get(Math.floor(row / 30)) ?? 0) & (1 << (row % 30))) !== 0;
  }
}

/** The rejected rows as a file that can be mended and imported again, with the source's separator and decimal mark. */
export function writeRejects(
  disk: Disk,
  path: string,
  { table, heading }: { table: Table; heading: Heading },
  rejected: RejectedRows,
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
    await table.read((cells, row) => rejected.has(row) && line(cells), job);
    output.end();
  });
}
