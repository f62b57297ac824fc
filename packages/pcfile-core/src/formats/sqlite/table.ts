import type { ExportSource } from '../table/writer.ts';
import { type SqlColumn, sqlName } from './columns.ts';

export interface SqlTable extends Pick<ExportSource, 'origin' | 'links'> {
  name: string;
  columns: SqlColumn[];
}

/** `keys` are the columns at either end of a link, where letter case does not count. */
export function createTable(
  name: string,
  columns: readonly SqlColumn[],
  keys: ReadonlySet<SqlColumn> = new Set(),
  constraints: Iterable<string> = [],
): string {
  const lines = columns.map(
    (column) => `${sqlName(column.name)} ${column.declared}${keys.has(column) ? ' COLLATE NOCASE' : ''}`,
  );
  return `CREATE TABLE ${sqlName(name)} (\n  ${[...lines, ...constraints].join(',\n  ')}\n)`;
}
