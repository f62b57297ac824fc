import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { database, printed } from '../support.ts';
import { typedDatabase } from '../typed-support.ts';

const NOTE = Array.from({ length: 50 }, (_, i) => `w${String(i).padStart(2, '0')}`).join(' ');

async function onPaper(db, request) {
  const pages = [];
  const { warnings } = await core.printPaper(db, request, (page) => pages.push(page));
  return {
    warnings,
    width: pages[0].width,
    size: pages[0].blocks[0].size,
    text: pages.flatMap((page) => page.blocks[0].lines).join('\n'),
  };
}

test('a list with long notes is turned and wrapped, in type that can be read, and loses no word', async () => {
  const { db } = await database(['NAME:30', 'A:250', 'B:250', 'C:250'], [['Ann', NOTE, NOTE, NOTE]]);
  const list = { fields: ['NAME', 'A', 'B', 'C'], selection: core.ALL_RECORDS, paper: 'a4' };
  const { format, pageLength, warnings } = await core.listReport(db, list);
  const paper = await onPaper(db, { format, options: { paper: 'a4', pageLength } });
  expect([warnings, paper.warnings, Math.round(paper.width)]).toEqual([[], [], 842]);
  expect(paper.size).toBeGreaterThanOrEqual(7);
  expect(paper.text.match(/w\d\d/g).sort()).toEqual([NOTE, NOTE, NOTE].join(' ').split(' ').sort());
});

test('columns that cannot fit are named', async () => {
  const names = Array.from({ length: 16 }, (_, i) => `F${i}`);
  const { db } = await database(
    names.map((name) => `${name}:20`),
    [names.map(() => 'x'.repeat(20))],
  );
  const { warnings } = await core.listReport(db, { fields: names, selection: core.ALL_RECORDS, paper: 'a4' });
  expect(warnings).toEqual([expect.stringContaining('left out: F14, F15.')]);
});

test("any report's long line is wrapped rather than set too small, and says so", async () => {
  const { db } = await database(['NAME:250', 'A:250'], [['Ann', NOTE]]);
  const paper = await onPaper(db, { format: { name: 'R', kind: 'report', text: '<NAME>\n=20\n[A]\n/1' } });
  expect([paper.size >= 6.8, paper.text.match(/w\d\d/g).length, paper.warnings.length]).toEqual([
    true,
    50,
    1,
  ]);
});

test('a Row report totals numbers but not text, and prints a blank amount as blank', async () => {
  const { db } = await typedDatabase(
    ['MEMBER_NO#:4', 'YEAR#:4', 'PAID#:5'],
    { 'MEMBER_NO#': { kind: 'text' }, 'YEAR#': { kind: 'text' } },
    [
      ['7', '1990', '2.50'],
      ['8', '1991', ''],
    ],
  );
  const text = core.rowReport(db.fields, [0, 0, 2], 'Dues');
  const lines = (await printed(db, { format: { name: 'R', kind: 'report', text } })).toString().split('\r\n');
  expect(lines.slice(4, 8).map((line) => line.trim().split(/ +/))).toEqual([
    ['7', '1990', '2.50'],
    ['8', '1991'],
    ['----------'],
    ['2.50'],
  ]);
});

test('a Page report keeps a windowed number on its line', async () => {
  const { db } = await database(['BIG#:70'], [['12.5'.padStart(70)]]);
  const text = core.pageReport(db.definition, 'Cards');
  expect((await printed(db, { format: { name: 'R', kind: 'report', text } })).toString()).toMatch(
    /^BIG# {9}12\.5\r$/m,
  );
});

async function listed(db, fields, group) {
  const selection = { kind: 'view', filters: [], order: [], group };
  const { format } = await core.listReport(db, { fields, selection, paper: 'a4' });
  const { text, warnings } = await onPaper(db, { format, selection, options: { subtotal: group } });
  expect(warnings).toEqual([]);
  return text
    .split('\n')
    .map((line) => line.trim().replace(/ +/g, ' '))
    .filter((line) => /[^- ]/.test(line))
    .slice(1);
}

test('calculated columns print numbers with a total, and text and dates as they are', async () => {
  const { db } = await typedDatabase(
    ['NAME:9', 'FEE#:5', 'DUE:10'],
    { DUE: { kind: 'date', form: 'YYYY-MM-DD' } },
    [
      ['Ann', '2.50', '2020-01-31'],
      ['Bo', '0', ''],
    ],
  );
  expect(await listed(db, ['(NAME)', '(FEE)+(1)', '(FEE/4)', '(DUE+1)', '(DUE-DUE)'])).toEqual([
    'NAME (FEE)+(1) FEE/4 DUE+1 DUE-DUE',
    'Ann 3.50 0.625 2020-02-01 0',
    'Bo 1.00 0.000',
    '4.50 0.625 0',
    'Total, records: 2',
  ]);
});

test('a subtotal that is longer than the total fits, and a blank group is named', async () => {
  const rows = ['900', '-900'].flatMap((sum) =>
    Array.from({ length: 12 }, () => [sum < 0 ? 'Out' : '', sum]),
  );
  const { db } = await database(['KIND:5', 'N#:4'], rows);
  const lines = await listed(db, ['KIND', 'N#'], 'KIND');
  expect(lines).toEqual(expect.arrayContaining(['10800', 'Subtotal for (blank), records: 12', '-10800']));
});

test('a title has every filter, and an identifier is totalled only when asked', async () => {
  const { db } = await database(
    ['TOWN:40', 'ID#:4', 'FEE#:4'],
    [
      ['Hull', '0700', '3'],
      ['Hull', '80', '4'],
    ],
  );
  const filters = ['Kingston upon Thames', 'Berwick upon Tweed', 'Ashby de la Zouch'].map((town) => ({
    kind: 'expression',
    text: `TOWN!="${town}"`,
  }));
  const print = async (totals) => {
    const selection = { kind: 'view', filters, order: [] };
    const { format } = await core.listReport(db, { fields: ['ID#', 'FEE#'], totals, selection, paper: 'a4' });
    return (await onPaper(db, { format })).text;
  };
  expect(await print()).toMatch(/Thames.*Tweed.*Zouch".*\s7\s+Total/s);
  expect(await print()).not.toContain('780');
  expect(await print({ 'ID#': true })).toMatch(/780\s+7\s+Total/);
});

test('a printed column is a formula, and what has no value stays out of its total', async () => {
  const { db } = await typedDatabase(['NAME:9', 'FEE#:5'], {}, [
    ['Ann', '2'],
    ['Anna', '0'],
  ]);
  const selection = { kind: 'all' };
  const fields = ["(NAME & ' :)')", '(NAME="Ann")', '(10/FEE)'];
  const { format } = await core.listReport(db, { fields, selection, paper: 'a4' });
  const { text, warnings } = await onPaper(db, { format, selection });
  expect(text).toMatch(/Ann :\) +TRUE +5\s+Anna :\) +FALSE +#N\/A[\s-]+5\s/);
  expect(warnings).toEqual([expect.stringContaining('left out')]);
});
