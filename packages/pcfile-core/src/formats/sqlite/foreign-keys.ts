import type { Database } from 'node-sqlite3-wasm';
import { counted, quoted } from '../../text.ts';
import type { LinkEnd } from '../table/writer.ts';
import { type SqlColumn, sqlName } from './columns.ts';
import { createTable, type SqlTable } from './table.ts';

interface Place {
  table: SqlTable;
  column: SqlColumn;
}

/** No table of ours has a control character in its name. */
const REBUILT = '\x01';

function repeatedKey(sql: Database, { table, column }: Place) {
  const key = sqlName(column.name);
  const query = `SELECT ${key} AS repeated FROM ${sqlName(table.name)} WHERE ${key} NOT NULL`;
  return sql.get(`${query} GROUP BY ${key} COLLATE NOCASE HAVING count(*) > 1`)?.repeated;
}

/** SQLite cannot add a constraint to a table that exists. */
function rebuild(sql: Database, { name, columns }: SqlTable, keys: Set<SqlColumn>, constraints: Set<string>) {
  const [own, rebuilt] = [sqlName(name), sqlName(REBUILT)];
  sql.exec(`${createTable(REBUILT, columns, keys, constraints)};
    INSERT INTO ${rebuilt} SELECT * FROM ${own} ORDER BY _rowid_;
    DROP TABLE ${own};
    ALTER TABLE ${rebuilt} RENAME TO ${own}`);
}

/** Makes a foreign key of each link that has both its ends in the file, and says why the others are none. */
export function addForeignKeys(sql: Database, tables: readonly SqlTable[]): string[] {
  const notices = new Set<string>();
  const keys = new Set<SqlColumn>();
  const constraints = new Map<SqlTable, Set<string>>();
  const constrain = ({ table, column }: Place, constraint: string) => {
    keys.add(column);
    constraints.set(table, (constraints.get(table) ?? new Set<string>()).add(constraint));
  };
  const placeOf = ({ origin, field }: LinkEnd): Place | undefined => {
    const table = tables.find((table) => table.origin === origin);
    const column = table?.columns.find((column) => column.field === field);
    return table && column && { table, column };
  };
  // A copy of a linked database names the same related one, which knows only the original. So its word comes first.
  const links = tables
    .flatMap(({ links = [], origin }) =>
      links.map((link) => ({ ...link, fromOne: link.one.origin === origin })),
    )
    .sort((a, b) => Number(a.fromOne) - Number(b.fromOne));
  const referring = new Set<SqlColumn>();
  for (const { one, many, fromOne } of links) {
    const [parent, child] = [placeOf(one), placeOf(many)];
    if (child && fromOne && referring.has(child.column)) continue;
    if (child) referring.add(child.column);
    const refused = `The link from ${one.name}.${one.field} to ${many.name}.${many.field} is no foreign key`;
    const repeated = parent && child && repeatedKey(sql, parent);
    if (!parent || !child)
      notices.add(`${refused}, since only one end is in the file. Export their folder to get both.`);
    else if (repeated !== undefined)
      notices.add(`${refused}, since ${quoted(String(repeated))} occurs twice.`);
    else {
      const [key, field] = [sqlName(parent.column.name), sqlName(child.column.name)];
      constrain(parent, `UNIQUE (${key})`);
      constrain(child, `FOREIGN KEY (${field}) REFERENCES ${sqlName(parent.table.name)} (${key})`);
    }
  }
  for (const [table, own] of constraints) rebuild(sql, table, keys, own);
  const orphans =
    'SELECT "table" AS child, parent, count(*) AS n FROM pragma_foreign_key_check GROUP BY 1, 2';
  for (const { child, parent, n } of sql.all(orphans))
    notices.add(`${child}: ${counted(Number(n), 'row')} with a key that SQLite does not find in ${parent}.`);
  return [...notices];
}
