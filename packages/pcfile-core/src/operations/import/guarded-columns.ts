import type { Table } from '../../formats/table/table.ts';
import type { Job } from '../../job.ts';
import { quoted } from '../../text.ts';
import type { Heading } from './heading.ts';

/** A reader has already taken the guard off what looks like a formula. */
const isGuarded = (cell = '') => /^$|^'(?!.*'$)|^[=+\-@]/.test(cell);

/** Takes off the `'` that keeps a spreadsheet from dropping zeros, where a whole column has it. */
export async function withoutGuards(
  table: Table,
  heading: Heading,
  sample: [string[], number][],
  job: Job,
): Promise<Table> {
  const records = sample.flatMap(([cells, row]) => (row > heading.row ? [cells] : []));
  let columns = Array.from({ length: heading.width }, (_, column) => column).filter(
    (column) =>
      records.every((cells) => isGuarded(cells[column])) &&
      records.some((cells) => /^'[\d(][\d\s.,:/()E-]*$/.test(cells[column] ?? '')),
  );
  if (columns.length === 0) return table;
  const narrow = (cells: string[], row: number) => {
    if (row > heading.row) columns = columns.filter((column) => isGuarded(cells[column]));
  };
  await table.read(narrow, job, () => columns.length === 0);
  for (const column of columns) {
    const name = heading.names?.[column];
    table.notices.add(
      `Took the ' off the front of each value of ${name ? quoted(name) : `column ${column + 1}`}.`,
    );
  }
  const guarded = new Set(columns);
  const bare = (cell: string, column: number) => (guarded.has(column) ? cell.replace(/^'/, '') : cell);
  return {
    ...table,
    read: (visit, reading, enough) =>
      table.read(
        (cells, row, facts) => visit(cells.map(bare), row, { ...facts, units: undefined }),
        reading,
        enough,
      ),
  };
}
