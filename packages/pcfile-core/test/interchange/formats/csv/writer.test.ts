import { expect, test } from 'vitest';
import { database, exported } from '../../../support.ts';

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
