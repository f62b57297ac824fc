import { expect, test } from 'vitest';
import { importFile } from '../../../src/operations/import/import.ts';
import { created, linesOf } from '../support.ts';

const TOP = 'Who,Qty,Fee\nAl,1,2.50\nBo,2,3.50\nCy,6,3.25\n';
const LONG = `Who,Fee\n${'Al,10.75\n'.repeat(700)}`;
const linesIn = (content) => content.trim().split('\n').filter(Boolean);
const listed = ({ listed }, ...fates) =>
  listed.filter(({ fate }) => fates.includes(fate)).map(({ row }) => row);
const sumOf = (rows) =>
  rows.imported + rows.changed + rows.unchanged + rows.heading + rows.setAside + rows.doubtful + rows.refused;

test.each([
  [`${TOP}Yhteensä,9,9.25\n`, [5]],
  [`${TOP}** TOTAL **,,9.25\n`, [5]],
  [`${TOP}Everyone,9,9.25\n`, [5]],
  [`${TOP}---,---,---\nTotal,9,9.25\n`, [5, 6]],
  [`${TOP}Who,Qty,Fee\n`, [5]],
  [`${TOP}Kent,9,9.25\nDi,1,0.10\nEd,1,0.20\nRye,2,0.30\nAll,11,9.55\n`, [5, 8, 9]],
  ['Wer;Ort;Preis\nAl;Gera;1.200,50 €\nBo;Jena;(4,50 €)\nSumme;;1.196,00 €\n', [4]],
  [`Who,Town,Fee\n${'Al,Ely,0.10\n'.repeat(3_000)}Total,,300.00\n`, [3_002]],
])('what is proven to be no record is left out, and listed (%#)', async (content, left) => {
  const { lines, rows } = await linesOf(content);
  expect(listed(rows, 'heading', 'set-aside')).toEqual([1, ...left]);
  expect(lines).toHaveLength(linesIn(content).length - left.length);
  expect([rows.total, sumOf(rows)]).toEqual([linesIn(content).length, rows.total]);
});

test.each([
  [`${TOP}Total,9,9.3\nAverage,3,3.08\n`, [5, 6]],
  [`${TOP}\nSource: the ledger\n* provisional,,\n`, [6, 7]],
  [`${TOP}\nMary Ann Smith,,\n`, [6]],
  [`${TOP}Di,9,9.25\nEd,1,1.00\n`, [5, 6]],
  ['Who,Fee\nAl,10\nBo,20\nTotal,30\n', [4]],
  ['Who,Fee\nAl,10\nBo,20\n,30\n', [4]],
  ['Who,Fee\nAl,10\nBo,20\n,30\nCy,1\n', [4]],
  ['Who,Town,Age\nAl,Ely,10\nBo,Rye,20\nTotal,2,\n', [4]],
  ['Who,Kg\nJan Kowalski,9\nDraft figures,\nSource: us,\n', [3, 4]],
  ['Who,Pop\nTotal,30\nAl,10\nBo,20\n', [2]],
  ['Who,Fee,In\nAl,1,EUR\nBo,2,EUR\nTotal,3,EUR\n', [4]],
  ['Who,Kg\nAl,104\nBo,104\nCy,104\nTotal,313\n', [5]],
  ['Wer;Preis\nAl;1,50\nBo;2,25\nKent Total;3,75\nCy;1,00\nSumme:;4,75\n', [4, 6]],
  ['Qui;Prix\nAl;1\nBo;2\nSous-total;3\nCy;4\nTotal général;7\n', [4, 6]],
  ['Who,Fee\nAl,1\nBo,2\nCy,3\nDi,6\n', [5]],
  ['Who,Heads,Fee\nAl,1,24.50\nBo,1,24.50\nCy,1,24.50\nThe Dorns,3,73.50\n', [5]],
  ['Title,Author,Year\nSalt,Ng,1999\nWeir,Ode,2004\nSource: A Memoir,,\n', [4]],
  ['Who,Town,Fee\nAl,Ely,24.50\nBo,Rye,24.50\nCy,Ely,24.50\nThe Dorns,,73.50\n', [5]],
  ['Who,Grade\nJan Kowalski,A\nDraft lists,\nSource: us,\n', [3, 4]],
  [`${LONG}Everyone,7525.00\n`, [702]],
  [`${LONG}Big spender,8000.00\n`, [702]],
  [`${LONG}Di,7525.00\nEd,1.00\n`, [702]],
])(
  'what may or may not be a record is asked about, and either answer is followed (%#)',
  async (content, doubtful) => {
    await expect(linesOf(content)).rejects.toThrow(`Row ${doubtful[0]} may be`);
    const { rows, lines } = await linesOf(content, { doubtfulRows: 'set-aside' });
    const all = linesIn(content).length;
    expect([listed(rows, 'set-aside'), lines.length, sumOf(rows)]).toEqual([
      doubtful,
      all - doubtful.length,
      all,
    ]);
    expect((await linesOf(content, { doubtfulRows: 'keep', padRows: true })).lines).toHaveLength(all);
  },
);

test.each([
  `${TOP}Max,7,1.00\n`,
  `${TOP}Di,,1.00\n`,
  `${TOP}Note: see below,,\nDi,1,1.00\n`,
  'Firm,Price\nShell,10\nBP,20\nTotal,12\n',
  'Claim,Outcome\n1,Repair\n2,Repair\n3,Total loss\n4,Repair\n',
  'Who,Fee\nA,$1000\nB,€2000\nC,¥3000\n',
  'No,Name,Town\n9,Al,Ely\n10,Bo,Rye\n11,,\n',
  'Code,Qty\nN0,0\nN1,1\nN2,2\nN3,3\nN4,4\n',
  'No,Name\n1,Tom\n2,Bo\n3,Total\n',
  'Nr,Name,Ort,Fee\n1001,Alt,Gera,24.50\n1002,Berg,Jena,24.50\n1003,Col,Suhl,24.50\n1004,Dorn,Jena,73.50\n',
  'Name,Pet\nAl,cat\nBo,dog\nCy,\n',
  'Name\nAl\nTotal\nSource: A Memoir\n',
  `Who,Fee\nAl,1\nBo,2\nCy,3\n${'Di,1\nEd,2\n'.repeat(300)}`,
])('every row is a record, in its place, and nothing is asked (%#)', async (content) => {
  expect((await linesOf(content)).lines).toEqual(linesIn(content.replaceAll(',', '|')));
});

test('a proven total is left out whatever is said of its footnote', async () => {
  const content = `${TOP}Total,9,9.25\nChecked,,\n`;
  await expect(linesOf(content)).rejects.toThrow(/1 problem.\nRow 6 may be a footnote/);
  expect((await linesOf(content, { doubtfulRows: 'keep' })).lines.slice(4)).toEqual(['Checked||']);
});

test('a long file loses its repeated names, and no record', async () => {
  const page = `Who,Fee\n${'Al,2\n'.repeat(9_000)}`;
  const { lines, rows } = await linesOf(`${page}${page}Total,36000\nSource: the ledger\n`, {
    doubtfulRows: 'set-aside',
  });
  expect([lines.length, ...new Set(lines)]).toEqual([18_001, 'Who|Fee', 'Al|2']);
  expect([listed(rows, 'heading'), listed(rows, 'set-aside')]).toEqual([
    [1, 9_002],
    [18_003, 18_004],
  ]);
});

test('any row can be set aside or kept by its number', async () => {
  const { lines } = await linesOf(`Club,,\n${TOP}Total,9,9.25\n`, { setAside: [3], keepRows: [1, 6] });
  expect(lines.map((line) => line.split('|')[0])).toEqual(['Who', 'Club', 'Bo', 'Cy', 'Total']);
});

test('an update accounts for every row', async () => {
  const made = await created(TOP, {
    beside: { 'next.csv': Buffer.from('Club\nWho,Qty,Fee\nAl,1,2.50\nBo,3,3.50\nDi,6,3.25\nAll,10,9.25\n') },
  });
  const { rows } = await importFile(await made.open(), made.path('next.csv'), { update: { match: ['Who'] } });
  expect(rows).toMatchObject({ total: 6, heading: 2, unchanged: 1, changed: 1, imported: 1, setAside: 1 });
});
