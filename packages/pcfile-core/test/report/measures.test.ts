import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { typedDatabase } from '../typed-support.ts';

const shifts = () =>
  typedDatabase(
    ['FEE:8', 'RATE:8', 'WORKED:8'],
    {
      FEE: { kind: 'number', currency: '€' },
      RATE: { kind: 'percent' },
      WORKED: { kind: 'duration', form: 'H:MM' },
    },
    [
      ['12.50', '5%', '25:40'],
      ['3.00', '12.5%', '1:50'],
    ],
  );

test('a printed list names the currency, and totals each type as it is written', async () => {
  const { db } = await shifts();
  const list = { fields: ['FEE', 'RATE', 'WORKED'], selection: core.ALL_RECORDS, paper: 'a4' };
  const { format, pageLength } = await core.listReport(db, list);
  const lines = [];
  await core.printPaper(db, { format, options: { paper: 'a4', pageLength } }, (page) =>
    lines.push(...page.blocks[0].lines),
  );
  expect(lines.join('\n')).toMatch(/\(€\).*12\.50 +5% +25:40.*15\.50 +17\.5% +27:30/s);
});

test('a graph adds them up, and names their units', async () => {
  const { db } = await shifts();
  expect(await core.graphData(db, { sums: ['FEE', 'RATE', 'WORKED'] })).toMatchObject({
    labels: ['FEE (€)', 'RATE (%)', 'WORKED (hours)'],
    series: [{ values: [15.5, 17.5, 27.5] }],
  });
});
