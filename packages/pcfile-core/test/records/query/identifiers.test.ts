import { expect, test } from 'vitest';
import { identifierFields } from '../../../src/records/query/identifiers.ts';
import { database } from '../../support.ts';

const link = { id: 'a', hasKey: false, field: 'N#', name: 'O', database: 'O.HDR', otherField: 'N#' };
const few = (i) => 7 * (i % 3);

test.each([
  ['a link key', true, few, { links: [link] }],
  ['a field with No repeats', true, (i) => i * i, { checks: { 'N#': { noRepeats: true } } }],
  ['serial numbers in any order', true, (i) => 100 + ((i * 5) % 12)],
  ['years', true, (i) => 1990 - 3 * (i % 4)],
  ['codes', true, () => '00501'],
  ['quantities', false, few],
  ['amounts that all differ', false, (i) => i * i],
  ['rents', false, (i) => 1950 + 50 * (i % 2)],
  ['rising prices', false, (i) => `${i}.50`],
])('%s: identifies is %s', async (_, identifies, valueAt, settings = {}) => {
  const rows = Array.from({ length: 12 }, (_, i) => [String(valueAt(i))]);
  const { db } = await database(['N#:6'], rows, { 'T.pcfile': JSON.stringify({ version: 4, ...settings }) });
  expect(identifierFields(db)).toEqual(identifies ? ['N#'] : []);
});

test.each([
  ['Member_no#', '7', true],
  ['LoanID#', '7', true],
  ['Bill_number#', '7', true],
  ['No_of_books#', '7', false],
  ['Number#', '7', false],
  ['Paid#', '7', false],
  ['Casino#', '7', false],
  ['Fee_if_no#', '7.50', false],
])('a short list whose %s holds %s: identifies is %s', async (name, value, identifies) => {
  const { db } = await database([`${name}:6`], [[value], [value], ['30']]);
  expect(identifierFields(db)).toEqual(identifies ? [name] : []);
});
