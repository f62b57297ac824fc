import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { desk, filesFor, rowsOf } from '../../support.ts';
import { floppyImage } from '../floppy.ts';

const ROWS = Array.from({ length: 90 }, (_, i) => [`Name ${i}`]);

const image = (kilobytes, withBlock) => floppyImage(filesFor(['NAME:30'], ROWS), kilobytes, withBlock);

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
