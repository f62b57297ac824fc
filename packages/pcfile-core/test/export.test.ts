import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as core from '../src/index.ts';
import { numberText } from '../src/interchange/formats/xlsx/numbers.ts';
import { database, exported, imported, page437, rowsOf, SEEDED } from './support.ts';

const FIELDS = ['NAME:12', 'LONG_NAME_1:6', 'LONG_NAME_2:3', 'AMT#:8'];

test('CSV has names first, quotes where needed, and guards formulas but not numbers', async () => {
  const rows = [['=1+1', '-12', 'a,b', '  -3.50'], ["'@x", 'é"', '-', ''], [], ['B~J', '+a']];
  const { db } = await database(FIELDS, rows);
  const lines = async (options) => (await exported(db, options)).toString().split('\r\n');
  expect(await lines()).toEqual([
    'NAME,LONG_NAME_1,LONG_NAME_2,AMT#',
    `'=1+1,-12,"a,b",-3.50`,
    `''@x,"é""",-,`,
    '"",,,',
    "B~J,'+a,,",
    '',
  ]);
  const selection = { kind: 'expression', text: '#=1|#=4' };
  expect(await lines({ raw: true, flip: true, delimiter: ';', fields: ['amt', 'name'], selection })).toEqual([
    'AMT#;NAME',
    '-3.50;=1+1',
    ';J B',
    '',
  ]);
});

test('a file gets a BOM, replaces its target only when whole, and is never a database file', async () => {
  const { db, path, get, put, disk, names } = await database(FIELDS, [['Ann']]);
  put('out.csv', 'old');
  disk.inject = ({ name }) => (name === 'write' ? 'short' : undefined);
  await expect(core.exportFile(db, path('out.csv'))).rejects.toThrow('out.csv: the disk is full');
  expect([get('out.csv').toString(), names().length]).toEqual(['old', 4]);
  disk.restart();
  await core.exportFile(db, path('out.csv'));
  expect(get('out.csv').toString()).toMatch(/^\ufeffNAME,/);
  for (const name of ['T.DTA', 't.inx', 'OTHER.HDR', 'T.REP'])
    await expect(core.exportFile(db, path(name))).rejects.toThrow("a database's own file");
});

describe('property: export then import gives back the same records', () => {
  const characters = [...page437.characters].filter((character) => !'\0\r\n\x1a'.includes(character));
  const unit = fc.oneof(fc.constantFrom(...'"\',;=+-@ _x0D\t|'), fc.constantFrom(...characters));
  const text = (most) => fc.string({ unit, maxLength: most }).map(core.trimPadding);
  const amount = fc.oneof(
    fc.constantFrom('', '007', '0.10'),
    fc
      .integer({ min: -99_999, max: 99_999 })
      .map((n) => (n / 100).toFixed(2))
      .filter((n) => n !== '-0.00'),
  );
  const row = fc.tuple(
    text(12).filter((value) => !/^[/\\]/.test(value)),
    text(6),
    text(3),
    amount,
  );

  test.each([
    ['csv'],
    ['tsv'],
    ['csv', '^'],
    ['xlsx'],
    ['json'],
    ['dbf'],
    ['dif'],
    ['sdf'],
    ['fixed'],
    ['lines'],
  ])('%s %s', async (format, delimiter) => {
    const property = fc.asyncProperty(
      fc.array(fc.oneof(row, fc.constant(['', '', '', ''])), { maxLength: 8 }),
      async (rows) => {
        const { db } = await database(FIELDS, rows);
        const name = `in.${core.EXPORT_FORMATS[format].extension}`;
        expect(
          (await imported(FIELDS, await exported(db, { format, delimiter }), { delimiter }, name)).rows,
        ).toEqual(rows);
      },
    );
    await fc.assert(property, { ...SEEDED, numRuns: 150 });
  });
});

test('a superfield goes out as a dBASE memo and comes back, as from another PC-File database', async () => {
  const rows = [
    ['a', 'é'.repeat(600)],
    ['b', ''],
    ['c', 'short'],
  ];
  const { db, path } = await database(['A:1', 'NOTE:700'], rows);
  await core.exportFile(db, path('out.dbf'));
  await core.importFile(db, path('out.dbf'));
  await core.importFile(db, path('T'));
  expect(rowsOf(db)).toEqual([...rows, ...rows, ...rows, ...rows]);
});

test.each(['xlsx', 'dbf', 'dif', 'json', 'fixed'])(
  'a %s file that is cut short is refused',
  async (format) => {
    const { db } = await database(FIELDS, [['Ann'], ['Bob']]);
    const name = `in.${core.EXPORT_FORMATS[format].extension}`;
    await expect(
      imported(FIELDS, (await exported(db, { format })).subarray(0, -20), {}, name),
    ).rejects.toThrow(/cut short|damaged|whole number/);
  },
);

test('dBASE names that clash still come back to their own fields', async () => {
  const fields = ['PART#:3', 'PART:4'];
  const bytes = await exported((await database(fields, [['1', 'bolt']])).db, { format: 'dbf' });
  expect((await imported(fields, bytes, {}, 'in.dbf')).rows).toEqual([['1', 'bolt']]);
});

test('a workbook that would unpack to over the limit is refused unread', async () => {
  const bytes = await exported((await database(FIELDS)).db, { format: 'xlsx' });
  bytes.writeUInt32LE(2 ** 31, bytes.lastIndexOf('PK\x01\x02') + 24);
  await expect(imported(FIELDS, bytes, {}, 'in.xlsx')).rejects.toThrow('unpacks to over 1 GiB');
});

test.each([
  ['501', '00000', '00501'],
  ['0.30000000000000004', '', '0.3'],
  ['1.5', '#,##0.00 [$€-407]', '1.50'],
  ['1.239', '0.00', '1.239'],
  ['1E+21', 'General', '1000000000000000000000'],
  ['32436', 'mm/dd/yy', '1988-10-20'],
  ['32436.5', 'd-mmm h:mm', '1988-10-20 12:00'],
  ['0.75', 'hh:mm', '18:00'],
  ['123456789', '000\\-00\\-0000', '123-45-6789'],
  ['5', '0 "days"', '5'],
])('workbook number %s with format %s is %s', (stored, format, text) => {
  expect(numberText(stored, format, false)).toBe(text);
});

describe.skipIf(spawnSync('soffice', ['--version']).status !== 0)('LibreOffice', () => {
  const folder = mkdtempSync(join(tmpdir(), 'pcfile-'));
  const rows = [
    ['Zoë, "Z"', 'x 1', 'a', '12.50'],
    ['=1+1', '00501', '', '-3.25'],
  ];
  const convert = (file, to, ...more) => {
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
    execFileSync(
      'soffice',
      [profile, '--headless', ...more, '--convert-to', to, '--outdir', join(folder, 'out'), file],
      { stdio: 'ignore' },
    );
    return readFileSync(join(folder, 'out', `t.${to.split(':')[0]}`));
  };
  const ours = async (format) => {
    writeFileSync(join(folder, `t.${format}`), await exported((await database(FIELDS, rows)).db, { format }));
    return join(folder, `t.${format}`);
  };
  const CSV = 'csv:Text - txt - csv (StarCalc):44,34,76';

  test.each([
    ['xlsx', [], '"Zoë, ""Z""",x 1,a,12.50\n=1+1,00501,,-3.25'],
    ['dbf', [], '"Zoë, ""Z""",x 1,a,12.50\n=1+1,00501,,-3.25'],
    ['csv', ['--infilter=CSV:44,34,76,1,2/2'], '"Zoë, ""Z""",x 1,a,12.5\n\'=1+1,00501,,-3.25'],
  ])('opens our %s with the right values', async (format, more, expected) => {
    const lines = convert(await ours(format), CSV, ...more)
      .toString()
      .trim()
      .split(/\r?\n/);
    expect(lines.slice(1).join('\n')).toBe(expected);
  });

  test.each(['xlsx', CSV, 'dbf', 'dif'])('we read what it saves as %s', async (to) => {
    const name = `in.${to.split(':')[0]}`;
    const result = await imported(FIELDS, convert(await ours('xlsx'), to), { byPosition: true }, name);
    const numeric = (row) => row.with(3, Number(row[3]));
    expect(result.rows.map(numeric)).toEqual(rows.map(numeric));
  });
});
