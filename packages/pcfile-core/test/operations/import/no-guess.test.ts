import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { rowsOf } from '../../support.ts';
import { created } from '../support.ts';

const file = (values, from = 1) =>
  `Id,Value\n${values
    .split('|')
    .map((value, i) => `${from + i},"${value}"\n`)
    .join('')}`;
const column = (db, i = 1) =>
  rowsOf(db)
    .map((row) => row[i].trim())
    .join('|');
const TEN = '1|2|3|4|5|6|7|8|9|10';

test.each([
  '2-|1|3|4-',
  '2-|1.5|3',
  '(1)|2|3',
  '(1.1)|(1.2)',
  '+44|+1|+49',
  '48213|31E42|77120',
  '2.1|2.2|2.10',
  '3.8|3.9|3.10',
  '007|7',
  '1+|1|2',
  `${TEN}|1,2`,
  `${TEN}|1.2|1.2.3`,
  '6, 2, 3|11, 7, 3|1, 4, 12',
  '10, 11, 12|11, 12, 13',
  '1-2|3-4',
  '3/4|1/2',
  '1.2.3|10.11.2',
  'SEPT2|MAR1',
  'DEC1-10|MAR2-11',
  '+4930123456|+4940123456',
  '12345678901234567890|12345678901234567891',
  'yes|no|nein',
  'N|S',
  'x|x',
])('%s stays text', async (values) => {
  const { db, report } = await created(file(values));
  expect([report.fields[1].title, column(db)]).toEqual(['text', values]);
});

test.each([
  ['(12.50)|3.00', 'number, 2 decimals', '-12.50|3.00'],
  ['12.50-|3.00', 'number, 2 decimals', '-12.50|3.00'],
  ['(500)|1,200,000', 'number', '-500|1200000'],
  ['(1.5)|2.3', 'number', '-1.5|2.3'],
  ['+3|-2', 'number', '3|-2'],
  ['1e5|2.5e-3', 'number', '100000|0.0025'],
  ['99999|1e+05', 'number', '99999|100000'],
  ['12.5|12.50|3.05', 'number', '12.5|12.50|3.05'],
  ['12.50|3.5|7', 'number', '12.50|3.5|7'],
  ['0,5|12,5', 'number', '0.5|12.5'],
  ['25. 3. 2024|1. 4. 2024', 'date YYYY-MM-DD', '2024-03-25|2024-04-01'],
])('%s is %s', async (values, title, stored) => {
  const { db, report } = await created(file(values));
  expect([report.fields[1].title, column(db)]).toEqual([title, stored]);
});

async function added(first, next) {
  const { open, put, path } = await created(file(first));
  const db = await open();
  put('next.csv', Buffer.from(file(next, 100)));
  const report = await core.importFile(db, path('next.csv'));
  return [column(db).slice(first.length + 1), report.badValues?.length ?? 0];
}

test.each([
  ['1|2000', '(3)|31E42|+44|4', '(3)|31E42|+44|4', 3],
  ['1|2', '2-|3', '2-|3', 1],
  ['1|2000', '(3.50)|2.00-', '-3.50|-2.00', 0],
  ['1.00|2.50', '(3)|2-', '-3.00|-2.00', 0],
  ['500|7', '1e3|2.5', '1000|2.5', 0],
  ['25.12.2020', '6, 2, 3|1.2.3|1.2.21', '6, 2, 3|1.2.3|01.02.2021', 2],
])('a field of %s takes %s as %s', async (first, next, stored, listed) => {
  expect(await added(first, next)).toEqual([stored, listed]);
});

test.each(['ja|nein', 'SI|NO', 'sí|no', 'TRUE|FALSE', 'true|false', 'y|n', 'x|'])(
  '%s keeps its spelling',
  async (values) => {
    const { db, report } = await created(file(values));
    expect([report.fields[1].type.kind, column(db)]).toEqual(['yesno', values]);
    expect(await added(values, 'Yes|0')).toEqual([values, 0]);
  },
);

test('a field is as long as the longest value that it stores', async () => {
  const { db } = await created(file('01e20'), { columns: [null, { kind: 'number' }] });
  expect(column(db)).toBe(`1${'0'.repeat(20)}`);
  await expect(created(file('long'), { columns: [null, { length: 2 }] })).rejects.toThrow(/holds 2/);
});

test.each([
  ['A,B\n61.4,"5,239"\n', '5239'],
  ['A,B\n47.6%,"5,239"\n', '5239'],
  ['A;B\n61,4;5,239\n', '5.239'],
  ['A;B\n61,4;5.239\n', '5239'],
])('another column settles the mark of %j', async (content, stored) => {
  expect(column((await created(content)).db)).toBe(stored);
});

test.each(['A;B;C\n61.4;5,239;2,5\n', 'A;B\n2.1;5,239\n2.10;1,100\n'])(
  '%j settles nothing',
  async (content) => {
    await expect(created(content)).rejects.toThrow(/"5,239" could have/);
  },
);

test('one answer settles the mark of every column', async () => {
  const { db } = await created('A;B\n1,250;5,239\n', { answers: { A: '.' } });
  expect([column(db, 0), column(db)]).toEqual(['1250', '5239']);
});
