import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';
import { importAsNew, importFile } from '../../src/interchange/import/import.ts';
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

/** A workbook of one sheet. Cell style n has the nth of `formats`, counted from 1; `parts` adds or replaces files. */
export async function workbook({ rows, formats = [], properties = '', parts = {} }) {
  const relation = (id, type, target) =>
    `<Relationship Id="${id}" Type="http://x/${type}" Target="${target}"/>`;
  const escaped = (code) => code.replaceAll('"', '&quot;');
  const all = {
    '_rels/.rels': `<Relationships>${relation('w', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${relation('a', 'worksheet', 'a.xml')}${relation('b', 'worksheet', 'b.xml')}${relation('s', 'styles', 'styles.xml')}${relation('t', 'sharedStrings', 'sharedStrings.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook>${properties}<sheets><sheet name="One" r:id="a"/></sheets></workbook>`,
    'xl/styles.xml': `<styleSheet><numFmts>${formats.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${escaped(code)}"/>`).join('')}</numFmts><cellXfs><xf numFmtId="0"/>${formats.map((_, i) => `<xf numFmtId="${164 + i}"/>`).join('')}</cellXfs></styleSheet>`,
    'xl/a.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
    ...parts,
  };
  const zip = new ZipFile();
  for (const [path, content] of Object.entries(all))
    if (content !== undefined) zip.addBuffer(Buffer.from(content), path, { compressionLevel: 1 });
  zip.end();
  return buffer(zip.outputStream);
}

/** A new database's headings and records, a line each. */
export async function linesOf(content, options, name) {
  const { db, report } = await created(content, options, name);
  const lines = [db.fields.map(({ heading, name: own }) => heading ?? own), ...rowsOf(db)];
  return {
    lines: lines.map((cells) => cells.map((cell) => cell.trim()).join('|')),
    notes: report.notes.join(' '),
    db,
  };
}
