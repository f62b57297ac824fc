import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { desk, exported, printed, rowsOf } from '../../support.ts';
import { hdbFiles, MEMBERS } from './sample.ts';

async function converted(rows, options, run) {
  const made = desk(hdbFiles(rows, options));
  made.disk.makeFolder(made.path('new'));
  const before = made.get('CLUB.DBF');
  const { report } = await core.importAsNew(made.path('new/T'), made.path('CLUB.HDB'), run, made.options);
  expect(made.get('CLUB.DBF')).toEqual(before);
  return { db: made.read('new/T'), notices: report.notices.join('\n') };
}

test('a new database keeps the screen, names, rules, dates, memos, number and order, and its reports print', async () => {
  const { db, notices } = await converted(MEMBERS, { rules: ['"1"*B', '(FEE*1)*M'] });
  expect(db.definition).toMatchObject({ description: 'Members', nextUnique: 42 });
  expect(db.fields.map(({ name, rule, row, column, window }) => [name, rule, row, column, window])).toEqual([
    ['MEMBERSNAME', ':AZaz  :', 4, 10, 8],
    ['BORN', '', 5, 10, 8],
    ['FEE#', '"1"*A(FEE*1).2*M', 6, 10, 6],
    ['NOTES', '', 21, 10, 30],
  ]);
  expect(db.definition.picture.filter(Boolean)).toEqual([
    ' Club',
    ' Name',
    ' Born',
    ' Fee',
    ' Second page',
    ' Notes',
  ]);
  expect(rowsOf(db)).toEqual([
    ['doe', '', ' 10.00', ''],
    ['Roe', '12/31/99', '  2.50', 'One  line and more'],
  ]);
  expect(notices).toMatch(/Skipped 1 record.*"1"\*B now applies.*moved: NOTES.*copied with it: LIST.REP/s);
  expect((await printed(db, { format: core.readFormat(db, 'LIST', true) })).toString()).toBe(
    'doe 10.00\r\nRoe  2.50\r\n',
  );
});

test('a date that two digits cannot hold keeps its century', async () => {
  const { db, notices } = await converted([['Old', '19050607']]);
  expect([rowsOf(db)[0][1], db.fields[1].window, notices]).toEqual([
    '06/07/1905',
    10,
    expect.stringContaining('century'),
  ]);
});

test.each([
  [{ index: 'IN' }, 'Roe doe'],
  [{ index: 'ID' }, 'Roe doe'],
  [{ index: 'IUMINE', ndx: 'DESCEND(TOSTR(FEE))+UPPER(MEMBERSNAM)' }, 'doe Roe'],
  [{ index: 'IUMINE', ndx: 'TOSTR(FEE)' }, 'Roe doe'],
  [{ index: 'IUMISSING' }, 'doe Roe'],
])('%j gives the order %s', async (options, names) => {
  expect(
    rowsOf((await converted(MEMBERS, options)).db)
      .map(([name]) => name)
      .join(' '),
  ).toBe(names);
});

test('a calculation that cannot be worked out here is named', async () => {
  const { db, notices } = await converted(MEMBERS, { rules: ['(@*,PRICE)'] });
  expect([db.fields[2].rule, notices]).toEqual(['', expect.stringContaining('FEE keeps its values')]);
});

test('a long memo becomes a superfield; a longer one becomes a note, and is exported whole', async () => {
  expect((await converted([['A', '', '', 'x'.repeat(600)]])).db.fields[3]).toMatchObject({
    length: 760,
    window: 760,
  });
  const rows = [['/A', '19050607', '1.00', 'x'.repeat(4_999)]];
  const { db } = await converted([['A', ...rows[0].slice(1)]]);
  expect(String(await exported(db))).toContain(rows[0][3]);
  const { path, options } = desk(hdbFiles(rows));
  expect((await exported(await core.hdbRecords(path('CLUB.HDB'), options))).toString()).toBe(
    `MEMBERSNAME,BORN,FEE,NOTES\r\n/A,1905-06-07,1.00,${'x'.repeat(4_999)}\r\n`,
  );
});

test('it is listed and summarised as a database, and no export replaces its files', async () => {
  const { path, options, disk } = desk(hdbFiles(MEMBERS));
  expect(core.listFolder(path(''), disk)[0]).toMatchObject({ kind: 'database', name: 'CLUB.HDB' });
  expect(core.summarize(path('CLUB.HDB'), options)).toEqual({ description: 'Members', count: 2 });
  const records = await core.hdbRecords(path('CLUB.HDB'), options);
  await expect(core.exportFile(records, path('CLUB.DBF'))).rejects.toThrow("a database's own file");
});

test.each([
  [(files) => ({ ...files, 'CLUB.DBF': undefined }), 'CLUB.DBF, which is not beside it'],
  [(files) => ({ ...files, 'CLUB.HDB': files['CLUB.HDB'].subarray(0, 120) }), 'cut short'],
  [
    (files) => ({ ...files, 'CLUB.HDB': files['CLUB.HDB'].toString().replace('L6', 'L7') }),
    'not those of CLUB.DBF',
  ],
  [(files) => ({ ...files, 'CLUB.HDB': 'hello' }), 'not the header of a PC-File 5 database'],
])('damage is named: %#', (damaged, why) => {
  const { path, options } = desk(damaged(hdbFiles(MEMBERS)));
  expect(core.summarize(path('CLUB.HDB'), options).problem).toContain(why);
});

test('decimals and logicals become types', async () => {
  expect(core.typeOf((await converted(MEMBERS)).db.fields[2])).toEqual({ kind: 'number', decimals: 2 });
  const { db } = await converted(
    [
      ['Roe', '', 'Y'],
      ['Zed', '', 'N'],
    ],
    { feeType: 'L' },
  );
  expect([core.typeOf(db.fields[2]), rowsOf(db).map((row) => row[2])]).toEqual([
    { kind: 'yesno', form: 'Y/N' },
    ['Y', 'N'],
  ]);
});

test('a date of birth that is stored with two digits keeps its year', async () => {
  const { db } = await converted([['Old', '19350304']]);
  expect(rowsOf(db)[0][1]).toBe('03/04/35');
  expect(db.fields[1].dataType.pivot).toBe(new Date().getFullYear());
});
