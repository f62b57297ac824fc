import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { typeOf } from '../../src/types/field-type.ts';
import { database, exported } from '../support.ts';
import { imported, linesOf } from './support.ts';

const FIELDS = ['NAME:12', 'LONG_NAME_1:6', 'LONG_NAME_2:3', 'AMT#:8'];

const CSV = 'csv:Text - txt - csv (StarCalc):44,34,76';
const DAYS = ['1899-12-29', '1899-12-31', '1900-01-01', '1900-02-28', '1900-03-01'];
const LONG = 'Ž'.repeat(9_000);
const TYPED = {
  'values.csv': `Day,Paid,Sum,Word,Note\n2021-03-04,TRUE,=1/4,=LOWER("AB"),${LONG}\n1999-12-31,FALSE,=1/0,x,y\n`,
  'days.csv': `Who,Born\n${DAYS.map((day) => `Al,${day}\n`).join('')}`,
};

describe.skipIf(spawnSync('soffice', ['--version']).status !== 0)('LibreOffice', () => {
  const rows = [
    ['Zoë, "Z"', 'x 1', 'a', '12.50'],
    ['=1+1', '00501', '', '-3.25'],
  ];
  let folder = '';
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'pcfile-'));
    const { db } = await database(FIELDS, rows);
    for (const format of ['xlsx', 'dbf', 'csv'])
      writeFileSync(join(folder, `our-${format}.${format}`), await exported(db, { format }));
    for (const [name, text] of Object.entries(TYPED)) writeFileSync(join(folder, name), text);
    return () => rmSync(folder, { recursive: true, force: true });
  });

  /** LibreOffice is slow to start, so one run converts all the files that are read and saved in one way. */
  const converter =
    (files, ...flags) =>
    (file, to) => {
      const out = join(folder, 'out', `${parse(file).name}.${to.split(':')[0]}`);
      const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
      const args = [profile, '--headless', ...flags, '--convert-to', to, '--outdir', 'out', ...files];
      if (!existsSync(out)) execFileSync('soffice', args, { cwd: folder, stdio: 'ignore' });
      return readFileSync(out);
    };
  const fromTables = converter(['our-xlsx.xlsx', 'our-dbf.dbf']);
  const fromCsv = converter(['our-csv.csv'], '--infilter=CSV:44,34,76,1,2/2');
  const fromTyped = converter(Object.keys(TYPED), '--infilter=CSV:44,34,76,1,,1033,false,true');

  test.each([
    ['xlsx', fromTables, '"Zoë, ""Z""",x 1,a,12.50\n=1+1,00501,,-3.25'],
    ['dbf', fromTables, '"Zoë, ""Z""",x 1,a,12.50\n=1+1,00501,,-3.25'],
    ['csv', fromCsv, '"Zoë, ""Z""",x 1,a,12.5\n\'=1+1,00501,,-3.25'],
  ])('opens our %s with the right values', async (format, convert, expected) => {
    const lines = convert(`our-${format}.${format}`, CSV).toString().trim().split(/\r?\n/);
    expect(lines.slice(1).join('\n')).toBe(expected);
  });

  test.each(['xls', 'ods'])('dates, logicals and formulas in its %s come as their values', async (to) => {
    const saved = fromTyped('values.csv', to);
    const { db, notices } = await linesOf(saved, {}, `in.${to}`);
    // Its XLS file does not hold the formula's text.
    expect(notices.includes('Column 4 has a formula whose result is 0')).toBe(to === 'xls');
    expect(db.fields.slice(0, 3).map((field) => typeOf(field).kind)).toEqual(['date', 'yesno', 'number']);
    expect((await exported(db, {})).toString().replace(LONG, 'whole').split('\r\n').slice(1, 3)).toEqual([
      `2021-03-04,TRUE,0.25,${to === 'xls' ? 0 : 'ab'},whole`,
      '1999-12-31,FALSE,#DIV/0!,x,y',
    ]);
  });

  test.each(['xlsx', 'xls', 'ods'])('days around 1900 in its %s come as it shows them', async (to) => {
    const saved = fromTyped('days.csv', to);
    const { lines } = await linesOf(saved, {}, `in.${to}`);
    expect(lines.slice(1)).toEqual(DAYS.map((day) => `Al|${day}`));
  });

  test.each(['xlsx', 'xls', 'ods', 'html', CSV, 'dbf', 'dif'])('we read what it saves as %s', async (to) => {
    const name = `in.${to.split(':')[0]}`;
    const result = await imported(FIELDS, fromTables('our-xlsx.xlsx', to), { byPosition: true }, name);
    const numeric = (row) => row.with(3, Number(row[3]));
    expect(result.rows.map(numeric)).toEqual(rows.map(numeric));
  });
});
