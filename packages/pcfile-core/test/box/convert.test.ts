import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { convertBox, Database, Job, linkDatabases } from '../../src/internal.ts';
import { zipOf } from '../containers/zip.ts';
import { asAnotherUser } from '../support.ts';
import { FRIENDS, image, named, sampleBox, under } from './sample-box.ts';
import { boxOf } from './support.ts';

const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
const hasSqlite = spawnSync('sqlite3', ['-version']).status === 0;
const canLink = process.platform !== 'win32';

describe('a box with something of everything', () => {
  test('converts to the right rows, and leaves its sources alone', async () => {
    const box = boxOf(await sampleBox());
    const before = box.tree('box');
    await box.convert({ deleted: true, pairs: 'all' });
    const tables = Object.keys(box.tree('out')).filter((name) => name.endsWith('.csv'));
    expect(Object.fromEntries(tables.map((name) => [name, box.lines(name)]))).toEqual({
      'a/FRIENDS.csv': ['NAME,ZIP', 'Bob,98004', 'Ann,00501'],
      'b/erased.img/SUB/(deleted)/_ONE.csv': ['NAME,ZIP', 'Ghost,1'],
      'b/one.img/SUB/OLD.csv': ['NAME,ZIP', 'Third,3'],
      'b/torn.img/SUB/TORN.csv': ['NAME,ZIP', ...Array.from({ length: 64 }, (_, i) => `Row ${i + 1},1`)],
      'b/two.img/SUB/SPLIT.csv': ['WHAT,N#', 'Apart,7'],
      'outer.zip/five/CLUB.csv': [
        'MEMBERSNAME,BORN,FEE,NOTES',
        'doe,,10.00,',
        'Roe,1999-12-31,2.50,One  line and more',
      ],
      'outer.zip/five/CLUB.deleted.csv': [
        'FOUND_AS,POSITION,MEMBERSNAME,BORN,FEE,NOTES',
        'deleted,2,Gone,,0.00,',
      ],
      'outer.zip/later/FRIENDS.csv': ['NAME,ZIP', 'Ann,00501', 'Bob,98004', 'Cyd,02134'],
      'outer.zip/later/FRIENDS.deleted.csv': ['FOUND_AS,POSITION,NAME,ZIP', 'deleted,3,?ve,11111'],
    });
    expect(box.tree('box')).toEqual(before);
  });

  test('has a true manifest', async () => {
    const files = await sampleBox();
    const box = boxOf(files);
    utimesSync(box.path('box/a/FRIENDS.DTA'), 0, new Date(1989, 5, 7, 8, 9));
    await box.convert({ deleted: true, pairs: 'all' });
    const manifest = JSON.parse(box.text('out/manifest.json'));
    const of = (source) => manifest.databases.find((one) => one.source === source);
    expect(manifest).toMatchObject({ finished: true, source: 'box', otherFiles: 1 });
    expect(of('a/FRIENDS.HDR')).toMatchObject({
      ...{ dialect: 'PC-File+ 3.0', records: 2, modified: '1989-06-07 08:09', warnings: [] },
      codePage: { number: 437, why: expect.stringContaining('ASCII') },
      fields: [
        { name: 'NAME', length: 10, type: 'text' },
        { name: 'ZIP', length: 5 },
      ],
      files: ['FRIENDS.HDR', 'FRIENDS.DTA', 'FRIENDS.INX', 'HELLO.LTR'].map((name) => ({
        path: `a/${name}`,
        sha256: sha256(files[`a/${name}`]),
      })),
      copies: [{ source: 'outer.zip/inner.zip/deep.vfd/SUB/FRIENDS.HDR' }],
    });
    expect(of('b/one.img/SUB/OLD.HDR').dialect).toMatch('PC-File III');
    expect(of('outer.zip/five/CLUB.HDB')).toMatchObject({ dialect: 'PC-File 5', deletedRecords: 1 });
    expect(of('b/one.img/SUB/SPLIT.HDR').pairedWith).toBe('b/two.img/SUB/SPLIT.DTA');
    expect(of('b/torn.img/SUB/TORN.HDR').warnings.join()).toMatch(/1,024 of its 1,616 bytes.*36 entries/);
    expect(manifest.databases.filter((one) => one.wasDeleted).map((one) => one.name)).toEqual(['_ONE']);
    expect(manifest.versions).toMatchObject([
      { name: 'FRIENDS', versions: [{ modified: '1989-06-07 08:09', records: 2 }, { records: 3 }] },
    ]);
    expect(manifest.unread).toEqual([
      { path: 'b/bad.img', cause: expect.stringMatching(/file system/), sha256: sha256(files['b/bad.img']) },
    ]);
    expect(manifest.containers).toContainEqual(
      expect.objectContaining({ path: 'outer.zip', sha256: sha256(files['outer.zip']) }),
    );
    const outputs = manifest.databases.flatMap((one) =>
      [one, ...one.copies].flatMap((of) => of.outputs ?? []),
    );
    const written = Object.entries(box.tree('out')).filter(([name]) => !name.startsWith('manifest.'));
    expect(Object.fromEntries(outputs.map((one) => [one.path, one.sha256]))).toEqual(
      Object.fromEntries(written.map(([name, text]) => [name, sha256(Buffer.from(text, 'latin1'))])),
    );
  });

  test("keeps each entry screen with its letters, and a copy's other reports", async () => {
    const box = boxOf(await sampleBox());
    await box.convert();
    expect(box.text('out/a/FRIENDS.screen.txt')).toMatch(
      /NAME +_{10}\nZIP +_{5}\n[\s\S]*HELLO.LTR\n=+\n\nDear .<NAME>,/,
    );
    expect(box.text('out/outer.zip/inner.zip/deep.vfd/SUB/FRIENDS.screen.txt')).toMatch('PCF+3;Zips');
  });

  test('gives nothing deleted unasked, but says that there is some', async () => {
    const box = boxOf(await sampleBox());
    const { manifest } = await box.convert();
    expect(Object.keys(box.tree('out')).filter((name) => name.includes('deleted'))).toEqual([]);
    expect(manifest.notes).toEqual([expect.stringMatching(/^1 deleted database may still be rescued/)]);
  });

  test.skipIf(!hasSqlite)('goes into one SQLite file', async () => {
    const box = boxOf(await sampleBox());
    const { manifest } = await box.convert({ deleted: true }, 'box/all.sqlite');
    const query =
      'PRAGMA integrity_check; SELECT * FROM "a/FRIENDS"; SELECT NAME FROM "outer.zip/later/FRIENDS.deleted"';
    const file = box.path('box/all.sqlite');
    expect(spawnSync('sqlite3', [file, query]).stdout.toString()).toBe('ok\nBob|98004\nAnn|00501\n?ve\n');
    expect(manifest.databases.find(({ source }) => source === 'a/FRIENDS.HDR').outputs[0]).toEqual({
      ...{ holds: 'records', path: '../all.sqlite', table: 'a/FRIENDS', sha256: sha256(readFileSync(file)) },
    });
    const first = box.tree('box');
    await box.convert({ deleted: true }, 'box/all.sqlite');
    expect(box.tree('box')).toEqual(first);
  });
});

test.skipIf(!hasSqlite)('a link becomes a foreign key, between the tables of its own folder', async () => {
  const pair = (who) => ({ ...named('CLUB', [[who, '1']]), ...named('PAID', [[who, '2']]) });
  const box = boxOf({ ...under('a', pair('Ann')), ...under('b', pair('Bob')) });
  const club = await Database.open(box.path('box/b/CLUB'), { write: 'command', ...asAnotherUser() });
  await linkDatabases(club, 'NAME', box.path('box/b/PAID'), 'NAME');
  const { manifest } = await box.convert({}, 'all.sqlite');
  const query = 'SELECT name, "table", "from" FROM sqlite_schema, pragma_foreign_key_list(name)';
  expect(spawnSync('sqlite3', [box.path('all.sqlite'), query]).stdout.toString()).toBe(
    'b/PAID|b/CLUB|NAME\n',
  );
  expect([...manifest.notes, ...manifest.databases.flatMap(({ warnings }) => warnings)]).toEqual([]);
});

describe('a second run', () => {
  const two = () => boxOf({ ...named('A', FRIENDS), ...named('B', [['Bea', '1']]) });

  test.each(['csv', 'xlsx', 'dbf'])('gives the same %s files, and writes none', async (format) => {
    const box = boxOf(await sampleBox());
    const { manifest } = await box.convert({ format, deleted: true });
    const [first, { ino }] = [box.tree('out'), statSync(box.path(`out/a/FRIENDS.${format}`))];
    expect((await box.convert({ format, deleted: true })).skipped).toBe(manifest.databases.length);
    expect([box.tree('out'), statSync(box.path(`out/a/FRIENDS.${format}`)).ino]).toEqual([first, ino]);
  });

  test('writes again what is gone or changed, and says so of the changed', async () => {
    const box = two();
    await box.convert();
    const first = box.tree('out');
    rmSync(box.path('out/A.csv'));
    box.put('out/B.csv', 'spoiled');
    expect(await box.convert()).toMatchObject({ skipped: 0, replaced: ['B.csv'] });
    expect(box.tree('out')).toEqual(first);
  });

  test('follows a changed source, changed options and a changed manifest', async () => {
    const box = two();
    await box.convert();
    box.put('box/B.DTA', named('B', [['New', '2']])['B.DTA']);
    expect((await box.convert()).skipped).toBe(1);
    box.put('out/manifest.json', box.text('out/manifest.json').replace('"records": 2', '"records": 9'));
    expect((await box.convert()).manifest.databases[0].records).toBe(2);
    await box.convert({ delimiter: ';' });
    expect(box.lines('B.csv')).toEqual(['NAME;ZIP', 'New;2']);
  });

  test('goes on where one was stopped', async () => {
    const [box, job] = [two(), new Job()];
    await expect(box.convert({ job, onDatabase: () => job.cancel() })).rejects.toThrow(
      'Stopped after 1 database.',
    );
    expect(JSON.parse(box.text('out/manifest.json')).finished).toBe(false);
    expect(await box.convert()).toMatchObject({
      skipped: 1,
      manifest: { finished: true, databases: [{}, {}] },
    });
  });
});

describe('the output', () => {
  test('gets safe names, inside its folder', async () => {
    const one = (name, i) => named(name, [[`n${i}`, '1']]);
    const names = ['CON', 'a?b', 'A*B', 'x. /y', 'manifest', '../up', '/root'];
    const zips = await Promise.all(names.map((name, i) => zipOf(one(name, i))));
    const box = boxOf({
      ...one('manifest', 9),
      ...Object.fromEntries(zips.map((zip, i) => [`${i}.zip`, zip])),
    });
    box.put('box/1.zip', await zipOf({ ...one('a?b', 1), ...one('A*B', 7) }));
    const { manifest } = await box.convert({ format: 'json' });
    expect(manifest.databases.map(({ outputs }) => outputs[0].path)).toEqual([
      ...['manifest-2.json', '0.zip/_CON.json', '1.zip/A_B.json', '1.zip/a_b-2.json', '2.zip/A_B.json'],
      ...['3.zip/x._/y.json', '4.zip/manifest.json'],
    ]);
    expect([...new Set(manifest.unread.map(({ path }) => path))]).toEqual(['5.zip', '6.zip']);
    expect(Object.keys(box.tree('.')).filter((name) => !/^(box|out)\//.test(name))).toEqual([]);
  });

  test("has a page on which users' text stays text", async () => {
    const files = named('<b>&#', FRIENDS, ['<script>:10', 'ZIP:5']);
    const box = boxOf({ 'x.zip': await zipOf(files) });
    await box.convert();
    const page = box.text('out/manifest.html');
    expect(page).not.toMatch(/<script|<b>/);
    expect(page).toMatch('<td>&#60;script&#62;</td>');
    expect(page).toMatch('href="./x.zip/_b_%26%23.csv"');
  });

  test("is never a folder of other files, or the sources' own", async () => {
    const box = boxOf(named('A', FRIENDS));
    box.put('out/A.csv', 'mine');
    await expect(box.convert()).rejects.toThrow('holds other files');
    await expect(box.convert({}, 'box')).rejects.toThrow('holds the sources');
    expect(box.tree('out')).toEqual({ 'A.csv': 'mine' });
  });

  test('may lie among the sources, and is not read as one', async () => {
    const box = boxOf(named('A', FRIENDS));
    const { manifest } = await box.convert({ format: 'dbf' }, 'box/out');
    expect((await box.convert({ format: 'dbf' }, 'box/out')).manifest).toEqual(manifest);
  });

  test.runIf(canLink)('is not written through a link that leads out of it', async () => {
    const box = boxOf(under('a/b', named('A', FRIENDS)));
    await box.convert();
    rmSync(box.path('out/a'), { recursive: true });
    symlinkSync(box.path('box'), box.path('out/a'));
    expect((await box.convert()).manifest.unread[0].cause).toMatch('out of the output folder');
    expect(existsSync(box.path('box/b'))).toBe(false);
  });

  test('of a single image has no folder for the image', async () => {
    const box = boxOf({ 'one.img': image(named('A', FRIENDS)) });
    const { manifest } = await convertBox(box.path('box/one.img'), box.path('out'));
    expect(manifest.databases).toMatchObject([
      { source: 'one.img/SUB/A.HDR', outputs: [{ path: 'SUB/A.csv' }, {}] },
    ]);
  });
});

test('a database that is written to during the run gets a warning', async () => {
  const box = boxOf({ ...named('A', FRIENDS), ...named('B', [['Bea', '1']]) });
  const { manifest } = await box.convert({ onDatabase: () => utimesSync(box.path('box/B.DTA'), 5, 5) });
  expect(manifest.databases.map(({ warnings }) => warnings.join())).toEqual([
    '',
    expect.stringMatching('was changed while'),
  ]);
});

describe('limits', () => {
  test.runIf(canLink)('a link that loops, or leads to a folder of the box, is passed over', async () => {
    const box = boxOf(under('real', named('A', FRIENDS)));
    mkdirSync(box.path('far'));
    for (const [name, to] of Object.entries({
      'box/real/up': '.',
      'box/alias': 'box/real',
      'box/self': 'box/self',
      'box/far': 'far',
      'far/again': 'far',
    }))
      symlinkSync(box.path(to), box.path(name));
    const { manifest } = await box.convert();
    expect(manifest.databases).toMatchObject([{ source: 'real/A.HDR', copies: [] }]);
    expect(manifest.notes).toEqual([
      'alias is a link to real, which is read under that name.',
      'far/again is a link to far, which was read already.',
      'real/up is a link to a folder that holds it.',
    ]);
  });

  test('an archive that lies too deep is refused, and the run goes on', async () => {
    let zip = await zipOf(named('DEEP', [['Deep', '1']]));
    const box = boxOf({});
    for (let depth = 2; depth <= 5; depth++) {
      zip = await zipOf({ 'in.zip': zip });
      if (depth > 3) box.put(`box/${9 - depth}.zip`, zip);
    }
    const { manifest } = await box.convert();
    expect(manifest.unread).toMatchObject([
      { path: `4.zip${'/in.zip'.repeat(4)}`, cause: expect.stringMatching('inside 4 other') },
    ]);
    expect(manifest.databases).toMatchObject([{ source: `5.zip${'/in.zip'.repeat(3)}/DEEP.HDR` }]);
  });

  test('archives that together would unpack to too much are refused unread', async () => {
    const claiming = async (letter) => {
      const zip = await zipOf({ [`${letter}.DBT`]: 'x' });
      zip.writeUInt32LE(1.5 * 2 ** 30, zip.lastIndexOf('PK\x01\x02') + 24);
      return [`${letter}.zip`, zip];
    };
    const bomb = await zipOf(Object.fromEntries(await Promise.all(['one', 'three', 'two'].map(claiming))));
    const box = boxOf({ 'bomb.zip': bomb, ...under('z', named('A', FRIENDS)) });
    const { manifest } = await box.convert();
    expect(manifest.unread).toMatchObject([
      { path: 'bomb.zip/two.zip', cause: 'With it, bomb.zip would unpack to over 4 GB.' },
    ]);
    expect(manifest.databases).toHaveLength(1);
  });

  test('an archive of many equal archives is read once at each depth', async () => {
    let zip = await zipOf({ 'nothing.txt': 'x' });
    for (let depth = 0; depth < 3; depth++)
      zip = await zipOf(Object.fromEntries(Array.from({ length: 10 }, (_, i) => [`copy${i}.zip`, zip])));
    expect((await boxOf({ 'bomb.zip': zip }).convert()).manifest.containers).toHaveLength(31);
  });
});
