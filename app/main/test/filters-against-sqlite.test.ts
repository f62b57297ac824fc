// Every route to a set of records must find those that sqlite3 finds.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { filesFor } from '../../../packages/pcfile-core/test/support.ts';
import { shell } from './support.ts';

const hasSqlite = spawnSync('sqlite3', ['-version']).status === 0;
const SEED = { seed: 1989 };

// A value is [as it is stored or typed, as SQL]. One that does not fit its type is NULL.
const texts = (...some) => some.map((text) => [text, `'${text}'`]);
const numbers = (...some) => some.map((text) => [text, text]);
const misfit = (text) => [text, 'null'];
const NAMES = texts('Ann', 'ANN', 'Anna', 'Annette', 'bo_lee', 'boelee', 'Jo Ann', '1', '10');
const ORDERED = ['=', '<>', '<', '<=', '>', '>='];
const COLUMNS = {
  NAME: { length: 8, type: { kind: 'text' }, values: NAMES, operators: ['=', '<>', 'STARTS', 'CONTAINS'] },
  TOWN: { length: 6, values: texts('Ely', 'ELY', 'Elyton', 'rye', 'Kent') },
  MEMO: { length: 20, type: { kind: 'note' }, values: NAMES, operators: ['=', '<>', 'STARTS', 'CONTAINS'] },
  'OWED#': { length: 6, number: true, values: numbers('0', '1', '10', '11', '-3', '2.5') },
  FEE: {
    length: 6,
    number: true,
    type: { kind: 'number', decimals: 2 },
    values: numbers('0.00', '0.10', '9.99', '10.00', '-2.50'),
    misfits: [misfit('free')],
  },
  DUE: {
    length: 10,
    type: { kind: 'date', form: 'DD.MM.YYYY' },
    values: [
      ['31.01.2024', '20240131'],
      ['01.02.2024', '20240201'],
      ['29.02.2024', '20240229'],
      ['15.12.1999', '19991215'],
    ],
    misfits: [misfit('soon')],
  },
  AT: {
    length: 5,
    type: { kind: 'time', form: 'HH:MM' },
    values: [
      ['00:00', '0'],
      ['09:30', '930'],
      ['23:59', '2359'],
    ],
  },
  SEEN: {
    length: 16,
    type: { kind: 'datetime', form: 'YYYY-MM-DD HH:MM' },
    values: [
      ['2024-01-31 23:59', '1'],
      ['2024-02-01 00:00', '2'],
      ['2024-02-01 12:00', '3'],
    ],
  },
  PAID: { length: 1, type: { kind: 'yesno', form: 'Y/N' }, values: texts('Y', 'N'), operators: ['=', '<>'] },
  KIND: {
    length: 2,
    type: { kind: 'choice', choices: [{ code: 'A' }, { code: 'AB' }, { code: 'C' }] },
    values: texts('A', 'AB', 'C'),
    operators: ['=', '<>'],
  },
};
const columns = Object.entries(COLUMNS);
const BLANK = ['', "''"];
const RECORDS = fc.sample(
  fc.tuple(...columns.map(([, { values, misfits = [] }]) => fc.constantFrom(...values, ...misfits, BLANK))),
  { ...SEED, numRuns: 40 },
);

const WORDS = {
  '=': 'is',
  '<>': 'is not',
  '<': 'is less than',
  '<=': 'is at most',
  '>': 'is more than',
  '>=': 'is at least',
  STARTS: 'begins with',
  CONTAINS: 'contains',
  ISBLANK: 'is blank',
};

/** One comparison, as a formula and as a condition of the list, each with its SQL. */
function comparison(field, operator, [typed, value]) {
  const { number, type } = COLUMNS[field];
  const column = `"${field}"`;
  const condition = { kind: 'condition', field, test: WORDS[operator], value: typed };
  const alike = (formula, sql) => ({ formula, sql, condition, conditionSql: sql });
  if (operator === 'ISBLANK') return alike(`ISBLANK(${field})`, `${column} is ''`);
  if (!ORDERED.includes(operator))
    return alike(
      `${operator}(${field},"${typed}")`,
      `instr(upper(${column}), upper(${value})) ${operator === 'STARTS' ? '= 1' : '> 0'}`,
    );
  // A blank differs from every value, and is neither less nor more. But a formula takes it for 0, or for empty text.
  const ifFilled = `iif(${column} is '', ${operator === '<>'}, ${column} ${operator} ${value})`;
  const left = number ? `iif(${column} is '', 0, ${column})` : column;
  return {
    formula: field + operator + (number ? typed : `"${typed}"`),
    sql: number || !type ? `${left} ${operator} ${value}` : ifFilled,
    condition,
    conditionSql: `coalesce(${ifFilled}, ${operator === '<>'})`,
  };
}

const single = fc.oneof(
  ...columns.map(([field, { values, operators = ORDERED }]) =>
    fc
      .tuple(fc.constantFrom(...operators, 'ISBLANK'), fc.constantFrom(...values))
      .map(([operator, value]) => comparison(field, operator, value)),
  ),
);
const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 2 },
    single,
    tie('formula').map((one) => ({ formula: `NOT (${one.formula})`, sql: `not (${one.sql})` })),
    fc.tuple(tie('formula'), fc.constantFrom('AND', 'or'), tie('formula')).map(([a, word, b]) => ({
      formula: `(${a.formula}) ${word} (${b.formula})`,
      sql: `(${a.sql}) ${word} (${b.sql})`,
    })),
  ),
}));
const ofFormula = formula.map(({ formula: text, sql }) => ({
  text,
  filters: [{ kind: 'expression', text }],
  sql,
}));
const ofConditions = fc.array(single, { minLength: 1, maxLength: 2 }).map((some) => ({
  filters: some.map(({ condition }) => condition),
  sql: some.map(({ conditionSql }) => `(${conditionSql})`).join(' and '),
}));

/** For each filter, the numbers of its records. */
function bySqlite(filters) {
  const input = [
    `create table t(no, ${columns.map(([field]) => `"${field}" collate nocase`)});`,
    ...RECORDS.map((values, i) => `insert into t values(${i + 1}, ${values.map(([, sql]) => sql)});`),
    ...filters.map(({ sql }) => `select json_group_array(no) from t where ${sql};`),
  ].join('\n');
  return execFileSync('sqlite3', ['-bail'], { input, encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

async function club() {
  const sh = shell();
  const fields = ['NO:3', ...columns.map(([field, { length }]) => `${field}:${length}`)];
  const rows = RECORDS.map((values, i) => [`${i + 1}`, ...values.map(([stored]) => stored)]);
  for (const [name, bytes] of Object.entries(filesFor(fields, rows))) sh.put(name, bytes);
  const types = Object.fromEntries(columns.map(([field, { type }]) => [field, type]));
  sh.put('T.pcfile', JSON.stringify({ version: 4, types }));
  sh.put('T.pcfile-notes', 'PCFN\x01\0\0\0');
  sh.put('NO.REP', '[NO]\r\n');
  const call = await sh.window();
  await call('open', { path: join(sh.cwd, 'T') });
  const ask = async (name, args) => {
    const { value, error } = await call(name, args);
    expect(error, JSON.stringify(args)).toBeUndefined();
    return value;
  };
  const numbersFrom = async (...args) => {
    const { stdout, stderr, status } = await sh.run(...args);
    expect(status === 0 || /no record/i.test(stderr), stderr).toBe(true);
    return (stdout.match(/\d+/g) ?? []).map(Number);
  };
  return { ask, numbersFrom };
}

test.skipIf(!hasSqlite)(
  'random filters over every type find what sqlite3 finds, by every route',
  async () => {
    const filters = fc.sample(fc.oneof(ofFormula, ofConditions), { ...SEED, numRuns: 300 });
    const wanted = bySqlite(filters);
    expect(wanted.filter(({ length }) => length > 0 && length < RECORDS.length).length).toBeGreaterThan(200);
    const { ask, numbersFrom } = await club();
    for (const [i, filter] of filters.entries()) {
      const selection = { kind: 'view', filters: filter.filters, order: [] };
      const agrees = (route, found, right = wanted[i]) =>
        expect(found, `${route}: ${JSON.stringify(filter)}`).toEqual(right);
      const { rows, total } = await ask('rows', { selection, from: 0, count: RECORDS.length });
      agrees(
        'the list',
        rows.map(({ values }) => Number(values[0])),
      );
      agrees('the count', total, wanted[i].length);
      const { selected } = await ask('previewGlobal', { selection, action: { kind: 'delete' } });
      agrees("delete's preview", selected, wanted[i].length);
      // The other routes open the database anew each time, so they take the first filters only.
      if (i >= 40) continue;
      await ask('saveView', { name: 'Some', view: { filters: filter.filters, order: [] } });
      for (const choice of [['--view', 'Some'], ...(filter.text ? [['--where', filter.text]] : [])]) {
        agrees(`export ${choice[0]}`, await numbersFrom('export', 'T', '--fields', 'NO', ...choice));
        agrees(`report ${choice[0]}`, await numbersFrom('report', 'T', 'NO.REP', ...choice));
      }
    }
  },
  30_000,
);
