import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { compileExpression } from '../../src/language/compiler.ts';
import { FUNCTIONS, signatureOf } from '../../src/pure.ts';
import { club, clubFiles, filesOf, valuesOf } from '../linked-support.ts';
import { desk } from '../support.ts';

const NONE = '#N/A';
const result = (formula, language = 'formula') =>
  core.calculate(formula, undefined, { ...core.emptyScope(), language }).text;

const FIELDS = ['NAME:10', 'FEE#:7', 'DUE:10', 'AT:5', 'PAID:1', 'KIND:1'];
const TYPES = {
  DUE: { kind: 'date', form: 'DD.MM.YYYY' },
  AT: { kind: 'time', form: 'HH:MM' },
  PAID: { kind: 'yesno', form: 'Y/N' },
  KIND: { kind: 'choice', choices: [{ code: 'J', label: 'Junior' }] },
};
const ROWS = [
  ['Zoë', '  12.50', '31.01.2024', '14:30', 'Y', 'J'],
  ['', '', '', '', '', ''],
  ['12 Elm', '    n/a', 'soon', '', 'N', ''],
];
const people = () => desk(filesOf('T', FIELDS, ROWS, TYPES)).read();

test.each(FUNCTIONS)('the example of $name is right', async ({ name, example }) => {
  const db = name === 'COUNT' ? (await club()).db : people();
  expect(example.formula).toContain(`${name}(`);
  expect(valuesOf(db, example.formula)[0]).toBe(example.result);
});

test('the manual lists the table', () => {
  const page = readFileSync(new URL('../../../../docs/functions.md', import.meta.url), 'utf8');
  const listed = page
    .split('\n')
    .filter((line) => /^\| `[A-Z]+\(/.test(line))
    .map((line) => line.replace(/ +\|/g, ' |'));
  expect(listed).toEqual(
    FUNCTIONS.map(
      (row) =>
        `| \`${signatureOf(row)}\` | ${row.help} | \`${row.example.formula}\` | ${row.example.result} |`,
    ),
  );
});

test.each([
  ['LEN(NAME)', ['3', '0', '6']],
  ['CONCAT("|", NAME, " ", FEE, "|")', ['|Zoë 12.50|', '| |', '|12 Elm n/a|']],
  ['RIGHT(NAME, 2)', ['oë', '', 'lm']],
  ['STARTS(NAME, "z_")', ['FALSE', 'FALSE', 'FALSE']],
  ['STARTS(NAME, "zo")', ['TRUE', 'FALSE', 'FALSE']],
  ['STARTS(NAME, "zoë ")', ['FALSE', 'FALSE', 'FALSE']],
  ['CONTAINS(NAME, "2 e")', ['FALSE', 'FALSE', 'TRUE']],
  ['STARTS(FEE, "12")', ['TRUE', 'FALSE', 'FALSE']],
  ['ISBLANK(FEE)', ['FALSE', 'TRUE', 'FALSE']],
  ['ROUND(FEE)', ['13', '0', NONE]],
  ['VALUE(NAME)', [NONE, NONE, NONE]],
  ['IFERROR(ABS(FEE), -1)', ['12.50', '0', '-1']],
  ['UPPER(LEFT(ROUND(FEE), 1))', ['1', '0', NONE]],
  ['AVERAGE(FEE, 10)', ['11.25', '10', NONE]],
  ['MIN(FEE, 20, 30)', ['12.50', '20', NONE]],
  ['MAX(DUE, "2024-01-01")', ['31.01.2024', '01.01.2024', '01.01.2024']],
  ['EDATE(DUE, 1)', ['29.02.2024', '', '']],
  ['IF(PAID, DUE, "")', ['31.01.2024', '', '']],
  ['IF(PAID, DUE, DATE(2020, 1, 1))+1', ['2024-02-01', '2020-01-02', '2020-01-02']],
  ['IF(IF(PAID, ISBLANK(NAME), ISBLANK(AT)), "a", "b")', ['b', 'a', 'a']],
  ['IF(PAID, FEE, "none")', ['12.50', 'none', 'none']],
  ['IF(PAID, 1, MOD(1, 0))', ['1', NONE, NONE]],
  ['IF(PAID, 0, FEE)+1', ['1.00', '1', NONE]],
  ['IF(PAID, "yes")', ['yes', '', '']],
  ['TEXT(DUE, "ddd d mmm yy")', ['Wed 31 Jan 24', '', 'soon']],
  ['TEXT(AT, "h:mm AM/PM")', ['2:30 PM', '', '']],
  ['TEXT(FEE, "000.0")', ['012.5', '', 'n/a']],
])('%s', (formula, expected) => {
  expect(valuesOf(people(), formula)).toEqual(expected);
});

test.each([
  ['SUM(PAID.AMOUNT, AMOUNT>15)', ['19.9', '30', '0']],
  ['AVERAGE(PAID.AMOUNT)', ['15.00', '30', NONE]],
  ['SUM(DUES, NO)', ['31', '32', '18']],
  ['MAX(20-SUM(PAID.AMOUNT), 0)', ['0.00', '0', '20']],
])('%s tells related records from plain values', async (formula, expected) => {
  expect(valuesOf((await club()).db, formula)).toEqual(expected);
});

test('an average of related records leaves out what is no number', async () => {
  const payments = ['4', 'n/a', '', '2'].map((amount) => ['1', amount]);
  const { db } = await club(clubFiles(undefined, payments));
  expect(valuesOf(db, 'AVERAGE(PAID.AMOUNT)')[0]).toBe('3');
});

test.each([
  ['LEFT(NAME, "two")', '"two"', 'LEFT takes a number here'],
  ['ROUND(DUE)', 'DUE', 'this is a date'],
  ['EDATE(NAME, 1)', 'NAME', 'EDATE takes a date'],
  ['IF(FEE, 1, 2)', 'FEE', 'A condition compares things'],
  ['LEN(NAME, 7)', '7', 'too many values. Write LEN(text).'],
  ['1+MID(NAME, 2)', 'MID', 'too few values. Write MID(text, start, count).'],
  ['TEXT(FEE, "0;0;0;0;0")', '"0', 'cannot read the format'],
  ['1+RUND(FEE)', 'RUND', 'There is no function "RUND"'],
])('%s is refused at %s', (formula, place, why) => {
  expect(() => valuesOf(people(), formula)).toThrow(
    expect.objectContaining({
      message: expect.stringContaining(why),
      place: { position: formula.indexOf(place) },
    }),
  );
});

test('IF works out only the branch that it takes', () => {
  const read = [];
  const special = (name) => ({ numeric: true, number: () => read.push(name), text: () => '' });
  compileExpression('IF(1<2, A+0, B+0)', { ...core.emptyScope(), special }).number({});
  expect([...new Set(read)]).toEqual(['A']);
});

test('a note is whole', async () => {
  const db = await desk({
    ...filesOf('T', ['STORY:8'], [], { STORY: { kind: 'note' } }),
    'T.pcfile-notes': 'PCFN\x01\0\0\0',
  }).open();
  await core.addTyped(db, [['STORY', 'Once upon a time\nthere was an end']]);
  expect(valuesOf(db, 'CONCAT(LEN(STORY), RIGHT(STORY, 3), CONTAINS(STORY, "time there"))')).toEqual([
    '33endTRUE',
  ]);
});

test('a letter with its accent, or an emoji, is one character', () => {
  expect(result('CONCAT(LEN("q\u0301👍🏽"), MID("q\u0301👍🏽z", 2, 1))')).toBe('2👍🏽');
});

test('functions nest as deeply as parentheses do', () => {
  expect(result(`${'UPPER(ABS('.repeat(19)}MOD(1, 0)${'))'.repeat(19)}`)).toBe(NONE);
});

test.each([
  ['IF(2, ROUND(1/0+2.5), 0)', '3'],
  ['STARTS("Ann", "a")', '1'],
  ['DAYS("2024-01-01", "2024-01-31")', '30'],
  ['WEEKDAY("2024-01-07")', '7'],
])('in Classic, %s is %s', (formula, expected) => {
  expect(result(formula, 'classic')).toBe(expected);
});
