import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { columnSum } from '../../../src/records/query/columns.ts';
import { database } from '../../support.ts';

const ROWS = [
  ['Müller', 'Mary', '0.10'],
  ['Smith', 'Mary', '  0.2'],
  ['Smith', 'John', '-5'],
  ['Smithson', '', 'n/a'],
];
const people = async () => (await database(['LAST:10', 'FIRST:8', 'DUE#:6'], ROWS)).db;

test('values are counted, the commonest first, with blanks', async () => {
  const db = await people();
  expect(await core.valueCounts(db, db.fields[1], db.slots, 2)).toEqual({
    distinct: 3,
    values: [
      { value: 'Mary', count: 2 },
      { value: 'John', count: 1 },
    ],
  });
});

test('a sum is exact, and is of the records given', async () => {
  const db = await people();
  const sumOf = (count) => columnSum(db, db.fields[2], db.slots.slice(0, count));
  expect([await sumOf(2), await sumOf(4), await sumOf(0)]).toEqual(['0.30', '-4.70', '0']);
});

test.each([
  [{ kind: 'anywhere', text: 'muller' }, [0]],
  [{ kind: 'anywhere', text: 'smith mary' }, [1]],
  [{ kind: 'anywhere', text: 'MARY  smi' }, [1]],
  [{ kind: 'narrowed', base: { kind: 'all' }, by: [{ field: 'LAST', value: 'Smith' }] }, [1, 2]],
  [{ kind: 'narrowed', base: { kind: 'anywhere', text: 'smith' }, by: [{ field: 'FIRST', value: '' }] }, [3]],
])('%j selects %j', async (selection, slots) => {
  expect([...(await core.selectSlots(await people(), selection))]).toEqual(slots);
});
