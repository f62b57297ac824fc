import fc from 'fast-check';
import { expect, test } from 'vitest';
import { recordKey } from '../../../src/records/query/by-key.ts';
import { BLANK_KEY, keyNumbers } from '../../../src/records/query/key-numbers.ts';
import { dos, SEEDED } from '../../support.ts';
import { typedDatabase } from '../../typed-support.ts';

const FIELDS = ['NAME:3', 'NO#:3', 'SUM:3', 'PAID:3'];
const TYPES = { SUM: { kind: 'number' }, PAID: { kind: 'yesno', form: 'Y/N' } };
const value = fc.string({ unit: fc.constantFrom(...'sSßéÉyY01.- \u00a0'), maxLength: 3 });

test('keys get one number exactly when they are one key, and one near number when they nearly are', async () => {
  const { db } = await typedDatabase(FIELDS, TYPES, []);
  const names = fc.subarray(['NAME', 'NO#', 'SUM', 'PAID'], { minLength: 1, maxLength: 2 });
  const rows = fc.array(fc.tuple(value, value, value, value), { minLength: 150, maxLength: 150 });
  const agrees = async (match, records) => {
    const key = await recordKey(db, match);
    const { of: numberOf, nearLast } = keyNumbers(db, key);
    const met = [...new Set(records.map(key.of).filter(Boolean))];
    expect(records.map((values) => numberOf(dos(values.map((one) => one.padEnd(3)).join('')), 0))).toEqual(
      records.map((values) => (key.of(values) ? met.indexOf(key.of(values)) : BLANK_KEY)),
    );
    const keyed = records.filter(key.of);
    const near = keyed.map((values) => {
      numberOf(dos(values.map((one) => one.padEnd(3)).join('')), 0);
      return nearLast();
    });
    const firsts = (all) => all.map((one) => all.indexOf(one));
    expect(firsts(near)).toEqual(firsts(keyed.map(key.near)));
  };
  await fc.assert(fc.asyncProperty(names, rows, agrees), SEEDED);
});
