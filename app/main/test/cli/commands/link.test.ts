import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, shell } from '../../support.ts';

test('two spreadsheets are linked, filtered by a sum, and changed together', async () => {
  const { cwd, run } = shell();
  cpSync(join(ROOT, 'examples', 'club', 'spreadsheets'), cwd, { recursive: true });
  await run('import', 'CLUB', 'members.csv', '--create');
  await run('import', 'PAID', 'payments.csv', '--create');
  expect((await run('link', 'CLUB', 'NO', 'PAID', 'MEMBER')).status).toBe(0);
  const owing = (await run('export', 'CLUB', '--where', 'SUM(PAID.AMOUNT)<DUES', '--fields', 'NO')).stdout;
  expect(owing.match(/\d+/g)).toEqual(['102', '104', '106']);
  expect(await run('delete', 'CLUB', '--where', 'NO=102')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/PAID has 2 records[\s\S]*--related carry/),
  });
  await run('update', 'CLUB', '--where', 'NO=102', 'NO=202', '--related', 'carry');
  await run('delete', 'CLUB', '--where', 'NO=202', '--related', 'leave');
  expect(
    (await run('check', 'PAID', '--values')).stdout.match(/holds "202", but CLUB has no such/g),
  ).toHaveLength(2);
  await run('unlink', 'PAID', 'CLUB');
  expect((await run('export', 'CLUB', '--where', 'COUNT(PAID)=0')).stderr).toContain(
    'There is no link to "PAID"',
  );
});

test('the example prints a reminder for each member who owes', async () => {
  const { cwd, run } = shell();
  cpSync(join(ROOT, 'examples', 'club'), cwd, { recursive: true });
  const { stdout } = await run('report', 'MEMBERS', 'MEMBERS.LTR', '--view', 'Owing');
  expect(stdout.match(/(?<=remaining )\d+\.\d\d/g)).toEqual(['15.00', '40.00', '7.50']);
});
