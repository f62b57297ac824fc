import { expect, test } from 'vitest';
import { identifierFields } from '../../../src/records/query/identifiers.ts';
import { typedDatabase } from '../../typed-support.ts';

test.each([
  ['MEMBER_NO', (i) => 7 * (i % 3), true],
  ['LOAN', (i) => 100 + i, true],
  ['BORN', (i) => 1990 - 3 * i, true],
  ['YEAR', () => 2020, true],
  ['PAID', (i) => 7 * (i % 3), false],
  ['RENT', (i) => 1950 + 50 * (i % 2), false],
  ['PER_YEAR', () => 120, false],
  ['FEE_NO', (i) => `${i}.50`, false],
])('%s is an identifier or an amount', async (name, valueAt, identifies) => {
  const rows = Array.from({ length: 12 }, (_, i) => [String(valueAt(i))]);
  const { db } = await typedDatabase([`${name}:6`], { [name]: { kind: 'number' } }, rows);
  expect(identifierFields(db)).toEqual(identifies ? [name] : []);
});
