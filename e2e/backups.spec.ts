import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './fixture.ts';

test('a backup is written and restored @electron', async ({ desk, seeds: { keys, sees } }) => {
  await keys('umb{Enter}');
  await sees('Backed up');
  await keys('ms{F10}');
  await sees('Open it now?');
  expect(existsSync(join(desk.folder, 'Restored', 'SEEDS.DTA'))).toBe(true);
});
