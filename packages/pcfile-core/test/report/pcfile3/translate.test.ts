import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { database, printed } from '../../support.ts';

const FIELDS = ['NAME:6', 'KIND:1', 'COST#:7'];
const ROWS = [
  ['Oak~Al', 'a', '$1,200'],
  ['/', '', ''],
  ['Birch', 'A', '-2.5'],
];

async function print(lines, options, more = {}) {
  const { db } = await database(FIELDS, ROWS, { 'X.RPT': `${lines.join('\r\n')}\r\n\x1a\0\0`, ...more });
  const format = core.readFormat(db, 'X', true);
  const text = (await printed(db, { format, options })).toString();
  return text.replace(/\d\d-\d\d-\d{4}/g, 'MM-DD-YYYY').split('\r\n');
}

test('a heading, places that count deleted records, numbers without their signs, and totals', async () => {
  expect(await print([':Trees', '*', 'na', ' 3'])).toEqual([
    '        Trees',
    'MM-DD-YYYY           Page 1',
    '',
    ' RCD. NAME   COST',
    '----- ------ -------',
    '    1 Al Oak    1200',
    '    3 Birch     -2.5',
    '',
    '                       TOTAL',
    '----------------------------',
    'COST                1,197.50',
    'Printed 2 of the 2 records.',
    '',
    '',
  ]);
});

test.each([
  [['(COST+1*2)X:8.1'], [' 2402.0', '    3.0-']],
  [['(COST/0)X:4.2'], ['.00', '.00']],
  [['(COST)X:4.0'], ['%1200', '  2-']],
  [
    ['KIND', '<', '"x"  ', '>2', 'KIND', '=3', 'KIND'],
    ['ax    a', '  a', 'Ax    A', '  A'],
  ],
])('%j', async (items, lines) => {
  expect((await print([':0H0T', ...items])).slice(0, -3)).toEqual(lines);
});

test('PC-FILE.PRO says when a page is full, and pages are not filled', async () => {
  const lines = await print([':0T1HTitle', 'NAME'], {}, { 'PC-FILE.PRO': '/LINES, 6,/PAGELEN, 66\r\n' });
  expect(lines.slice(4)).toEqual(['------', 'Al Oak', '', 'Birch', '', '', '']);
});

test('letter case parts the groups, and labels lose their padding', async () => {
  expect(
    (await print([':0H0T', 'NAME'], { subtotal: 'KIND' })).filter((line) => line.startsWith('..')),
  ).toEqual(['..Subtotals.. 1 records, KIND = a', '..Subtotals.. 1 records, KIND = A']);
  expect(await print([':Title', 'NAME', 'COST'], { labels: true })).toEqual([
    'Al Oak  1200',
    'Birch  -2.5',
    '',
    '',
  ]);
});

test('a number reaches the second of two fields with one name', async () => {
  const { db } = await database(['TEL:2', 'TEL:2'], [['11', '22']], { 'X.RPT': ':0H0T\r\n 2\r\n' });
  expect((await printed(db, { format: core.readFormat(db, 'X.RPT', true) })).toString()).toMatch(/^22\r/);
});

test('only formats that fit are listed, the others are refused by name, and an edit is saved as a .REP', async () => {
  const files = {
    'OURS.RPT': ':Ours\r\nNAME\r\nKIND\r\nGONE\r\nCOST\r\n',
    'OTHER.RPT': ':Other\r\nTITLE\r\nNAME\r\n',
    'PROSE.RPT': 'Quarterly figures, as sent to the board\r\nNothing was sold in March.\r\n',
    'BYTES.RPT': Buffer.from([1, 0, 2, 0, 3]),
  };
  const { db, text } = await database(FIELDS, ROWS, files);
  expect(core.listFormats(db, 'report')).toEqual([{ name: 'OURS.RPT', description: 'Ours' }]);
  expect(() => core.readFormat(db, 'OTHER', true)).toThrow('is for another database');
  expect(() => core.readFormat(db, 'PROSE', true)).toThrow('is not a PC-File III report format');
  expect(() => core.readFormat(db, 'BYTES', true)).toThrow('binary');
  const format = core.readFormat(db, 'OURS', true);
  expect(format.warnings).toEqual([expect.stringContaining('line 4: "GONE" is no field')]);
  expect([await core.saveFormat(db, format, false), text('OURS.RPT')]).toEqual([
    'OURS.REP',
    files['OURS.RPT'],
  ]);
  expect(await printed(db, { format: core.readFormat(db, 'OURS', true) })).toEqual(
    await printed(db, { format }),
  );
});
