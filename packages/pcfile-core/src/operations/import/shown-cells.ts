// A workbook's cell has an exact value, and a way in which it is shown. The field decides which it gets.
import type { RowFacts, Table } from '../../formats/table/table.ts';
import type { Job } from '../../job.ts';
import { minutesFor } from '../../types/duration.ts';
import { type FieldType, traitsOf } from '../../types/field-type.ts';
import type { ColumnFacts } from './column-facts.ts';
import type { Heading } from './heading.ts';

const isText = (type: FieldType) => traitsOf(type).freeText;

/** Text takes what a cell shows, and a plain number takes 72% as 0.72. `types` has each column's, if it is read. */
export function cellsFor(types: readonly (FieldType | undefined)[]) {
  const takesShown = types.map((type) => type && isText(type));
  const takesBare = types.map((type) => type && traitsOf(type).plainNumber);
  return (cells: string[], facts?: RowFacts): string[] => {
    const formatted = facts?.formatted;
    if (!formatted?.length) return cells;
    return cells.map((cell, column) => {
      const own = formatted[column];
      if (own && takesShown[column]) return own.shown();
      if (own?.elapsed && types[column]?.kind === 'duration') return minutesFor(types[column].form, cell);
      return own && takesBare[column] && cell.endsWith('%') ? own.bare : cell;
    });
  };
}

/** Makes room for what the cells of text columns show. Only a sheet with formatted numbers in such a column is read again. */
export async function measureShown(
  table: Table,
  heading: Heading,
  columns: readonly ColumnFacts[],
  types: readonly { type: FieldType }[],
  job: Job,
): Promise<void> {
  const mixed = types.flatMap(({ type }, column) =>
    isText(type) && (table.lastFormattedRows?.[column] ?? 0) > heading.row ? column : [],
  );
  if (mixed.length === 0) return;
  await table.read((_, row, facts) => {
    for (const column of row > heading.row ? mixed : []) {
      const shown = facts?.formatted?.[column]?.shown();
      if (shown) columns[column]?.measure(shown);
    }
  }, job);
}
