import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import * as core from '../../src/internal.ts';
import { exportTogether } from '../../src/operations/export/export-together.ts';
import { database, desk, exported, FOLDER, filesFor } from '../support.ts';
import { CLUB, typedDatabase } from '../typed-support.ts';

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'pcfile-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Asks the sqlite3 command, once it has found the file sound. */
function opened(bytes) {
  const file = join(scratch(), 'out.sqlite');
  writeFileSync(file, bytes);
  const ask = (query) =>
    JSON.parse(execFileSync('sqlite3', ['-json', file, query]).toString() || '[]').map(Object.values);
  expect(ask('PRAGMA integrity_check')).toEqual([['ok']]);
  return ask;
}

const typesOf = (ask, table = 'T') => ask(`SELECT type FROM pragma_table_info('${table}')`).flat();
const named = (name, fields, rows) =>
  Object.fromEntries(
    Object.entries(filesFor(fields, rows)).map(([file, bytes]) => [name + file.slice(1), bytes]),
  );

describe.skipIf(spawnSync('sqlite3', ['-version']).status !== 0)('SQLite', () => {
  test('each type has its column, and a blank is NULL', async () => {
    const { db } = await typedDatabase(...CLUB);
    const ask = opened(await exported(db, { format: 'sqlite' }));
    expect(typesOf(ask)).toEqual(['DATE', 'TIME', 'DATETIME', 'REAL', 'BOOLEAN', 'TEXT', 'TEXT']);
    expect(ask('SELECT * FROM T')).toEqual([
      ['2024-03-12', '21:05:00', '2024-03-12T08:30:00', -1234.5, 1, 'A', '+4412'],
      ['1999-12-01', null, null, 7, 0, 'C', '00501'],
    ]);
  });

  test('a column that would alter a value is TEXT, and says so', async () => {
    const { db, path, get } = await database(
      ['ZIP#:5', 'BIG#:20', 'N#:16', 'SOME#:4'],
      [
        ['12345', '1', '999999999999999', 'n/a'],
        ['00501', '12345678901234567890', '-3', '1.5'],
      ],
    );
    const { notices } = await core.exportFile(db, path('out.db'));
    const ask = opened(get('out.db'));
    expect(typesOf(ask)).toEqual(['TEXT', 'TEXT', 'INTEGER', 'REAL']);
    expect(ask('SELECT * FROM T')).toEqual([
      ['12345', '1', 999_999_999_999_999, 'n/a'],
      ['00501', '12345678901234567890', -3, 1.5],
    ]);
    expect(notices[0]).toBe('ZIP# is a TEXT column, so that "00501" stays as it is.');
  });

  test('a value that is no date is kept', async () => {
    const { db } = await typedDatabase(CLUB[0], CLUB[1], [['soon', '0099'], ['12.03.2024']]);
    const ask = opened(await exported(db, { format: 'sqlite' }));
    expect(ask('SELECT * FROM T').map((row) => row.slice(0, 2))).toEqual([
      ['soon', '0099'],
      ['2024-03-12', null],
    ]);
  });

  test('names and values stay text', async () => {
    const { db } = await database(
      ['A");--:24', 'order:5', 'ORDER:5'],
      [["'); DROP TABLE T;--", 'a\0b', '=é']],
    );
    const ask = opened(await exported(db, { format: 'sqlite' }));
    expect(ask("SELECT name FROM pragma_table_info('T')").flat()).toEqual(['A");--', 'order', 'ORDER2']);
    expect(ask('SELECT "A"");--", hex("order"), typeof("order"), ORDER2 FROM T')).toEqual([
      ["'); DROP TABLE T;--", '610062', 'text', '=é'],
    ]);
  });

  test('a folder goes into one file, the same each time, past a database that fails', async () => {
    const folder = desk({
      ...named('A', ['N:3'], [['a']]),
      'BAD.HDR': 'nonsense',
      ...named('sqlite_x', ['N#:3'], [['1'], ['2']]),
    });
    const run = async () => {
      const results = [];
      for await (const result of core.exportFolder(FOLDER, folder.path('all.sqlite'), {}, folder.options))
        results.push(result.table ?? 'problem');
      expect(results).toEqual(['A', 'problem', '_sqlite_x']);
      return folder.get('all.sqlite');
    };
    const bytes = await run();
    expect(opened(bytes)('SELECT (SELECT N FROM A), sum("N#") FROM _sqlite_x')).toEqual([['a', 3]]);
    expect((await run()).equals(bytes)).toBe(true);
  });

  async function club(keys) {
    const folder = desk({
      ...named(
        'CLUB',
        ['ID:3'],
        keys.map((key) => [key]),
      ),
      ...named(
        'PAID',
        ['WHO:3', 'SUM#:3'],
        [
          ['a1', '5'],
          ['', '6'],
          ['zz', '7'],
          ['A1', '8'],
        ],
      ),
    });
    const db = await folder.open('CLUB');
    await core.linkDatabases(db, 'ID', folder.path('PAID'), 'WHO');
    const all = async () => {
      const notices = [];
      for await (const result of core.exportFolder(FOLDER, folder.path('all.sqlite'), {}, folder.options))
        notices.push(...result.notices);
      const ask = opened(folder.get('all.sqlite'));
      return { notices, ask, keys: ask(`SELECT "table", "from", "to" FROM pragma_foreign_key_list('PAID')`) };
    };
    return { ...folder, db, all };
  }

  test('a link is a foreign key that holds in any letter case, and orphans are counted', async () => {
    const { all, put, get, names } = await club(['A1', 'B2', '', '']);
    for (const name of names().filter((name) => /^CLUB\.(HDR|DTA|INX|pcfile)$/.test(name)))
      put(name.replace('CLUB', 'ACOPY'), get(name));
    const { notices, ask, keys } = await all();
    expect(keys).toEqual([['CLUB', 'WHO', 'ID']]);
    expect(ask('SELECT rowid FROM pragma_foreign_key_check')).toEqual([[3]]);
    expect(ask('SELECT sum("SUM#") FROM PAID JOIN CLUB ON WHO = ID')).toEqual([[13]]);
    expect(notices).toEqual(['PAID: 1 row with a key that SQLite does not find in CLUB.']);
  });

  test('a link that cannot be a foreign key says why', async () => {
    const { all, db, path } = await club(['A1', 'a1']);
    expect(await all()).toMatchObject({ keys: [], notices: [expect.stringMatching(/"A1" occurs twice/i)] });
    expect((await core.exportFile(db, path('one.sqlite'))).notices).toEqual([
      expect.stringContaining('CLUB.ID to PAID.WHO is no foreign key, since only one end is in the file'),
    ]);
  });

  test('a database that fails part-way leaves no table, and no draft stays behind', async () => {
    const drafts = scratch();
    const { db, path, get, disk } = await database(['N:3'], [['a'], ['b']]);
    const failing = {
      name: 'T',
      disk,
      reading: (_selection, _job, use) => {
        const eachRecord = async (visit) => {
          visit(Buffer.from('xyz\r'), 0, 0);
          throw new core.PcFileError('bad-file', 'Cut short.');
        };
        return use({ fields: db.fields, page: db.page, count: 2, notices: new Set(), eachRecord });
      },
    };
    const produce = async (add) => {
      await expect(add(failing)).rejects.toThrow('Cut short.');
      expect([(await add(db)).table, (await add(db, { table: 't' })).table]).toEqual(['T', 't-2']);
      expect(readdirSync(drafts)).toHaveLength(1);
    };
    vi.stubEnv('TMPDIR', drafts).stubEnv('TEMP', drafts);
    await exportTogether(path('out.sqlite'), produce, disk).finally(vi.unstubAllEnvs);
    expect(readdirSync(drafts)).toEqual([]);
    expect(opened(get('out.sqlite'))('SELECT * FROM T').flat()).toEqual(['a', 'b']);
  });
});
