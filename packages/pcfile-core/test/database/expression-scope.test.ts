import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { database, filesFor, rowsOf } from '../support.ts';

test('a lookup looks only beside the database, and notices a change there', async () => {
  const { db, put } = await database([
    'KEY:4',
    'PRICE#:6 (@KEY,C:\\PCF\\PARTS,CODE,COST)',
    'TWICE#:5 (2*@KEY,parts,CODE,COST)',
  ]);
  const stock = (cost) => {
    const files = filesFor(
      ['CODE:4', 'COST#:5'],
      [
        ['AB1', '9'],
        ['ab', cost],
        ['AB', '7'],
      ],
    );
    for (const [name, bytes] of Object.entries(files)) put(name.replace('T.', 'PARTS.'), bytes);
  };
  stock('1.50');
  await core.addTyped(db, [['KEY', 'AB']]);
  stock('2.50');
  await core.addTyped(db, [['KEY', 'AB']]);
  await core.addTyped(db, [['KEY', 'A']]);
  expect(rowsOf(db)).toEqual([
    ['AB', '  1.50', '    3'],
    ['AB', '  2.50', '    5'],
    ['A', '', '    0'],
  ]);
});
