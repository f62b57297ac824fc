import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { floppyImage } from '../../../../../packages/pcfile-core/test/containers/floppy.ts';
import { arcOf } from '../../../../../packages/pcfile-core/test/containers/packers.ts';
import { EXAMPLES, expect, test } from '../../harness/fixture.ts';

function diskWithArc(desk) {
  const names = ['SEEDS.HDR', 'SEEDS.DTA', 'SEEDS.INX'];
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(EXAMPLES, name))]));
  desk.put('disk.001', floppyImage({ 'OLD.ARC': arcOf(files, 8) }).bytes);
}

test('a database in an ARC on an image opens read-only, and goes out as SQLite', async ({ desk, launch }) => {
  diskWithArc(desk);
  const before = desk.bytes('disk.001');
  const { keys, sees } = await launch();
  await sees(/disk\.001 +floppy image/);
  await keys('disk{Enter}');
  await sees(/SUB +folder/);
  await keys('sub{Enter}');
  await sees(/OLD\.ARC +ARC file/);
  await keys('old{Enter}');
  await sees(/SEEDS +14 records/);
  await keys('seeds{Enter}');
  await sees('inside an ARC file');
  await keys('b{F9}all.sqlite');
  await sees('SQLite database');
  await keys('{F10}');
  await sees('Exported 14 records');
  const query = 'PRAGMA integrity_check; SELECT count(*) FROM SEEDS';
  expect(execFileSync('sqlite3', [join(desk.folder, 'all.sqlite'), query]).toString()).toMatch(
    /^ok\s+14\s+$/,
  );
  expect(desk.bytes('disk.001') === before).toBe(true);
});

test('info lists what an image or an archive holds', ({ desk }) => {
  diskWithArc(desk);
  expect(desk.cli('info', 'disk.001')).toMatch(/floppy image with 0 databases[\s\S]*SUB.OLD\.ARC/);
  expect(desk.cli('info', 'disk.001/SUB/OLD.ARC')).toMatch(/ARC file with 1 database[\s\S]*SEEDS +14/);
});
