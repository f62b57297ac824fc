import { existsSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { restructure } from '../src/definition/restructure.ts';
import * as core from '../src/internal.ts';
import { openTable } from '../src/operations/import/open-table.ts';
import { desk, exported, page437, printed, rowsOf } from './support.ts';

const corpus = process.env.PCFILE_CORPUS ?? '';
const present = corpus !== '' && existsSync(corpus);
const at = (...parts) => join(corpus, ...parts);
const bytes = (...parts) => readFileSync(at(...parts));
const json = (...parts) => JSON.parse(readFileSync(at(...parts), 'utf8'));
const namesIn = (folder, pattern) =>
  present ? readdirSync(at(folder)).filter((name) => pattern.test(name)) : ['(absent)'];
const copyOf = (folder) =>
  desk(Object.fromEntries(readdirSync(at(folder)).map((name) => [name, bytes(folder, name)])));
const trimmed = (db) => rowsOf(db).map((row) => row.map((value) => value.trim()));
const state = { disk: core.hostDisk, folder: mkdtempSync(join(tmpdir(), 'pcfile-')) };

async function cells(path) {
  const rows = [];
  const table = await openTable({ disk: core.hostDisk, path, page: page437 }, new core.Job());
  await table.read((row) => rows.push(row), new core.Job());
  return rows;
}

describe.skipIf(!present)('real files', () => {
  test.each(namesIn('databases', /\.HDR$/))(
    '%s has its expected rows, and is left as it was',
    async (header) => {
      const folder = copyOf('databases');
      const before = folder.snapshot();
      const db = await folder.open(header);
      const expected = json('databases', header.replace('HDR', 'expected.json'));
      expect(db.fields.map((field) => field.name)).toEqual(expected.fields);
      expect(rowsOf(db)).toEqual(expected.rows);
      const objects = JSON.parse(await exported(db, { format: 'json' }));
      const asExported = (row) =>
        row.map((value, i) => (expected.fields[i].endsWith('#') ? value.trim() : value));
      expect(objects.map((row) => expected.fields.map((name) => row[name]))).toEqual(
        expected.rows.map(asExported),
      );
      expect(db.takeNotices()).toHaveLength(header === 'PEOPLE.HDR' ? 1 : 0);
      db.close();
      expect(folder.snapshot()).toEqual(before);
    },
  );

  test.each(namesIn('databases', /\.HDR$/))(
    '%s takes a record, and undo restores every byte',
    async (header) => {
      const folder = copyOf('databases');
      const before = folder.snapshot();
      const db = await folder.open(header);
      const rows = rowsOf(db);
      await core.addTyped(db, [[db.fields[0].name, '7']]);
      expect(rowsOf(folder.read(header)).slice(0, -1)).toEqual(rows);
      expect(folder.read(header).contents.index).toMatchObject({ form: 'binary', exact: true });
      await core.undo(db);
      db.close();
      expect(folder.snapshot()).toEqual(before);
    },
  );

  test('check finds the stale key in PCMAG84B', async () => {
    const { findings } = await core.checkDatabase(core.Database.read(at('databases/PCMAG84B'), { state }));
    expect(findings.filter((finding) => finding.damage).map((finding) => finding.problem)).toEqual([
      expect.stringContaining('stale key for record 102'),
    ]);
  });

  test.each(['MAG', 'BOBCAT01'])('%s reads from the floppy image', (name) => {
    const db = core.Database.read(at('floppy/DISK0247.IMG', name), { state });
    expect(rowsOf(db)).toEqual(json('databases', `${name}.expected.json`).rows);
  });

  test('every recorded calculation matches', () => {
    const cases = json('vendor/calc-cases.json');
    const scope = { ...core.emptyScope(), yearPivot: 1999, language: 'classic' };
    const run = ({ expression, mask }) => ({
      expression,
      mask,
      printed: core.calculate(expression, mask, scope).text,
    });
    expect(cases.map(run)).toEqual(cases);
  });

  test.each([
    ['K', 'SORK', 0],
    ['N', 'SORN', 1],
    ['TN', 'SORTN', 3],
    ['ROM,R', 'SORROM', 2],
  ])('sort by %s', async (key, output, column) => {
    const db = await copyOf('vendor/sort').open('SO');
    await core.sortDatabase(db, [key]);
    db.close();
    const keysOf = (rows) =>
      rows.filter((row) => !row[0].includes('é')).map((row) => row[column].trimEnd().toUpperCase());
    const recorded = page437
      .decode(bytes('vendor/sort', `${output}.OUT`))
      .split('\r\n')
      .slice(0, -1);
    const equalKeys = (value) => (value === 'ABC' ? '' : value);
    expect(keysOf(rowsOf(db)).map(equalKeys)).toEqual(
      keysOf(recorded.map((line) => line.split('|'))).map(equalKeys),
    );
  });

  const grouped = { subtotal: 'GRP', pageLength: 10 };
  test.each([
    ['findata', 'SALES', {}],
    ['findata', 'LABEL', {}],
    ['findata', 'BOOK', {}],
    ['layout', 'GR1', {}],
    ['layout', 'RND', {}],
    ['layout', 'RBN', { flip: false }],
    ['layout', 'RBY', { squeeze: true }],
    ['layout', 'ML2', { pageLength: 7, firstPage: 3 }],
    ['layout', 'SUB', grouped],
    ['layout', 'SUB0', { ...grouped, spacing: 0 }],
    ['layout', 'SUBH', { ...grouped, blankRepeats: true }],
    ['layout', 'SUBN', { pageLength: 10, spacing: 2, margin: 5 }],
  ])('report %s/%s matches byte for byte', async (folder, name, options) => {
    const db = core.Database.read(at('vendor', folder, folder === 'layout' ? 'SB' : 'FINDATA'), { state });
    const output = await printed(db, { format: core.readFormat(db, name), options });
    expect(output.toString('latin1')).toBe(bytes('vendor', folder, `${name}.OUT`).toString('latin1'));
  });

  test('FINDATA calculates its fields', async () => {
    const db = await copyOf('findata').open('FINDATA');
    await core.addTyped(
      db,
      Object.entries({ SALES: '233.7', PROFIT: '22.03', EPSHARE: '2.58', HIGH: '23.75' }),
    );
    db.close();
    expect(db.values(0).slice(13)).toEqual([
      '   233.700',
      '    22.030',
      '  2.58',
      '   8.539',
      '   9.43',
      ' 23.75',
      '  0.00',
      '  9.21',
    ]);
  });

  test('FINDATA3.DBF goes into FINDATA.HDR', async () => {
    const folder = copyOf('findata');
    const db = await folder.open('FINDATA');
    await core.importFile(db, folder.path('FINDATA3.DBF'));
    db.close();
    expect(db.count).toBe(1266);
    expect(trimmed(db).slice(0, 70)).toEqual(
      trimmed(core.Database.read(at('vendor/findata/FINDATA'), { state })),
    );
  });

  test.each(namesIn('csv/csvs', /csv$/))('%s parses to its expected values', async (name) => {
    const [names, ...rows] = await cells(at('csv/csvs', name));
    const objects = rows.map((row) => Object.fromEntries(names.map((key, i) => [key, row[i]])));
    expect(objects).toEqual(json('csv/json', name.replace('csv', 'json')));
  });

  test.each(['CDA', 'DIF', 'SDF'])('CATALOG.%s fills the first seven fields', async (extension) => {
    const name = `CATALOG.${extension}`;
    const folder = desk({ 'T.HDR': bytes('headers/CATALOG.HDR'), [name]: bytes('interchange', name) });
    const db = await folder.open();
    await core.importFile(db, folder.path(name));
    db.close();
    expect(db.count).toBe(11);
    expect(trimmed(db)[2].slice(1)).toEqual([
      'CAT-LIB',
      'BABYNAME',
      'EXE',
      '58529',
      '11-03-88',
      '7:27p',
      '',
      '',
    ]);
  });

  test.each(['X1.WS', 'XD.DIF', 'XF.FXD', 'XL.PRN', 'XP.PCH', 'XT.SDF'])(
    '%s reads back as EX',
    async (name) => {
      const folder = desk({ 'T.HDR': bytes('vendor/export/EX.HDR'), [name]: bytes('vendor/export', name) });
      const db = await folder.open();
      await core.importFile(db, folder.path(name));
      db.close();
      // ButtonWare's own export turned " into ', and DIF respelled the numbers.
      const comparable = (rows) =>
        rows.map((row) => row.with(2, row[2].replaceAll("'", '"')).with(3, Number(row[3])));
      expect(comparable(rowsOf(db))).toEqual(
        comparable(rowsOf(core.Database.read(at('vendor/export/EX'), { state }))),
      );
    },
  );

  test.each([
    ['fixed', 'XF.FXD'],
    ['sdf', 'XT.SDF'],
    ['prn', 'XL.PRN'],
  ])('EX exports as %s like the original', async (format, name) => {
    const ours = await exported(core.Database.read(at('vendor/export/EX'), { state }), { format });
    const theirs = bytes('vendor/export', name)
      .toString('latin1')
      .replace(/\x1a+$/, '')
      .replaceAll("'", '""');
    expect(ours.toString('latin1')).toBe(theirs);
  });

  test('dBASE: deleted records are skipped, and memos are read', async () => {
    expect(await cells(at('dbf/PYACFL.DBF'))).toHaveLength(15);
    const folder = copyOf('dbf');
    await core.importAsNew(folder.path('T'), folder.path('dbase_83.dbf'), {}, folder.options);
    const db = folder.read();
    expect([db.count, db.fields[11].name, core.runsOn(db.fields[11])]).toEqual([67, 'DESC', true]);
    const lengths = [...db.slots].map((slot) => db.values(slot)[11].trim().length);
    expect([Math.min(...lengths) > 20, Math.max(...lengths) > 1_000]).toEqual([true, true]);
  });

  test.each(['headers/CATALOG', 'headers/USELOG', 'findata/FINDATA', 'databases/PEOPLE'])(
    '%s saved unchanged keeps its bytes',
    async (name) => {
      const folder = desk({ 'T.HDR': bytes(`${name}.HDR`) });
      const db = await folder.open();
      await restructure(db, core.currentDesign(db.definition));
      db.close();
      expect(folder.snapshot()).toEqual({ 'T.HDR': bytes(`${name}.HDR`).toString('latin1') });
    },
  );
});

/** Without what the comparison leaves aside: the date, trailing blanks, form feeds and printer codes. */
const comparable = (text) =>
  text
    .split('\x1a')[0]
    .replace(/ \x08|\f|\x1b./g, '')
    .replace(/^\d\d-\d\d-\d{4}/gm, 'MM-DD-YYYY')
    .split('\r\n')
    .map((line) => line.trimEnd());

describe.skipIf(!present)('PC-File III reports', () => {
  const DATABASES = {
    MAG: 'MAG',
    CATEGORY: 'BOBCAT01',
    RECSHORT: 'IRECIP83',
    INDXCARD: 'INDXCARD',
    USELOG: 'USELOG',
    ADDRESS: 'SAMPLE',
  };
  const RUNS = {
    SUB: ['PLAIN', { subtotal: 'GRP' }],
    SUBHL: ['PLAIN', { subtotal: 'GRP', blankRepeats: true, groupPages: true }],
    LABELS: ['LINES', { labels: true }],
    USELOGL: ['USELOG', { labels: true }],
  };

  test.each(namesIn('rpt', /\.LST$/))('%s', async (recording) => {
    const [name, options] = RUNS[recording.slice(0, -4)] ?? [recording.slice(0, -4)];
    const db = copyOf('rpt').read(DATABASES[name] ?? 'T');
    const output = await printed(db, { format: core.readFormat(db, `${name}.RPT`, true), options });
    expect(comparable(page437.decode(output))).toEqual(comparable(page437.decode(bytes('rpt', recording))));
  });
});

describe.skipIf(!present)('PC-File 5', () => {
  async function converted(name) {
    const folder = copyOf(`hdb/${name}`);
    await core.importAsNew(folder.path('NEW'), folder.path(`${name}.HDB`), {}, folder.options);
    folder.put('PROBE.LTR', bytes('hdb/reports/PROBE.LTR'));
    return folder.read('NEW');
  }

  test.each([
    ['PEOPLE4', 'PEOPLE4'],
    ['PEOPLE5', 'PEOPLE5'],
    ['PROBE', 'PROBEL'],
  ])('%s prints as recorded', async (name, recording) => {
    const db = await converted('PEOPLE');
    const output = await printed(db, { format: core.readFormat(db, name, true) });
    expect(comparable(page437.decode(output))).toEqual(
      comparable(page437.decode(bytes(`hdb/reports/${recording}.OUT`))),
    );
  });

  test('memos lose their padding', async () => {
    expect(rowsOf(await converted('ALLTYPES'))[0].at(-1)).toBe(
      `${'alpha beta gamma delta '.repeat(26)}Second paragraph`,
    );
  });
});
