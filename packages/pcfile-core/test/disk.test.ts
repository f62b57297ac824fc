import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fromHostError } from '../src/disk/host-errors.ts';
import * as core from '../src/index.ts';
import { desk, filesFor, rowsOf } from './support.ts';

const fault = (name, dosCode) => expect.objectContaining({ fault: name, dosCode });

describe.each([
  ['host', () => core.hostDisk],
  ['memory', () => new core.MemoryDisk()],
])('the %s disk', (_, make) => {
  const setUp = () => {
    const [disk, folder] = [make(), mkdtempSync(join(tmpdir(), 'pcfile-'))];
    disk.makeFolder(join(folder, 'SUB'));
    for (const name of ['A.HDR', 'ab.hdr', 'README'])
      core.writeWhole(disk, join(folder, name), Buffer.from('abc'));
    return { disk, folder };
  };

  test('reads and writes report the bytes really moved', () => {
    const { disk, folder } = setUp();
    const file = disk.open(join(folder, 'README'), 'read-write');
    expect([
      file.write(Buffer.from('de'), 3),
      file.size(),
      file.read(Buffer.alloc(9), 1),
      file.read(Buffer.alloc(9), 5),
    ]).toEqual([2, 5, 4, 0]);
    expect(() => file.read(Buffer.alloc(1), -1)).toThrow(fault('bad-seek', 1));
    file.close();
    expect(() => file.size()).toThrow(fault('invalid-handle', 6));
    disk.create(join(folder, 'README')).close();
    expect(disk.stat(join(folder, 'README')).size).toBe(0);
  });

  test('errors carry their DOS codes', () => {
    const { disk, folder } = setUp();
    expect(() => disk.open(join(folder, 'none'), 'read')).toThrow(fault('file-not-found', 2));
    expect(() => disk.open(join(folder, 'none', 'x'), 'read')).toThrow(fault('path-not-found', 3));
    const file = disk.open(join(folder, 'README'), 'read');
    expect(() => file.write(Buffer.from('x'), 0)).toThrow(fault('invalid-access', 12));
    file.close();
  });

  test('searches take wildcards in any case, filter by attribute, and nest', () => {
    const { disk, folder } = setUp();
    const found = (pattern, attributes) =>
      [...disk.find(folder, pattern, attributes)].map((entry) => entry.name).sort();
    expect([found('*.hdr'), found('?.HDR'), found('*.*')]).toEqual([
      ['A.HDR', 'ab.hdr'],
      ['A.HDR'],
      ['A.HDR', 'README', 'ab.hdr'],
    ]);
    expect(found('s*', core.Attribute.directory)).toEqual(['SUB']);
    let pairs = 0;
    for (const _outer of disk.find(folder, '*.hdr')) for (const _inner of disk.find(folder, '*')) pairs++;
    expect(pairs).toBe(6);
    expect(disk.drives()).toContain(disk.currentDrive());
  });
});

test.each([
  ['EROFS', true, 0x13],
  ['ENODEV', false, 0x15],
  ['EIO', true, 0x1d],
  ['EIO', false, 0x1e],
  ['ENOSPC', true, 20],
  ['EACCES', true, 5],
])('%s maps to its DOS error', (code, writing, dosCode) => {
  expect(fromHostError(Object.assign(new Error(), { code }), 'X', writing)).toMatchObject({
    dosCode,
    retryable: true,
  });
});

describe('floppy images', () => {
  const ROWS = Array.from({ length: 90 }, (_, i) => [`Name ${i}`]);
  const SHAPES = { 160: [1, 1, 64, 0xfe], 360: [2, 2, 112, 0xfd], 1440: [1, 9, 224, 0xf0] };

  /** The database lies in a folder, SUB. */
  function image(kilobytes, withBlock) {
    const [perCluster, fatSectors, rootEntries, media] = SHAPES[kilobytes];
    const bytes = Buffer.alloc(kilobytes * 1024);
    if (withBlock) bytes.set([0, 2, perCluster, 1, 0, 2, rootEntries, 0, 0, 0, media, fatSectors], 11);
    bytes.set([media, 255, 255], 512);
    const root = 512 * (1 + 2 * fatSectors);
    const link = (cluster, next) => {
      const [position, shift] = [512 + ((cluster * 3) >> 1), cluster & 1 ? 4 : 0];
      bytes.writeUInt16LE((bytes.readUInt16LE(position) & ~(0xfff << shift)) | (next << shift), position);
    };
    let free = 2;
    const store = (name, attributes, content) => {
      const entry = Buffer.alloc(32);
      entry.write(name.split('.')[0].padEnd(8) + (name.split('.')[1] ?? '').padEnd(3));
      entry[11] = attributes;
      entry.writeUInt16LE(free, 26);
      entry.writeUInt32LE(content.length, 28);
      content.copy(bytes, root + rootEntries * 32 + (free - 2) * perCluster * 512);
      for (let left = Math.ceil(content.length / (perCluster * 512)); left > 0; left--, free++)
        link(free, left > 1 ? free + 1 : 0xfff);
      return entry;
    };
    const entries = Object.entries(filesFor(['NAME:30'], ROWS)).map(([name, content]) =>
      store(name, 32, content),
    );
    store('SUB', 16, Buffer.concat(entries)).copy(bytes, root);
    return { bytes, link };
  }

  test.each([
    [160, false],
    [360, false],
    [360, true],
    [1440, true],
  ])('%i KB, parameter block %s', async (kilobytes, withBlock) => {
    const folder = desk({ 'd.img': image(kilobytes, withBlock).bytes });
    const db = await folder.open('d.img/sub/t');
    expect(rowsOf(db)).toEqual(ROWS);
    await expect(core.addRecord(db, ['x'])).rejects.toThrow('inside a floppy image');
    await core.copyDatabase(db, folder.path('OUT'));
    expect(rowsOf(folder.read('OUT'))).toEqual(ROWS);
    const results = [];
    for await (const result of core.exportFolder(
      folder.path('d.img'),
      folder.path('csv'),
      {},
      folder.options,
    ))
      results.push(result);
    expect(results).toMatchObject([{ database: join('SUB', 'T'), count: 90 }]);
  });

  test('damage gets a clear error', () => {
    const read = (bytes) => () => desk({ 'd.img': bytes }).read('d.img/SUB/T');
    const { bytes, link } = image(360, true);
    expect(read(bytes.subarray(0, 8_000))).toThrow(/damaged.*leads off the disk/);
    expect(read(Buffer.alloc(368_640, 7))).toThrow('not a floppy image');
    link(4, 3);
    expect(read(bytes)).toThrow('the cluster chain of T.DTA loops');
  });
});
