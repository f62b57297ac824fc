import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scopeOf } from '../../src/database/expression-scope.ts';
import { compileExpression } from '../../src/language/compiler.ts';
import { conditionFromClassic } from '../../src/language/from-classic/formula.ts';
import { keyFromClassic } from '../../src/language/from-classic/stored.ts';
import { compileSelection } from '../../src/language/selection.ts';
import { database, SEEDED } from '../support.ts';

// Each field, with values that fit, that are blank or padded, and that do not fit.
const VALUES = {
  'NAME:8': ['SMITH', 'smithers', 'Smith J', ' SMITH', '', 'Zoë', 'ZOE', 'a_b', 'axb', '12 Elm', 'S'],
  'OLD#:6': ['', '     0', '    12', '12 Elm', 'N/A', '  -2.5', '5'],
  'FEE:6': ['', '  0.00', ' 12.50', ' -3.00', 'free', '5', '2 each'],
  'QTY:3': ['', '  0', '  2', '  5', 'n/a', ' 12'],
  'ASKED:2': ['', ' 2', '99', ' 0', 'x'],
  'DUE:10': ['', '2024-01-31', '2023-12-01', 'soon', '2024-02-30'],
  'AT:5': ['', '09:30', '17:00', 'noon'],
  'PAID:1': ['', 'Y', 'N', '?'],
  'KIND:2': ['', 'A', 'a', 'AB', 'C', 'Z'],
  'OR:2': ['', 'S', '1'],
  'MEMO:12': ['', 'Smith called', ' smith', 'a_b'],
  'SEEN:16': ['', '2024-01-31 00:00', '2024-01-31 09:30', 'later'],
};
const SETTINGS = {
  version: 4,
  checks: { ASKED: { missing: ['99'] } },
  types: {
    FEE: { kind: 'number', decimals: 2 },
    QTY: { kind: 'number' },
    ASKED: { kind: 'number' },
    DUE: { kind: 'date', form: 'YYYY-MM-DD' },
    AT: { kind: 'time', form: 'HH:MM' },
    PAID: { kind: 'yesno', form: 'Y/N' },
    KIND: { kind: 'choice', choices: [{ code: 'A', label: 'Adult' }, { code: 'AB' }, { code: 'C' }] },
    MEMO: { kind: 'note' },
    SEEN: { kind: 'datetime', form: 'YYYY-MM-DD HH:MM' },
  },
};
const FIELDS = Object.keys(VALUES);
const RECORDS = fc.sample(fc.tuple(...Object.values(VALUES).map((some) => fc.constantFrom(...some))), {
  ...SEEDED,
  numRuns: 150,
});

async function club(codePage = 437) {
  const { db } = await database(FIELDS, [], {
    'T.pcfile': JSON.stringify({ ...SETTINGS, codePage }),
    'T.pcfile-notes': 'PCFN\x01\0\0\0',
  });
  const { fields, page } = db;
  const rows = RECORDS.map((values, i) => ({
    bytes: page.encode(values.map((value, j) => page.padded(value, fields[j].length)).join('')),
    start: 0,
    place: i + 1,
    notes: values[10] === 'Smith called' ? [{ field: 10, text: 'Smith called\nabout Zoë' }] : [],
  }));
  return { scope: scopeOf(db, new Date(2024, 0, 31, 12)), rows };
}

const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
const oneOf = (words) => fc.constantFrom(...words.split(' '));
const just = fc.constant;
const quotedOf = (...texts) => fc.constantFrom(...texts.map((text) => `"${text}"`));
const words = quotedOf(
  'SMI',
  'smith',
  'SMITH ',
  'Smith J',
  '',
  ' ',
  ' S',
  'zoë',
  'ZOE',
  'a_b',
  '_m',
  '__',
  'S_I_H ',
  'smithersxx',
  '12',
  'Ł',
);
const comparing = oneOf('= = = != <> < > <= >=');
const dates = oneOf('DUE DUE SEEN TODAY() @TODAY#');
const fromDates = oneOf(
  'YEAR(DUE) month(SEEN) AGE(DUE) DAYS(DUE,SEEN) DAY(DUE) WEEKDAY(DUE) DAYS(DUE,@TODAY#)',
);
const anyField = oneOf('NAME OLD# FEE QTY ASKED DUE AT PAID KIND OR MEMO [NAME,2,3] nam');
const { condition, value } = fc.letrec((tie) => ({
  amount: fc.oneof(
    { maxDepth: 2 },
    oneOf('FEE QTY FEE QTY 0 2 5 12.5 -QTY 2024-01-31 1/2 007'),
    joined(tie('amount'), oneOf('+ - * /'), tie('amount')),
    joined(just('('), tie('amount'), just(')')),
  ),
  value: fc.oneof(
    { maxDepth: 2 },
    anyField,
    fromDates,
    words,
    tie('amount'),
    oneOf('# @TODAY# YEAR(DUE) DUE+7 (FEE/3).1 DUE(@DAY#,ymd) 2024-01-31 QTY%2 QTY^2'),
    joined(tie('value'), oneOf('+ - * / % = <'), tie('value')),
  ),
  simple: fc.oneof(
    joined(oneOf('NAME MEMO'), oneOf('= !='), words),
    joined(tie('amount'), comparing, tie('amount')),
    tie('amount'),
    joined(just('DUE'), comparing, quotedOf('2024-01-31', '2024', '2024-01', '', 'soon')),
    joined(dates, comparing, dates),
    joined(fromDates, comparing, fc.oneof(fromDates, oneOf('0 1 31 2024 QTY'))),
    just('PAID'),
    joined(just('AT'), comparing, quotedOf('09:30', '5pm', '')),
    joined(oneOf('PAID KIND'), comparing, quotedOf('Y', 'no', 'A', 'adult', 'Z', '')),
    joined(
      oneOf('NAME MEMO FEE'),
      oneOf('= !='),
      fc.constantFrom('~mit~', '~a_b~', '~H ~', '~d about~', '?smyth?'),
    ),
    joined(tie('value'), comparing, tie('value')),
    tie('value'),
  ),
  condition: fc.oneof(
    { maxDepth: 2 },
    tie('simple'),
    tie('simple'),
    joined(tie('condition'), oneOf('& |'), tie('condition')),
    joined(just('('), tie('condition'), just(')')),
  ),
}));

/** Undefined for what Classic refused, which could never be stored. */
function classicResults(rows, compile) {
  try {
    return rows.map(compile());
  } catch (error) {
    if (error.code !== 'bad-expression') throw error;
  }
}

test.each([437, 65001])('in code page %i, a condition finds the same records as a formula', async (page) => {
  const { scope, rows } = await club(page);
  const spelled = new Set();
  const same = (text) => {
    const before = classicResults(rows, () =>
      compileSelection({ kind: 'expression', text, classic: true }, scope),
    );
    fc.pre(before !== undefined);
    const formula = conditionFromClassic(text, scope);
    if (!formula.startsWith('CLASSIC')) spelled.add(formula);
    const passes = compileSelection({ kind: 'expression', text: formula }, scope);
    expect(
      RECORDS.find((_, i) => passes(rows[i]) !== before[i]),
      formula,
    ).toBeUndefined();
  };
  fc.assert(fc.property(condition, same), { ...SEEDED, numRuns: 1_200 });
  expect(spelled.size).toBeGreaterThan(200);
});

test.each([437, 65001])('in code page %i, a column shows the same as a formula', async (page) => {
  const { scope, rows } = await club(page);
  const shown = (text, language) => {
    const { text: show, numeric, type } = compileExpression(text, { ...scope, language });
    return (row) => [show(row), numeric, type?.kind].join();
  };
  const same = (text) => {
    const before = classicResults(rows, () => shown(`(${text})`, 'classic'));
    fc.pre(before !== undefined);
    expect(rows.map(shown(keyFromClassic(`(${text})`, scope), 'formula'))).toEqual(before);
  };
  fc.assert(fc.property(fc.oneof(value, condition), same), { ...SEEDED, numRuns: 400 });
});

test.each([
  ['NAME="SMI"', 'STARTS(NAME,"SMI")'],
  ['NAME="SMITH "', 'STARTS(NAME,"SMITH") AND ISBLANK(MID(NAME,6,1))'],
  ['NAME!="__7"', 'NOT(MID(NAME,3,1)="7")'],
  ['QTY', 'QTY<>0'],
  ['10/QTY<5 & (NAME="A" | FEE>1)', 'IF(QTY=0,0,10/QTY)<5 AND (STARTS(NAME,"A") OR FEE>1)'],
  ['OLD#>5', 'CLASSIC(OLD#>5)'],
  ['GONE="x"', 'CLASSIC(GONE="x")'],
])('%s is spelled out as %s', async (classic, formula) => {
  expect(conditionFromClassic(classic, (await club()).scope)).toBe(formula);
});

test.each([
  'fee > 5  &  qty/2 <= 3',
  'DUE>="2024-01-31"',
  'KIND="Adult"',
  'PAID & DUE<TODAY() | AGE(DUE)>=18',
  'NAME=~mit~',
  'NAME="open',
  'FEE>',
])('%s stays as it was typed', async (text) => {
  expect(conditionFromClassic(text, (await club()).scope)).toBe(text);
});

test.each([
  ['longest', `OLD#${' '.repeat(1_994)}+0`],
  ['deepest', `${'('.repeat(40)}OLD#${')'.repeat(40)}+0`],
])('the %s expression that could be stored still works', async (_, text) => {
  const { scope, rows } = await club();
  const found = (selection) => rows.filter(compileSelection({ kind: 'expression', ...selection }, scope));
  expect(found({ text: conditionFromClassic(text, scope) })).toEqual(found({ text, classic: true }));
});
