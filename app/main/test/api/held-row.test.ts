import { expect, test } from 'vitest';
import { withRowHeld } from '../../src/api/held-row.ts';

const rows = (...groups) => ({
  slots: Uint32Array.from(groups.flat()),
  groups: groups.map((slots) => ({ value: '', count: slots.length })),
});

test.each([
  ['has left', rows([1, 3], [4]), { previous: 1, next: 3 }, rows([1, 2, 3], [4])],
  ['has moved to another group', rows([1, 3], [4, 2]), { previous: 1, next: 3 }, rows([1, 2, 3], [4])],
  ['has made a group', rows([2], [1, 3]), { previous: 1, next: 3 }, rows([1, 2, 3])],
  ['was the last', rows([1, 5]), { previous: 1 }, rows([1, 2, 5])],
  ['has lost its neighbours', rows([7]), { previous: 1, next: 3 }, rows([7, 2])],
  ['ends its group still', rows([1, 2], [3]), { previous: 1, next: 3 }, rows([1, 2], [3])],
])('a held row that %s', (_, found, beside, expected) => {
  expect(withRowHeld(found, { slot: 2, ...beside })).toEqual(expected);
});
