import { expect, test } from 'vitest';
import { linesOf } from '../support.ts';

const TOP = 'Who,Qty,Fee\nAl,1,2.50\nBo,2,3.50\nCy,6,3.25\n';
const RECORDS = 'Who|Qty|Fee Al|1|2.50 Bo|2|3.50 Cy|6|3.25';

test.each([
  ['Yhteensä,9,9.25\n', /Row 5 is taken as a total/],
  ['** TOTAL **,,9.25\n', /Row 5 is taken as a total/],
  ['Everyone,9,9.25\n', /Row 5 is taken as a total/],
  ['Total,9,9.3\nAverage,3,3.08\n', /Row 5 is taken as a total.*Row 6 is taken as a summary/],
  ['---,---,---\nTotal,9,9.25\n', /Row 5 is only a line.*Row 6 is taken as a total/],
  ['\nSource: the ledger\n* provisional,,\n', /Row 6 is taken as a footnote.*Row 7 is taken as a footnote/],
  ['Total,9,9.25\nChecked,,\n', /Row 6 is taken as a footnote/],
  ['Who,Qty,Fee\n', /Row 5 repeats the names/],
])('%j below a table is left out, and told of', async (foot, notices) => {
  const made = await linesOf(TOP + foot);
  expect(made.lines.join(' ')).toBe(RECORDS);
  expect(made.notices).toMatch(notices);
});

test.each([
  ['Who,Pop\nTotal,30\nAl,10\nBo,20\n', 'Who|Pop Al|10 Bo|20'],
  ['Who,Fee,In\nAl,1,EUR\nBo,2,EUR\nTotal,3,EUR\n', 'Who|Fee|In Al|1|EUR Bo|2|EUR'],
  ['Who,Kg\nAl,104\nBo,104\nCy,104\nTotal,313\n', 'Who|Kg Al|104 Bo|104 Cy|104'],
  ['Qui;Prix\nAl;1\nBo;2\nSous-total;3\nCy;4\nTotal général;7\n', 'Qui|Prix Al|1 Bo|2 Cy|4'],
])('the totals of %j are left out', async (content, lines) => {
  expect((await linesOf(content)).lines.join(' ')).toBe(lines);
});

test.each([
  ['Who,Fee\nAl,1\nBo,2\nCy,3\nDi,6\n', /Row 5 is kept, though it may be the total/],
  [`${TOP}Max,7,1.00\n`, /^$/],
  [`${TOP}\nMary Ann Smith,,\n`, /^$/],
  [`${TOP}Note: see below,,\nDi,1,1.00\n`, /^$/],
  [`${TOP}Di,9,9.25\nEd,1,1.00\n`, /^$/],
])('every row of %j is a record', async (content, notices) => {
  const made = await linesOf(content);
  expect(made.lines).toEqual(content.replaceAll(',', '|').split('\n').filter(Boolean));
  expect(made.notices).toMatch(notices);
});

test('a long file loses its total and its repeated names, and no record', async () => {
  const page = `Who,Fee\n${'Al,2\n'.repeat(9_000)}`;
  const { lines, notices } = await linesOf(`${page}${page}Total,36000\nSource: the ledger\n`);
  expect([lines.length, ...new Set(lines)]).toEqual([18_001, 'Who|Fee', 'Al|2']);
  expect(notices).toMatch(/Row 9002 repeats.*Row 18003 is taken as a total.*Row 18004/);
});

test.each([
  ['Everyone,7525.00', 700, /Row 702 is taken as a total/],
  ['Big spender,8000.00', 701, /^$/],
  ['Di,7525.00\nEd,1.00', 702, /^$/],
])('a long file that ends in %j has %i records', async (foot, records, told) => {
  const { lines, notices } = await linesOf(`Who,Fee\n${'Al,10.75\n'.repeat(700)}${foot}\n`);
  expect(lines.length - 1).toBe(records);
  expect(notices).toMatch(told);
});
