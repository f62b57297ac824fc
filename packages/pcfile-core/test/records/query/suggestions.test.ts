import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { database, filesFor } from '../../support.ts';

test('a field offers its choices, else the keys of its lookup, else the values in use', async () => {
  const parts = Object.entries(
    filesFor(
      ['CODE:3', 'WHAT:5'],
      [
        ['B10', 'bolt'],
        ['B9', 'nut'],
      ],
    ),
  );
  const { db } = await database(
    ['SIZE:1', 'PART:3', 'WHAT:5 (@PART,PARTS,CODE,WHAT)', 'TOWN:5'],
    [['x', 'B9', '', 'York'], ['/', '', '', 'Gone'], ['x', '', '', 'bath'], ['x', '', '', 'York'], ['x']],
    {
      ...Object.fromEntries(parts.map(([name, bytes]) => [name.replace('T.', 'PARTS.'), bytes])),
      'T.pcfile': '{"version":2,"checks":{"SIZE":{"choices":["S","M"]}}}',
    },
  );
  expect(await Promise.all([0, 1, 3].map((i) => core.suggestionsFor(db, db.fields[i])))).toEqual([
    { source: 'choices', items: [{ value: 'S' }, { value: 'M' }] },
    {
      source: 'lookup',
      items: [
        { value: 'B9', answer: 'nut' },
        { value: 'B10', answer: 'bolt' },
      ],
    },
    { source: 'used', items: [{ value: 'bath' }, { value: 'York' }] },
  ]);
});
