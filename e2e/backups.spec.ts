import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './fixture.ts';

test('a backup is written and restored', async ({ desk, seeds: { keys, sees } }) => {
  await keys('umb{Enter}');
  await sees('Backed up');
  await keys('ms{F10}');
  await sees('Open it now?');
  expect(existsSync(join(desk.folder, 'Restored', 'SEEDS.DTA'))).toBe(true);
});

test("the day's backup is listed, and opens read-only", async ({ seeds: { keys, sees } }) => {
  await keys('fbd{F10}{Escape}quml');
  await sees('Backups of SEEDS');
  await keys('{Enter}{Enter}');
  await sees('This is the backup of');
});
