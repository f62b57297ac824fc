import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as core from '../../src/index.ts';
import { desk, filesFor, rowsOf } from '../support.ts';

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
  for await (const result of core.exportFolder(folder.path('d.img'), folder.path('csv'), {}, folder.options))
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
