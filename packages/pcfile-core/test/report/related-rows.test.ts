import { expect, test } from 'vitest';
import { restructure } from '../../src/definition/restructure.ts';
import * as core from '../../src/internal.ts';
import { findDependents } from '../../src/report/dependents.ts';
import { club } from '../linked-support.ts';
import { printed } from '../support.ts';

async function letters(db, ...lines) {
  const format = { name: 'X.LTR', kind: 'letter', text: `${lines.join('\n')}\n` };
  return (await printed(db, { format, options: { pageLength: 0 } })).toString().trim().split(/\s*\n/);
}

test('a letter lists the related rows that pass a test, or says that there are none', async () => {
  const { db } = await club();
  const lines = [
    '.<NAME> .<(COUNT(PAID))>',
    '.EACH PAID, AMOUNT<DUES',
    '.<PAID.AMOUNT> .<ON> .<NAME>',
    '.ELSE',
    'none',
    '.ENDEACH',
  ];
  expect(await letters(db, ...lines)).toEqual([
    ...['Ann 2', '10.10 02.01.2026 Ann', '19.90 01.02.2025 Ann'],
    ...['Bo 1', 'none', 'Cy 0', 'none'],
  ]);
});

test.each([
  [['.EACH LOANS', '.ENDEACH'], 'line 1: There is no link to "LOANS"'],
  [['.EACH'], 'line 1: write .EACH LINK'],
  [['.EACH PAID', '.ENDIF'], 'line 2: the .EACH of line 1 needs its .ENDEACH first'],
  [['.<PAID.AMOUNT>'], 'can have several in PAID'],
])('%j is refused', async (lines, why) => {
  await expect(letters((await club()).db, ...lines)).rejects.toThrow(why);
});

test('a letter follows a renamed field of the related records, and a view is named', async () => {
  const { db, open, put, text } = await club();
  const letter = (name) =>
    `.<NAME> .<(SUM(PAID.${name}))>\r\n.EACH PAID, ${name}>0\r\n.<${name}> .<PAID.${name}>\r\n.ENDEACH\r\n`;
  put('CLUB.LTR', letter('AMOUNT'));
  const filters = [{ kind: 'expression', text: 'SUM(PAID.AMOUNT)<DUES' }];
  await core.changeViews(db, 'views', (views) => views.set('Owing', { filters, order: [] }));
  const paid = await open('PAID');
  const { fields, ...rest } = core.currentDesign(paid.definition);
  const design = { ...rest, fields: fields.with(1, { ...fields[1], name: 'EUROS#' }) };
  const { edits, stranded } = findDependents(paid, design);
  await restructure(paid, design, { edits });
  expect(text('CLUB.LTR')).toBe(letter('EUROS#'));
  expect(stranded).toEqual([expect.stringContaining('The view Owing in CLUB uses AMOUNT#')]);
});
