import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, lstatSync, openSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { BIN, inTurn, people, shell } from '../support.ts';

const onLinux = test.skipIf(process.platform !== 'linux');

async function unheard(sh, ...args) {
  const child = sh.start(...args);
  child.stdout.destroy();
  child.stderr.destroy();
  return (await once(child, 'exit'))[0];
}

async function large() {
  const sh = shell();
  sh.put('big.csv', `A\n${`${'x'.repeat(250)}\n`.repeat(30_000)}`);
  await sh.run('import', 'T', 'big.csv', '--create');
  return sh;
}

test('with nobody reading, the work is done and the exit code tells of the data', async () => {
  const sh = await people();
  await sh.run('create', 'U', 'A:1');
  sh.put('T.INX', 'junk');
  const codes = [];
  for (const args of ['check T', 'repair T', 'check T', 'export . out', 'add T Name=Cy'])
    codes.push(await unheard(sh, ...args.split(' ')));
  expect([codes, (await sh.lines()).length, existsSync(join(sh.cwd, 'out/U.csv'))]).toEqual([
    [1, 0, 0, 0, 0],
    4,
    true,
  ]);
});

onLinux('a full output fails an export, and not an add', async () => {
  const { cwd, env, lines } = await people();
  const status = (...args) =>
    spawnSync(process.execPath, [BIN, ...args], {
      cwd,
      env,
      stdio: ['ignore', openSync('/dev/full', 'w'), 'ignore'],
    }).status;
  expect([
    status('add', 'T', 'Name=Cy'),
    status('export', 'T'),
    status('info', 'T'),
    (await lines()).length,
  ]).toEqual([0, 1, 1, 4]);
});

test('a pipe that is read slowly does not keep the database locked', async () => {
  const sh = await large();
  const child = sh.start('export', 'T');
  await once(child.stdout, 'readable');
  expect((await sh.run('add', 'T', 'A=new')).status).toBe(0);
  let size = 0;
  for await (const piece of child.stdout) size += piece.length;
  expect(size).toBe(3 + 252 * 30_000);
});

onLinux('Ctrl+C leaves no .part file', async () => {
  const sh = await large();
  const child = sh.start('export', 'T', 'out.xlsx');
  while (!sh.names().some((name) => name.endsWith('.part'))) await setImmediate();
  child.kill('SIGINT');
  expect([(await once(child, 'exit'))[0], sh.names()]).toEqual([
    1,
    ['T.DTA', 'T.HDR', 'T.INX', 'T.pcfile', 'T.pcfile-ids', 'T.pcfile-log', 'big.csv'],
  ]);
});

onLinux(
  'an export leaves a read-only file, a pipe and a foreign .dbt, and writes through a link',
  async () => {
    const { run, put, get, cwd } = shell();
    await run('create', 'T', 'NOTES:300');
    for (const name of ['kept.csv', 'memo.dbt', 'real.csv']) put(name, 'mine');
    chmodSync(join(cwd, 'kept.csv'), 0o444);
    chmodSync(join(cwd, 'real.csv'), 0o600);
    execFileSync('mkfifo', ['pipe.csv'], { cwd });
    symlinkSync('real.csv', join(cwd, 'link.csv'));
    symlinkSync('new.csv', join(cwd, 'dangling.csv'));
    const refusals = await inTurn(
      ['kept.csv', 'pipe.csv', 'memo.dbf'],
      async (name) => (await run('export', 'T', name)).stderr,
    );
    expect(refusals).toEqual(
      [/read-only/, /a pipe/, /another file's/].map((why) => expect.stringMatching(why)),
    );
    expect(
      await inTurn(
        ['link.csv', 'dangling.csv', 'own.dbf', 'own.dbf'],
        async (name) => (await run('export', 'T', name)).status,
      ),
    ).toEqual([0, 0, 0, 0]);
    expect(
      ['kept.csv', 'memo.dbt', 'real.csv', 'new.csv'].map((name) => get(name).replace(/\W|[^ -~]/g, '')),
    ).toEqual(['mine', 'mine', 'NOTES', 'NOTES']);
    expect([
      lstatSync(join(cwd, 'link.csv')).isSymbolicLink(),
      statSync(join(cwd, 'real.csv')).mode & 0o777,
    ]).toEqual([true, 0o600]);
  },
);

onLinux("a record's control characters do not reach a terminal", async () => {
  const { run, runBuilt, put, get, cwd, env } = shell();
  await run('create', 'T', 'A:8');
  await run('add', 'T', 'A=xx[2Jyy');
  put('T.DTA', get('T.DTA').replace('xx', '\x07\x1b'));
  put('R.REP', '[A]\r\n/1\r\n');
  const onTerminal = (words) =>
    execFileSync('script', ['-qc', `"${process.execPath}" "${BIN}" ${words} 2>/dev/null`, '/dev/null'], {
      cwd,
      env,
      encoding: 'utf8',
    });
  expect(
    [onTerminal('export T'), onTerminal('report T R')].map((text) => text.replace(/[\r\n]/g, '')),
  ).toEqual(['A•←[2Jyy', '• [2Jyy']);
  expect(runBuilt('export', 'T').stdout).toContain('\x07\x1b[2J');
});
