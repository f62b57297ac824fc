import { expect, test } from 'vitest';
import { loadCodePage } from '../../src/format/code-pages.ts';
import * as core from '../../src/internal.ts';
import { compileSelection } from '../../src/language/selection.ts';
import { inReport } from '../../src/language/spellings.ts';
import { database } from '../support.ts';
import { calc, classicCalc } from './support.ts';

test.each([
  ['=1+2', '3'],
  ['(=1+2)', '3'],
  ['200*5%', '10'],
  ['10%+1', '1.1'],
  ['7%4', '3'],
  ['1e3+1', '1001'],
  ['"12"+1', '13'],
  ['(1<2)+true', '2'],
  ['2024-01-31+1', '2024-02-01'],
  [`'it''s' & " ""so"" " & “O’Brien” & ‘ O’Hara’`, `it's "so" O’Brien O’Hara`],
  ['1 & 2', '12'],
  ['1=1 & 2=3 | 4=4', 'TRUE'],
  ['not 1=2 and 2 in (1, 2) AND 3 Not In (1, 2)', 'TRUE'],
  ['1=1 OR 1=2 AND 1=2', 'TRUE'],
  ['and(TRUE(), Or(FALSE, NOT(1=1)))', 'FALSE'],
  ['10/0', '#N/A'],
  ['(10/0)^0', '#N/A'],
  ['(-8)^0.5', '#N/A'],
  ['9^999', '#N/A'],
  ['"12 Elm St"+1', '#N/A'],
  ['-(1/0)', '#N/A'],
  ['(1/0).2', '#N/A'],
  ['"a" & 1/0', '#N/A'],
  ['1/0!=1', '#N/A'],
  ['NOT 1/0=1', '#N/A'],
  ['1/0 NOT IN (1, 2)', '#N/A'],
  ['1/0=1 AND 1=1', '#N/A'],
  ['1/0=1 AND 1=2', 'FALSE'],
  ['1/0=1 OR 1=1', 'TRUE'],
  ['CLASSIC(1/0+"12 Elm St"+5%2)', '13'],
  ['CLASSIC(1<2<3)', '1'],
  [Array(200).fill('"1"').join('+'), '200'],
])('%.60s is %s', (formula, result) => {
  expect(calc(formula)).toBe(result);
  expect(classicCalc(inReport(formula))).toBe(result);
});

test('no value does not pass for a number through a mask', () => {
  expect([calc('1/0', 'zz#.##'), classicCalc('1/0', 'zz#.##')]).toEqual(['#N/A', '  0.00']);
});

const TYPES = {
  OWED: { kind: 'number' },
  DUE: { kind: 'date', form: 'YYYY-MM-DD' },
  PAID: { kind: 'yesno', form: 'Y/N' },
  SIZE: { kind: 'choice', choices: [{ code: 'S', label: 'Small' }, { code: 'SX' }] },
};
const ROWS = [
  ['Ann', '02134', '5', '2024-01-31', 'Y', 'S', '555-1234'],
  ['Anna', '2134', '150', '2024-06-01', 'N', 'SX', '555'],
  [' ann', '555-1234', 'n/a', 'soon', '?', 'L', ''],
  ["O'Neil_", '', '', '', '', '', ''],
  ['Émile', 'x', '0', '2099-01-01', 'N', 'S', ''],
];

const { db } = await database(['NAME:7', 'ZIP:8', 'OWED:5', 'DUE:10', 'PAID:1', 'SIZE:2', 'TEL#:8'], ROWS);
const fields = db.fields.map((field) => ({
  ...field,
  dataType: TYPES[field.name],
  numeric: field.numeric || field.name === 'OWED',
}));

function found(text, page = db.page) {
  const scope = { ...core.scopeOf(db, new Date(2024, 5, 3)), fields, page };
  const passes = compileSelection({ kind: 'expression', text }, scope);
  const encoded = (row) => page.encode(row.map((value, i) => page.padded(value, fields[i].length)).join(''));
  return ROWS.flatMap((row, i) => (passes({ bytes: encoded(row), start: 0, place: i + 1 }) ? [i] : []));
}

test.each([
  ['NAME="ann"', [0, 2]],
  ['"ann "=NAME', [0, 2]],
  ['(NAME & "")="ann"', [0, 2]],
  ['NAME="A_n"', []],
  ['NAME=~_~', [3]],
  [`NAME="o'neil_"`, [3]],
  [`NAME="o'neil_ and more"`, []],
  ['NAME="émile"', [4]],
  ['NAME="Emile"', []],
  ['NAME>"Ann"', [1, 3, 4]],
  ['NAME<"F"', [0, 1, 2, 4]],
  ['ZIP=02134', [0]],
  ['ZIP=2134', [0, 1]],
  ['ZIP=555-1234', [2]],
  ['ZIP!=2134', [2, 3, 4]],
  ['NOT ZIP>3000', [0, 1, 3]],
  ['OWED<10', [0, 3, 4]],
  ['OWED>-1', [0, 1, 3, 4]],
  ['OWED!=5', [1, 3, 4]],
  ['NOT OWED>100', [0, 3, 4]],
  ['OWED=""', [3]],
  ['OWED="150.0"', [1]],
  ['TRIM(OWED)="N/A"', [2]],
  ['100/OWED!=20', [1]],
  ['TEL="555-1234"', [0]],
  ['TEL=555', [1]],
  ['DUE<TODAY()', [0, 1]],
  ['DUE<2024-02-01', [0]],
  ['DUE=2024', [0, 1]],
  ['DUE!=2024', [3, 4]],
  ['DUE="this month"', [1]],
  ['DUE>-7', [1, 4]],
  ['DUE+1=""', [3]],
  ['TODAY()-DUE>30', [0]],
  ['PAID', [0]],
  ['NOT PAID', [1, 3, 4]],
  ['PAID=FALSE', [1, 3, 4]],
  ['PAID="no"', [1, 4]],
  ['SIZE="Small"', [0, 4]],
  ['SIZE NOT IN ("s", "")', [1, 2]],
])('%s chooses %j', (text, rows) => {
  expect([found(text), found(text, loadCodePage(65001))]).toEqual([rows, rows]);
});

test('a curly apostrophe finds the straight one that the code page stores', () => {
  expect(found('NAME="O’Neil_"')).toEqual([3]);
});

test.each([
  ['OWED', 'as in OWED>100. OWED is a number'],
  ['DUE', 'DUE is a date'],
  ['OWED="lots"', '"lots" is no number. To look for that very text, write TRIM(OWED)="lots"'],
  ['DUE<today-30', 'TODAY is a function. Write TODAY().'],
  ['DUE<"soon"', '"soon"'],
  ['DUE>OWED', 'cannot be compared with a number'],
  ['DUE>OWED+1', 'cannot be compared with a number'],
  ['-OWED*2<DUE+1', 'cannot be compared with a number'],
  ['DUE>ROUND(OWED/2, 0)', 'cannot be compared with a number'],
  ['PAID="maybe"', 'is neither Y nor N'],
  ['SIZE!="Smal"', 'is not one of'],
  ['NAME!="Łódź"', 'Did you mean "Lódz"?'],
])('%s is refused', (text, why) => {
  expect(() => found(text)).toThrow(why);
});

test.each(['DUE>TODAY()+OWED', 'DUE>@TODAY#+OWED', 'DUE-TODAY()>OWED+1', 'DUE>DATE(OWED, 1, 1)'])(
  '%s compares like with like',
  (text) => expect(() => found(text)).not.toThrow(),
);

test('a field may have the name of a function', async () => {
  const { db } = await database(['TODAY:5'], [['x']]);
  expect(() => compileSelection({ kind: 'expression', text: 'TODAY="x"' }, core.scopeOf(db))).not.toThrow();
});
