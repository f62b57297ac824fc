import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { withNotes } from '../notes-support.ts';
import { database, desk, filesFor } from '../support.ts';

async function print(db, kind, text, options = {}) {
  const pages = [[]];
  const sink = { line: (line) => pages.at(-1).push(line), endPage: () => pages.push([]) };
  const { warnings } = await core.printText(db, { format: { name: 'X', kind, text }, options }, sink);
  return { pages, warnings, lines: pages.flat().filter(Boolean) };
}

const FEES = [
  ['NAME:4', 'FEE#:6'],
  [
    ['Ann', ' 20.75'],
    ['Bo', ' 20.99'],
  ],
];

test('a Row report that was saved while fees were whole prints and adds their cents', async () => {
  const { db } = await database(...FEES);
  const { lines, warnings } = await print(db, 'report', core.rowReport(db.fields, [0, 0], 'Fees'));
  expect(lines.join('\n')).toMatch(/Ann +20\.75\nBo +20\.99\n +-+\n +41\.74\n/);
  expect(warnings).toEqual([]);
});

test('any other mask that cuts decimals off says so', async () => {
  const { db } = await database(...FEES);
  const { lines, warnings } = await print(db, 'report', '[FEE]:zz#:\n/1');
  expect([lines, warnings]).toEqual([
    [' 20', ' 20'],
    [expect.stringMatching(/line 1: .*FEE has too few decimals/)],
  ]);
});

test('subtotals gather scattered groups, and write nothing', async () => {
  const rows = [
    ['d', 'York'],
    ['c', 'Bath'],
    ['b', 'YORK'],
    ['a', 'Bath'],
  ];
  const { db, snapshot } = await database(['NAME:1', 'TOWN:4'], rows);
  const before = snapshot();
  const text = '[NAME]\n:SUBTOTAL\n<SUBID*>\n/1';
  expect((await print(db, 'report', text, { subtotal: 'TOWN' })).lines).toEqual(['ca', 'Bath', 'db', 'York']);
  expect((await print(db, 'report', text, { subtotal: 'NAME' })).lines.join('')).toBe('ddccbbaa');
  expect(snapshot()).toEqual(before);
});

test('a letter drops an empty address line, and keeps its own blank lines', async () => {
  const { db } = await database(['NAME:4', 'FLAT:4', 'TOWN:4'], [['Ann', '', 'York']]);
  const { pages } = await print(db, 'letter', '.<NAME>\n.<FLAT>\n.<TOWN>\n\nDear .<FLAT>\n');
  expect(pages[0]).toEqual(['Ann', 'York', '', 'Dear']);
});

test('a letter holds a character that the code page lacks', async () => {
  const db = await desk(filesFor(['NAME:4'], [['Ann']])).open('T', { codePage: 852 });
  const name = await core.saveFormat(
    db,
    { name: 'DUES', kind: 'letter', text: '.<NAME>: £5, Łódź\n' },
    false,
  );
  expect((await print(db, 'letter', core.readFormat(db, name, true).text)).lines).toEqual(['Ann: £5, Łódź']);
});

test.each(['.<MEMO>', '.[MEMO]'])('a two-line street takes two lines of a label, as %s', async (insert) => {
  const row = ['Ann', 'York', 'Flat 2\nElm Road'];
  for (const { db } of [await withNotes([row]), await database(['NAME:8', 'CITY:8', 'MEMO:20'], [row])])
    expect((await print(db, 'label', `${insert}\n.<CITY>\n`)).lines).toEqual(['Flat 2', 'Elm Road', 'York']);
});

test('a wrapped record goes whole to the next page, unless no page could hold it', async () => {
  const { db } = await database(['TEXT:20'], [['a'], ['b'], ['cc dd'], ['ee ff gg hh']]);
  const { pages } = await print(db, 'report', '[TEXT]:WW:\n/1', { pageLength: 3 });
  expect(pages.slice(0, 3)).toEqual([
    ['a', 'b', ''],
    ['cc', 'dd', 'ee'],
    ['ff', 'gg', 'hh'],
  ]);
});
