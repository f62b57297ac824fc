import { test } from '../../harness/fixture.ts';

test("the day's backup is listed, and opens read-only", async ({ seeds: { keys, sees } }) => {
  await keys('fbd{F10}{Escape}quml');
  await sees('Backups of SEEDS');
  await keys('{Enter}{Enter}');
  await sees('This is the backup of');
});
