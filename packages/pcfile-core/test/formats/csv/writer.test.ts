import { expect, test } from 'vitest';
import { database, exported } from '../../support.ts';

const FIELDS = ['NAME:12', 'LONG_NAME_1:6', 'LONG_NAME_2:3', 'AMT#:8'];

test('CSV has names first, quotes where needed, and guards formulas but not numbers', async () => {
  const rows = [['=1+1', '-12', 'a,b', '  -3.50'], ["'@x", 'é"', '-', ''], [], ['B~J', '+a']];
  const { db } = await database(FIELDS, rows);
  const lines = async (options) => (await exported(db, options)).toString().split('\r\n');
  expect(await lines()).toEqual([
    'NAME,LONG_NAME_1,LONG_NAME_2,AMT#',
    `'=1+1,-12,"a,b",-3.50`,
    `''@x,"é""",-,`,
    '"",,,',
    "B~J,'+a,,",
    '',
  ]);
  const selection = { kind: 'expression', text: '#=1|#=4' };
  expect(await lines({ raw: true, flip: true, delimiter: ';', fields: ['amt', 'name'], selection })).toEqual([
    'AMT#;NAME',
    '-3.50;=1+1',
    ';J B',
    '',
  ]);
});

test('decimal commas go into numbers, and nowhere else', async () => {
  const { db } = await database(
    ['VERSION:5', 'FEE#:8'],
    [
      ['1.2', '-1.250'],
      ['x', 'n.a.'],
    ],
  );
  const text = (await exported(db, { delimiter: ';', decimal: ',' })).toString();
  expect(text).toBe('VERSION;FEE#\r\n1.2;-1,250\r\nx;n.a.\r\n');
});
