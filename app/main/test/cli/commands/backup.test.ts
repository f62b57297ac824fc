import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { layOutReleased } from '../../released/stored.ts';
import { people, shell } from '../../support.ts';

async function printed(sh, path) {
  const call = await sh.window();
  await call('open', { path });
  const format = (await call('readFormat', { name: 'DUES.REP' })).value;
  const { options } = (await call('printSetup', { format })).value;
  return {
    options,
    lines: (await call('previewPrint', { request: { format, options }, from: 0 })).value.lines,
  };
}

test('restored on a clean account, it prints the same report with the same options', async () => {
  const [sh, clean] = [shell(), shell()];
  clean.env.HOME = clean.root;
  layOutReleased(sh.cwd, sh.env.PCFILE_STATE_DIR);
  expect(await sh.run('backup', 'CLUB', 'b.zip')).toMatchObject({ status: 0, stderr: '' });
  expect(await clean.run('restore', join(sh.cwd, 'b.zip'), '.')).toMatchObject({ status: 0, stderr: '' });
  const there = await printed(clean, join(clean.cwd, 'CLUB'));
  expect(there.options.subtotal).toBe('TOWN');
  expect(there).toEqual(await printed(sh, join(sh.cwd, 'CLUB')));
});

test("neither command overwrites unasked, and a command makes the day's backup", async () => {
  const { run, lines, env } = await people();
  const before = await lines();
  await run('backup', 'T', 'b.zip');
  await run('add', 'T', 'Name=Cy');
  const refused = { status: 1, stderr: expect.stringContaining('--replace') };
  expect([await run('backup', 'T', 'b.zip'), await run('restore', 'b.zip', '.')]).toMatchObject([
    refused,
    refused,
  ]);
  expect([
    (await lines()).length,
    (await run('restore', 'b.zip', '.', '--replace')).status,
    await lines(),
  ]).toEqual([4, 0, before]);
  const backups = join(env.PCFILE_STATE_DIR, 'backups');
  const daily = readdirSync(backups, { recursive: true }).find((name) => name.endsWith('.zip'));
  expect((await run('export', join(backups, daily, 'T'))).stdout.trim().split('\r\n')).toEqual(before);
});

test('restoring an automatic backup names the linked database that it lacks', async () => {
  const { run, env } = shell();
  await run('create', 'A', 'NO:3');
  await run('create', 'B', 'NO:3');
  await run('link', 'A', 'NO', 'B', 'NO');
  await run('view', 'A', 'Paid', '--where', 'COUNT(B)>0');
  await run('view', 'A', 'Sorted', '--sort', 'NO');
  await run('backup', 'A', 'whole.zip');
  // So that the day's backup is made after the link.
  const backups = join(env.PCFILE_STATE_DIR, 'backups');
  rmSync(backups, { recursive: true });
  await run('add', 'A', 'NO=1');
  const daily = readdirSync(backups, { recursive: true }).find((name) => name.endsWith('.zip'));
  expect(await run('restore', join(backups, daily), 'alone')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/B\.HDR is gone[\s\S]*into the same folder/),
  });
  expect((await run('view', 'alone/A')).stdout).toMatch(/^Paid: no count.*\nSorted: 0 records/);
  expect(await run('restore', 'whole.zip', 'both')).toMatchObject({ status: 0, stderr: '' });
});
