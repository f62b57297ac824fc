import { importAsNew, importFile } from '../../src/operations/import/import.ts';
import { database, desk, rowsOf } from '../support.ts';

/** One small table, as fields, as rows and as a file. */
export const FIELDS = ['NAME:16', 'ZIP:6', 'SALES#:9'];

export const ROWS = [
  ['Jörg Müller', '00501', '1234.50'],
  ['Café, 12" "x"', 'MAR-12', '-3'],
  ['señor', '1E5', ''],
];

export const table = (d = ',', end = '\r\n') =>
  [
    `Name${d}zip${d}Sales`,
    `Jörg Müller${d}00501${d}1234.50`,
    `"Café, 12"" ""x"""${d}MAR-12${d}-3`,
    `señor${d}1E5${d}`,
    '',
  ].join(end);

/** The trimmed rows that a file gives when imported into these fields. */
export async function imported(fields, content, options = {}, name = 'in.csv') {
  const { db, put, path } = await database(fields);
  put(name, typeof content === 'string' ? Buffer.from(content) : content);
  const report = await importFile(db, path(name), options);
  const rows = rowsOf(db).map((row) => row.map((value, i) => (db.fields[i].numeric ? value.trim() : value)));
  return { rows, report, db };
}

export async function created(content, { beside, ...options } = {}, name = 'in.csv') {
  const made = desk({ ...beside, [name]: typeof content === 'string' ? Buffer.from(content) : content });
  const { report } = await importAsNew(made.path('T'), made.path(name), options, made.options);
  return { ...made, report, db: made.read() };
}

/** A new database's headings and records, a line each. */
export async function linesOf(content, options, name) {
  const { db, report } = await created(content, options, name);
  const lines = [db.fields.map(({ heading, name: own }) => heading ?? own), ...rowsOf(db)];
  return {
    lines: lines.map((cells) => cells.map((cell) => cell.trim()).join('|')),
    notices: report.notices.join(' '),
    rows: report.rows,
    db,
  };
}
