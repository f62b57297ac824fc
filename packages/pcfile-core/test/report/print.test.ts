import { describe, expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { database, printed } from '../support.ts';

const FIELDS = ['NAME:10', 'GRP:2', 'AMT#:6', 'NOTE:4'];
const ROWS = [
  ['Doe~Jo', 'a', '  1.55', 'hi'],
  ['Roe', 'A', '  2.00'],
  ['<b>', 'b', '-10.10'],
];

async function print(text, options = {}, kind = 'report', more = {}) {
  const { db } = await database(FIELDS, ROWS);
  const format = { name: 'X.REP', kind, text: kind === 'report' ? text.replaceAll(' ¦ ', '\n') : text };
  return (await printed(db, { format, options, ...more })).toString().split('\r\n').slice(0, -1);
}

describe('reports', () => {
  test('values, columns, flips and printer codes', async () => {
    expect(
      await print(
        'PCF title ¦ A 27,69 ¦ <NAME> ¦ =8 ¦ [GRP] ¦ [NAME,1,2] ¦ =2 ¦ (AMT*2) ¦ "|" ¦ [RECORD*] ¦ /1',
      ),
    ).toEqual(['Jo Doe a Do3.1000000|1', 'Roe    A Ro4.0000000|2', '<b>    b <b-20.2000000|3']);
  });

  test('totals add what was printed, and subtotals break case-blind', async () => {
    const format =
      ':DETAIL ¦ [AMT]:zz#.#:`a ¦ /1 ¦ :SUBTOTAL ¦ <SUBID*> ¦ [SUBCOUNT*] ¦ [`a]:zz#.##: ¦ /1 ¦ :TOTAL ¦ [`a] ¦ /1';
    expect(await print(format, { subtotal: 'GRP', spacing: 0 })).toEqual([
      'a2  3.50',
      'b1-10.10',
      '-6.600000',
    ]);
  });

  test('equal numbers are one group however they are aligned, and codes in a # field print whole', async () => {
    const { db } = await database(
      ['DEPT#:3', 'TEL#:5'],
      [
        ['5', '55-12'],
        ['  5', '00501'],
      ],
    );
    const format = { name: 'X', kind: 'report', text: core.rowReport(db.fields, [0, null], '') };
    expect((await printed(db, { format, options: { subtotal: 'DEPT' } })).toString()).toMatch(
      /5 55-12\r\n +5 00501\r\n.*Subtotal for 5, records: 2/s,
    );
  });

  test('pages: an unnumbered cover, a heading, and a footing at the foot', async () => {
    const format =
      ':COVER ¦ "C" ¦ .FF ¦ :HEADING ¦ [PAGE*] ¦ /1 ¦ :DETAIL ¦ <GRP> ¦ /1 ¦ :FOOTING ¦ "F" ¦ /1';
    expect((await print(format, { pageLength: 4 })).join('|')).toBe('C||||1|a|A|F|2|b||F');
    await expect(print(format, { pageLength: 2 })).rejects.toThrow('no room');
  });

  test('conditions nest, groups drop blank lines, and .CP turns the page', async () => {
    expect(
      await print(
        '.IF (AMT>0) ¦ .IF (AMT=2) ¦ "two" ¦ .ELSE ¦ "some" ¦ .ENDIF ¦ .ELSE ¦ "owes" ¦ .ENDIF ¦ /1',
      ),
    ).toEqual(['some', 'two', 'owes']);
    expect(await print('.GROUP ¦ <NOTE> ¦ /1 ¦ <GRP> ¦ /1 ¦ .EGROUP R')).toEqual([
      'hi',
      'a',
      'A',
      '',
      'b',
      '',
    ]);
    expect(await print('.CP 2 ¦ <GRP> ¦ /1', { pageLength: 3, copies: 2 })).toEqual([
      'a',
      'A',
      '',
      'b',
      '',
      '',
      'a',
      'A',
      '',
      'b',
    ]);
  });

  test.each([
    ['"a" ¦ [NOPE]', /X.REP, line 2: There is no field "NOPE"/],
    ['[NAME', /line 1: "\[NAME" is not closed/],
    ['/1 ¦ /1 ¦ (1+)', /line 3: Found/],
    ['.ENDIF', /line 1: .ENDIF has no .IF/],
    ['<KEYIN*Who>', /line 1: it asks "Who"/],
  ])('%s is refused with its line', async (format, message) => {
    await expect(print(format)).rejects.toThrow(message);
  });

  test('a stray line and a number that does not fit are warned of', async () => {
    const { db } = await database(FIELDS, ROWS);
    const lines = [];
    const format = { name: 'X.REP', kind: 'report', text: 'stray\n[AMT]:z#:\n/1' };
    const { warnings } = await core.printText(
      db,
      { format },
      { line: (line) => lines.push(line), endPage() {} },
    );
    expect([lines, warnings]).toEqual([
      [' 1', ' 2', '**'],
      [/line 1/, /line 2.*too few decimals/, /line 2.*stars/].map((why) => expect.stringMatching(why)),
    ]);
  });

  test('Row, Page and Free form formats print what was asked for', async () => {
    const { db } = await database(FIELDS, ROWS);
    const row = await print(core.rowReport([db.fields[0], db.fields[2]], [0, 2], 'Sums'), {
      subtotal: 'GRP',
    });
    expect(row.slice(2, 9)).toEqual([
      'NAME              AMT#',
      '---------- -----------',
      'Jo Doe            1.55',
      'Roe               2.00',
      '           -----------',
      '                  3.55',
      'Subtotal for a, records: 2',
    ]);
    expect((await print(core.pageReport(db.definition, 'Cards'))).slice(2, 4)).toEqual([
      'NAME         Jo Doe',
      'GRP          a',
    ]);
    const sources = [
      { source: 'NAME', numeric: false },
      { source: 'AMT#', numeric: true, total: true },
    ];
    expect(await print(core.freeFormReport(['Hi @@@!', ':TOTAL', 'Sum @@@.@@'], sources, ''))).toEqual([
      'Hi Jo !',
      'Hi Roe!',
      'Hi <b>!',
      'Sum  -6.55',
    ]);
  });
});

test('a letter merges fields, calculations and answers', async () => {
  const letter =
    'Dear .<NAME>. .[GRP]|\n.IF (AMT>1.6)\nYou owe .<(AMT*(1>0)):$$#.##:>, .<KEYIN*From>\n.ENDIF\n.FF\n';
  expect(await print(letter, { pageLength: 2 }, 'letter', { answers: { From: 'Al' } })).toEqual([
    'Dear Jo Doe. a     |',
    '',
    'Dear Roe. A     |',
    'You owe $2.00, Al',
    'Dear <b>. b     |',
    '',
  ]);
});
