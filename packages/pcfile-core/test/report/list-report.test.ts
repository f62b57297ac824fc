import { expect, test } from 'vitest';
import * as core from '../../src/index.ts';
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
