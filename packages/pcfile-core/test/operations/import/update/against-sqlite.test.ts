import { execFileSync, spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { importFile, undo } from '../../../../src/internal.ts';
import { database, rowsOf, SEEDED } from '../../../support.ts';

const hasSqlite = spawnSync('sqlite3', ['-version']).status === 0;
const FIELDS = ['TOWN:6', 'NO#:4', 'NAME:6', 'DUES#:6', 'GONE:1'];
// As sqlite3's column is, the key is said to be a number.
const SETTINGS = { 'T.pcfile': JSON.stringify({ version: 4, types: { 'NO#': { kind: 'number' } } }) };
const COLUMNS = ['town', 'no', 'name', 'dues', 'gone'];

// Several spellings of each key and amount, and keys of which one begins another.
const row = fc.tuple(
  fc.constantFrom('Ely', 'ELY', 'Elyton', 'Rye'),
  fc.constantFrom('1', '1.0', '01', '10', '2', '3', '4', '5'),
  fc.constantFrom('', 'Ann', 'ann', 'Bo', 'Zoë'),
  fc.constantFrom('', '0', '2.5', '2.50', '-3'),
  fc.constantFrom('', 'Y'),
);
const keyOf = ([town, number]) => `${town.toUpperCase()} ${Number(number)}`;
const rows = fc.oneof(
  { weight: 8, arbitrary: fc.uniqueArray(row, { selector: keyOf, maxLength: 14, size: 'max' }) },
  fc.array(row, { maxLength: 14 }),
);
const cases = fc.record({
  stored: rows,
  file: rows,
  columns: fc.shuffledSubarray([2, 3]),
  only: fc.constantFrom(undefined, undefined, 'update', 'add'),
  blankClears: fc.boolean(),
  absent: fc.constantFrom('keep', 'delete', { field: 'GONE', value: 'Y' }),
});

function script({ stored, file, columns, only, blankClears, absent }) {
  const table = (name, values) => [
    `create table ${name}(town text collate nocase, no numeric, name text, dues numeric, gone text, unique(town, no));`,
    ...values.map((cells) => `insert into ${name} values('${cells.join("','")}');`),
  ];
  const names = columns.map((column) => COLUMNS[column]);
  const taken = ['town', 'no', ...names];
  const sets = ['town', ...names].map((name) =>
    blankClears ? `${name} = excluded.${name}` : `${name} = coalesce(nullif(excluded.${name}, ''), ${name})`,
  );
  const isIn = (one, other) => `exists(select 1 from ${other} where town = ${one}.town and no = ${one}.no)`;
  return [
    ...table('t', stored),
    ...table('f', file),
    `select count(*) from t where not ${isIn('t', 'f')};`,
    absent === 'delete' ? `delete from t where not ${isIn('t', 'f')};` : '',
    absent.field ? `update t set gone = 'Y' where not ${isIn('t', 'f')};` : '',
    `insert into t(${taken}) select ${taken} from f where ${only === 'update' ? isIn('f', 't') : 'true'} order by rowid`,
    `on conflict do ${only === 'add' ? 'nothing' : `update set ${sets}`};`,
    'select * from t order by rowid;',
  ].join('\n');
}

/** Undefined where sqlite3 finds a key twice. */
function bySqlite(given) {
  try {
    const options = { input: script(given), encoding: 'utf8', stdio: 'pipe' } as const;
    const [absent, ...lines] = execFileSync('sqlite3', ['-bail'], options).trimEnd().split(/\r?\n/);
    return { absent: Number(absent), lines };
  } catch (error) {
    if (/UNIQUE constraint failed/.test(error.stderr)) return undefined;
    throw error;
  }
}

const plain = (value, i) => (i % 2 && value.trim() ? Number(value) : value.trim());

test.skipIf(!hasSqlite)(
  "random updates agree with sqlite3's upsert",
  async () => {
    const met = { refused: 0, added: 0, changed: 0, unchanged: 0, marked: 0, deleted: 0 };
    const agrees = async (given) => {
      const { stored, file, columns, ...options } = given;
      const { db, put, path, get } = await database(FIELDS, stored, SETTINGS);
      const order = [1, ...columns, 0];
      const lines = [COLUMNS, ...file].map((cells) => order.map((column) => cells[column]).join());
      put('in.csv', Buffer.from(lines.join('\n')));
      const before = get('T.DTA');
      const update = () =>
        importFile(db, path('in.csv'), {
          update: { match: ['TOWN', 'NO'], ...options },
          doubtfulRows: 'keep',
        });
      const expected = bySqlite(given);
      if (expected) {
        const report = await update();
        expect(rowsOf(db).map((values) => values.map(plain).join('|'))).toEqual(expected.lines);
        expect(report.update.absent).toBe(expected.absent);
        for (const name of Object.keys(met)) met[name] += report.update[name] ?? 0;
        expect((await update()).records).toBe(0);
        if (report.records > 0) await undo(db);
      } else {
        await expect(update()).rejects.toThrow('have the same key');
        met.refused++;
      }
      expect(get('T.DTA')).toEqual(before);
    };
    await fc.assert(fc.asyncProperty(cases, agrees), { ...SEEDED, numRuns: 100 });
    expect(Math.min(...Object.values(met))).toBeGreaterThan(3);
  },
  60_000,
);
