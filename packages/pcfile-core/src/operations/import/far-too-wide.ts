import { firstRows, type Table } from '../../formats/table/table.ts';
import type { Job } from '../../job.ts';
import { chosenColumns } from './column-mapping.ts';
import type { Heading } from './heading.ts';
import { onlyRecords, type RecordTable } from './only-records.ts';
import type { ImportOptions } from './options/table.ts';

/** Well over the fields that a database holds, and as many columns as a preview can be of use with. */
const PREVIEWED = { columns: 256, rows: 20 };

/**
 * A file whose first records fill far more columns than a new database holds is refused, whatever follows.
 * So only its top left corner is worked on. `beyond` has the wanted columns outside that.
 */
export async function cornerIfFarTooWide(
  everyRow: Table,
  heading: Heading,
  options: ImportOptions,
  job: Job,
): Promise<{ table: RecordTable; width: number; beyond: number[] } | undefined> {
  if (options.ignoreUnmatched || heading.width <= PREVIEWED.columns) return undefined;
  // Looking for totals would take a reading of the whole file.
  const table = onlyRecords(everyRow, heading, options, false);
  const sample = await firstRows(table, PREVIEWED.rows, job);
  const wanted = (chosenColumns(heading, options) ?? [...new Array(heading.width).keys()]).filter(
    (column) => !options.columns?.[column]?.leftOut,
  );
  const filled = wanted.filter((column) => sample.some(([cells]) => cells[column]?.trim()));
  const width = filled.sort((a, b) => a - b)[PREVIEWED.columns];
  if (width === undefined) return undefined;
  const lastRow = sample.at(-1)?.[1] ?? 0;
  const read: Table['read'] = (visit, reading) => {
    let reached = 0;
    const take: typeof visit = (cells, row, facts) => {
      reached = row;
      if (row <= lastRow) visit(cells, row, facts);
    };
    return table.read(take, reading, () => reached >= lastRow);
  };
  // A copy would not see the account that each reading leaves on the table.
  return {
    table: Object.create(table, { read: { value: read } }),
    width,
    beyond: wanted.filter((column) => column >= width),
  };
}
