import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { named } from '../packages/pcfile-core/test/box/sample-box.ts';
import { expect, test } from './fixture.ts';

function put(desk, files) {
  for (const [name, bytes] of Object.entries(files)) {
    const path = desk.path(`attic/${name}`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes);
  }
}

test('Esc stops a run, which shows its progress', async ({ desk, launch }) => {
  for (let n = 0; n < 1_500; n++) put(desk, named(`d${n % 30}/DB${n}`, [[`n${n}`, '1']]));
  const { keys, sees } = await launch('attic');
  await keys('{F6}c{F10}');
  await sees(/Reading d\d+/);
  await keys('{Escape}');
  await sees(/Stopped after [\d,]+ database/);
  expect(JSON.parse(desk.bytes('attic-converted/manifest.json')).finished).toBe(false);
});

test('a dropped folder gets the screen @desktop', async ({ desk, launch }) => {
  put(desk, named('A', [['Ann', '1']]));
  const { keys, sees, page } = await launch();
  await sees('OPEN');
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files: [desk.path('attic')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await devtools.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
  await sees(/BOX OF DISKS[\s\S]*attic/);
  await keys('c{F10}');
  await sees('1 database with 1 record');
  expect(existsSync(desk.path('attic-converted/A.csv'))).toBe(true);
});
