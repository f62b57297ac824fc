import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { typeOf } from '../../src/types/field-type.ts';
import { database, exported } from '../support.ts';
import { imported, linesOf } from './support.ts';

const FIELDS = ['NAME:12', 'LONG_NAME_1:6', 'LONG_NAME_2:3', 'AMT#:8'];

describe.skipIf(spawnSync('soffice', ['--version']).status !== 0)('LibreOffice', () => {
  const folder = mkdtempSync(join(tmpdir(), 'pcfile-'));
  const rows = [
    ['Zoë, "Z"', 'x 1', 'a', '12.50'],
    ['=1+1', '00501', '', '-3.25'],
  ];
  const convert = (file, to, ...more) => {
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
    execFileSync(
      'soffice',
      [profile, '--headless', ...more, '--convert-to', to, '--outdir', join(folder, 'out'), file],
      { stdio: 'ignore' },
    );
    return readFileSync(join(folder, 'out', `t.${to.split(':')[0]}`));
  };
  const ours = async (format) => {
    writeFileSync(join(folder, `t.${format}`), await exported((await database(FIELDS, rows)).db, { format }));
    return join(folder, `t.${format}`);
  };
  const CSV = 'csv:Text - txt - csv (StarCalc):44,34,76';

  test.each([
    ['xlsx', [], '"Zoë, ""Z""",x 1,a,12.50\n=1+1,00501,,-3.25'],
    ['dbf', [], '"Zoë, ""Z""",x 1,a,12.50\n=1+1,00501,,-3.25'],
    ['csv', ['--infilter=CSV:44,34,76,1,2/2'], '"Zoë, ""Z""",x 1,a,12.5\n\'=1+1,00501,,-3.25'],
  ])('opens our %s with the right values', async (format, more, expected) => {
    const lines = convert(await ours(format), CSV, ...more)
      .toString()
      .trim()
      .split(/\r?\n/);
    expect(lines.slice(1).join('\n')).toBe(expected);
  });

  test.each(['xls', 'ods'])('dates, logicals and formulas in its %s come as their values', async (to) => {
    const long = 'Ž'.repeat(9_000);
    const text = `Day,Paid,Sum,Word,Note\n2021-03-04,TRUE,=1/4,=LOWER("AB"),${long}\n1999-12-31,FALSE,=1/0,x,y\n`;
    writeFileSync(join(folder, 't.csv'), text);
    const saved = convert(join(folder, 't.csv'), to, '--infilter=CSV:44,34,76,1,,1033,false,true');
    const { db, notices } = await linesOf(saved, {}, `in.${to}`);
    // Its XLS file does not hold the formula's text.
    expect(notices.includes('Column 4 has a formula whose result is 0')).toBe(to === 'xls');
    expect(db.fields.slice(0, 3).map((field) => typeOf(field).kind)).toEqual(['date', 'yesno', 'number']);
    expect((await exported(db, {})).toString().replace(long, 'whole').split('\r\n').slice(1, 3)).toEqual([
      `2021-03-04,TRUE,0.25,${to === 'xls' ? 0 : 'ab'},whole`,
      '1999-12-31,FALSE,#DIV/0!,x,y',
    ]);
  });

  test.each(['xlsx', 'xls', 'ods'])('days around 1900 in its %s come as it shows them', async (to) => {
    const days = ['1899-12-29', '1899-12-31', '1900-01-01', '1900-02-28', '1900-03-01'];
    writeFileSync(join(folder, 't.csv'), `Who,Born\n${days.map((day) => `Al,${day}\n`).join('')}`);
    const saved = convert(join(folder, 't.csv'), to, '--infilter=CSV:44,34,76,1,,1033,false,true');
    const { lines } = await linesOf(saved, {}, `in.${to}`);
    expect(lines.slice(1)).toEqual(days.map((day) => `Al|${day}`));
  });

  test.each(['xlsx', 'xls', 'ods', 'html', CSV, 'dbf', 'dif'])('we read what it saves as %s', async (to) => {
    const name = `in.${to.split(':')[0]}`;
    const result = await imported(FIELDS, convert(await ours('xlsx'), to), { byPosition: true }, name);
    const numeric = (row) => row.with(3, Number(row[3]));
    expect(result.rows.map(numeric)).toEqual(rows.map(numeric));
  });
});
