import { expect, test } from 'vitest';
import { listContainer, openContainer } from '../../src/containers/containers.ts';
import * as core from '../../src/internal.ts';
import { desk, filesFor, rowsOf } from '../support.ts';
import { fileIn, lacks, listed, ROOT, workshop } from './containers-support.ts';
import { floppyImage } from './floppy.ts';
import { arcOf, oldZip, sample } from './packers.ts';
import { zipOf } from './zip.ts';

const DATA = sample(150_000);
const FILES = filesFor(['NAME:6'], [['Ann'], ['Bo']]);
const UNZIP_KNOWS = [[1, 0], ...[0, 2, 4, 6].map((flags) => [6, flags])];
const ARC_METHODS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

test.each([...UNZIP_KNOWS, [2, 0], [3, 0], [4, 0], [5, 0]])("ZIP's method %i, flags %i", (method, flags) => {
  expect(fileIn(oldZip(DATA, method, flags), 'T.DTA').equals(DATA)).toBe(true);
});

test.skipIf(lacks('unzip')).each(UNZIP_KNOWS)('unzip agrees on method %i, flags %i', (method, flags) => {
  const { run } = workshop({ 'a.zip': oldZip(DATA, method, flags) });
  expect(run('unzip', '-p', 'a.zip').equals(DATA)).toBe(true);
});

test.each(ARC_METHODS)("ARC's method %i", (method) => {
  expect(fileIn(arcOf({ 'T.DTA': DATA }, method), 'T.DTA').equals(DATA)).toBe(true);
});

test.skipIf(lacks('arc')).each(ARC_METHODS)('arc agrees on method %i', (method) => {
  const { run, get } = workshop({ 'a.arc': arcOf({ 't.dta': DATA }, method) });
  run('arc', 'x', 'a.arc');
  expect(get('t.dta').equals(DATA)).toBe(true);
});

test.skipIf(lacks('arc')).each([
  ['a', 8],
  ['aq', 9],
])('what `arc %s` packs', (command, method) => {
  // The change of contents makes arc clear its table.
  const data = Buffer.concat([DATA, DATA.map((byte) => byte ^ 0x80), DATA.toReversed()]);
  const { run, get } = workshop({ 't.dta': data, empty: '' });
  run('arc', command, 'a.arc', 't.dta');
  expect(get('a.arc')[1]).toBe(method);
  run('arc', command, 'a.arc', 'empty');
  expect([fileIn(get('a.arc'), 'T.DTA').equals(data), fileIn(get('a.arc'), 'empty').length]).toEqual([
    true,
    0,
  ]);
});

test('a database opens read-only in an ARC, on an image, in a ZIP, whatever their names', async () => {
  const image = floppyImage({ 'OLD.BAK': arcOf(FILES, 8) }).bytes;
  const { open, path, options, disk } = desk({ box: await zipOf({ 'disk.1': image }) });
  const db = await open('box/disk.1/SUB/OLD.BAK/t');
  expect(rowsOf(db)).toEqual([['Ann'], ['Bo']]);
  await expect(core.addRecord(db, ['x'])).rejects.toThrow('inside an ARC file');
  expect(core.folderOutside(db.files.folder, disk)).toBe(path(''));
  expect(core.summarizeContainer(path('box/disk.1/SUB/OLD.BAK'), options)).toMatchObject({
    kind: 'an ARC file',
    databases: [{ name: 'T', count: 2, description: 'Test' }],
  });
});

test('a program that unpacks itself is an archive; a workbook and another program are not', async () => {
  const program = Buffer.from(`MZ${'PK\x05\x06'.padEnd(99, '\0')}`);
  const { disk, path } = desk({
    'A.EXE': Buffer.concat([program, await zipOf(FILES)]),
    'B.EXE': program,
    'c.xlsx': await zipOf({ '[Content_Types].xml': '' }),
  });
  expect(['A.EXE', 'B.EXE', 'c.xlsx'].map((name) => core.diskFor(path(name), disk).kind)).toEqual([
    'a ZIP file',
    undefined,
    undefined,
  ]);
});

test('an ARC that is cut off gives the files before the cut, with their dates', () => {
  const cut = arcOf(FILES).subarray(0, 29 + FILES['T.HDR'].length + 35);
  expect(listed(cut)).toEqual({
    names: ['T.DTA', 'T.HDR'],
    problems: ['it is damaged: it is cut off, so any files after T.DTA are lost.'],
  });
  expect(fileIn(cut, 'T.HDR')).toEqual(FILES['T.HDR']);
  expect(() => fileIn(cut, 'T.DTA')).toThrow('T.DTA is cut short');
  expect(listContainer(openContainer(cut, ROOT)).files[0].modified).toBe(+new Date(1989, 2, 14));
});

test("an ARC's folders are kept, and a name that leads outside is left out", () => {
  const one = Buffer.from('1');
  const bytes = Buffer.concat([
    arcOf({ SUB: arcOf({ A: one }) }, 30).subarray(0, -2),
    arcOf({ '..\\UP': one, B: one }),
  ]);
  expect(listed(bytes)).toEqual({
    names: ['B', 'SUB/A'],
    problems: [expect.stringContaining('UP" is left out')],
  });
});

test('each limit is named', () => {
  const stating = (size) => {
    const bytes = arcOf({ A: Buffer.from('abc') }, 8);
    bytes.writeUInt32LE(size, 25);
    return () => fileIn(bytes, 'A');
  };
  expect(stating(2 ** 26 + 1)).toThrow('A in it is over 64 MB');
  expect(stating(2 ** 31 + 1)).toThrow('unpacks to over 2,048 MB');
  const many = Object.fromEntries(Array.from({ length: 20_001 }, (_, i) => [`F${i}`, Buffer.alloc(0)]));
  expect(() => listed(arcOf(many))).toThrow('holds over 20,000 files');
  const nested = [1, 2, 3, 4].reduce((inner) => arcOf({ 'A.ARC': inner }), arcOf(FILES));
  expect(() => desk({ 'A.ARC': nested }).read(`${'A.ARC/'.repeat(5)}T`)).toThrow('inside 4 other archives');
});
