import { expect, test } from 'vitest';
import { club, clubFiles, valuesOf } from '../linked-support.ts';
import { database, printed } from '../support.ts';

const MEMBERS = [
  ['1', 'Ann', '30'],
  ['2', 'Bo', '15'],
];
const PAYMENTS = [
  ['1', '16.66', '02.01.2026'],
  ['2', '147.5', '31.12.2025'],
];

async function lines(db, kind, text) {
  const printout = await printed(db, { format: { name: 'X', kind, text } });
  return printout
    .toString()
    .split(/[\r\n\f]+/)
    .filter(Boolean);
}
const members = async () => (await club(clubFiles(MEMBERS, PAYMENTS))).db;

test.each([
  ['Owed: .<(DUES-SUM(PAID.AMOUNT))>', ['Owed: 13.34', 'Owed: -132.50']],
  ['.EACH PAID\nPaid: .<AMOUNT>\n.ENDEACH', ['Paid: 16.66', 'Paid: 147.50']],
  ['No. .<NO>, .<(DUES*2)>, .<(DUES/8)>', ['No. 1, 60, 3.75', 'No. 2, 30, 1.875']],
  ['By .<(MAX(PAID.ON)+1)>', ['By 03.01.2026', 'By 01.01.2026']],
])('a letter with %j', async (text, expected) => {
  expect(await lines(await members(), 'letter', text)).toEqual(expected);
});

test("a letter's amount has its column's cents, and a measurement stays as it is written", async () => {
  const rows = [
    [' 147.5', '   1.5'],
    [' 12.25', '0.3333'],
    ['', ''],
  ];
  const { db } = await database(['FEE#:6', 'RATIO#:6'], rows);
  expect(await lines(db, 'letter', 'x .<FEE>|.<RATIO>|')).toEqual([
    'x 147.50|1.5|',
    'x 12.25|0.3333|',
    'x ||',
  ]);
});

test("a report keeps the DOS program's seven decimals only where that program could print it", async () => {
  const text = '(DUES*2)\n" "\n(DUES-SUM(PAID.AMOUNT))\n" "\n(ROUND(DUES/7,2))\n/1';
  expect(await lines(await members(), 'report', text)).toEqual([
    '60.0000000 13.34 4.29',
    '30.0000000 -132.5 2.14',
  ]);
});

test.each([
  ['2.50*3', '7.50'],
  ['-(1.10+2.2)', '-3.30'],
  ['19.99*0.175', '3.49825'],
  ['10.00/4', '2.50'],
  ['10/4', '2.5'],
  ['10/3', '3.3333333'],
  ['0.000000001*2', '0.000000002'],
  ['ROUND(DUES/4, 2)+1', '8.50'],
  ['ROUND(2.50)*2', '6'],
  ['SUM(PAID.AMOUNT)+0.34', '17.00'],
])('the formula %s gives %s', async (formula, expected) => {
  expect(valuesOf(await members(), formula)[0]).toBe(expected);
});
