import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { groupsOf } from '../../../src/records/query/groups.ts';
import { database, SEEDED } from '../../support.ts';

const view = (more) => ({ kind: 'view', filters: [], order: [], ...more });

test('a grouped view is the sorted one, and each total is that of its records', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.stringMatching(/^[a-jA-C]{0,3}$/), fc.integer({ min: -99, max: 99 })), {
        maxLength: 900,
        size: 'max',
      }),
      fc.constantFrom('TOWN', 'TOWN:desc'),
      async (rows, key) => {
        const { db } = await database(
          ['FEE#:4', 'TOWN:3'],
          rows.map(([town, fee]) => [String(fee), town]),
        );
        const slots = await core.selectSlots(db, view({ group: 'TOWN', order: ['FEE#', key] }));
        expect(slots).toEqual(await core.selectSlots(db, view({ order: [key, 'FEE#'] })));
        const sums = new Map();
        for (const [town, fee] of rows)
          sums.set(town.toUpperCase(), (sums.get(town.toUpperCase()) ?? 0) + fee);
        const { groups } = await groupsOf(db, db.fields[1], slots, [db.fields[0]]);
        expect(
          new Map(groups.map(({ value, totals }) => [value.toUpperCase(), Number(totals[0].text)])),
        ).toEqual(sums);
      },
    ),
    { ...SEEDED, numRuns: 15 },
  ));

test('values that sort alike but differ are groups of their own', async () => {
  const { db } = await database(['NAME:3'], [['Eve'], ['Éve'], ['Al'], ['EVE']]);
  expect([...(await core.selectSlots(db, view({ group: 'NAME' })))]).toEqual([2, 0, 3, 1]);
});
