import { once } from 'node:events';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { addTyped, Database, hostDisk, sortDatabase, sortedBy, undo } from 'pcfile-core/internal';
import { expect, test } from 'vitest';
import { people, shell } from '../support.ts';

test('commands that write at the same time lose nothing', async () => {
  const { start, lines } = await people();
  const codes = await Promise.all([1, 2, 3, 4].map((n) => once(start('add', 'T', `Name=${n}`), 'exit')));
  expect([codes.map(([code]) => code), (await lines('--fields', 'Name')).slice(3).sort()]).toEqual([
    [0, 0, 0, 0],
    ['1', '2', '3', '4'],
  ]);
});

test('a process killed during a large import leaves the old database or the new one', async () => {
  const { run, put, start, cwd, get, names } = shell();
  await run('create', 'T', 'A:250', 'B:250');
  await run('add', 'T', 'A=old');
  put('big.csv', `A,B\n${'new,record\n'.repeat(60_000)}`);
  const old = [get('T.DTA'), get('T.INX')];
  let journalsLeft = 0;
  for (const ticks of [0, 300, 1_500]) {
    const child = start('import', 'T', 'big.csv');
    const exited = once(child, 'exit');
    const journal = join(cwd, 'T.pcfile-journal');
    while (child.exitCode === null && !existsSync(journal)) await setImmediate();
    for (let tick = 0; tick < ticks && existsSync(journal); tick++) await setImmediate();
    child.kill('SIGKILL');
    await exited;
    journalsLeft += Number(existsSync(journal));
    const { records } = JSON.parse((await run('info', 'T', '--json')).stdout);
    expect([(await run('check', 'T')).status, names()]).toEqual([
      0,
      ['T.DTA', 'T.HDR', 'T.INX', 'T.pcfile', 'T.pcfile-ids', 'T.pcfile-log', 'big.csv'],
    ]);
    if (records === 1) expect([get('T.DTA'), get('T.INX')]).toEqual(old);
    else expect(records).toBe(60_001);
    // The dead process's lock does not stand in the way. A kill just after the commit leaves no undo step.
    const { status, stderr } = await run('undo', 'T', '--original', ...(records === 1 ? [] : ['--anyway']));
    expect(status, stderr).toBe(0);
    await run('add', 'T', 'A=old');
  }
  expect(journalsLeft).toBeGreaterThan(0);
});

test('three users add, update and undo side by side, and nothing is lost or refused', async () => {
  const sh = shell();
  await sh.run('create', 'T', 'NAME:12', 'NOTE:5');
  const work = async (user) => {
    const call = await sh.asUser(user).hostedWindow();
    const must = async (name, args) => {
      const reply = await call(name, args);
      expect(reply.error).toBeUndefined();
      return reply;
    };
    const { shape } = (await must('open', { path: join(sh.cwd, 'T') })).database;
    const kept = [];
    for (let i = 0; i < 60; i++) {
      const name = `${user}-${i}.`;
      await must('add', { shape, values: [name, ''] });
      if (i % 3 > 0)
        await must('applyGlobal', {
          selection: { kind: 'expression', text: `NAME="${name}"` },
          action: { kind: 'modify', values: [['NOTE', 'new']] },
          expected: 1,
        });
      if (i % 2 === 0) await must('undo', { anyway: true });
      if (i % 6 > 0) kept.push(`${name},${i % 3 > 0 && i % 2 > 0 ? 'new' : ''}`);
    }
    return kept;
  };
  const kept = (await Promise.all(['ann', 'bob', 'cy'].map(work))).flat();
  expect((await sh.run('export', 'T')).stdout.trim().split('\r\n').slice(1).sort()).toEqual(kept.sort());
  expect([(await sh.run('check', 'T')).status, sh.names()]).toEqual([
    0,
    ['T.DTA', 'T.HDR', 'T.INX', 'T.pcfile', 'T.pcfile-ids', 'T.pcfile-log'],
  ]);
});

test("undo names the flag that takes back only one's own record", async () => {
  const { run, asUser, lines } = await people();
  await run('add', 'T', 'Name=Me');
  await asUser('bob').run('add', 'T', 'Name=Bob');
  expect(await run('undo', 'T')).toMatchObject({ status: 1, stderr: expect.stringContaining('--anyway') });
  expect([(await run('undo', 'T', '--anyway')).status, (await lines('--fields', 'Name')).slice(3)]).toEqual([
    0,
    ['Bob'],
  ]);
});

test('without a place for undo, a command that destroys data names the flag', async () => {
  const sh = await people();
  const { run, env } = sh.asUser('blocked');
  writeFileSync(env.PCFILE_STATE_DIR, 'a file, not a folder');
  expect(await run('delete', 'T', '--where', '#>0')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--no-undo'),
  });
  expect([
    (await run('add', 'T', 'Name=Cy')).status,
    (await run('delete', 'T', '--where', '#=1', '--no-undo')).status,
  ]).toEqual([0, 0]);
  expect(await sh.lines('--fields', 'Name')).toEqual(['Name', 'Al', 'Cy']);
});

test.skipIf(process.platform === 'win32').each([[['HDR']], [['HDR', 'DTA', 'INX']]])(
  'links to %s lead to the real files and their journal',
  async (extensions) => {
    const { cwd, lines } = await people();
    mkdirSync(join(cwd, 'links'));
    for (const extension of extensions) symlinkSync(`../T.${extension}`, join(cwd, `links/L.${extension}`));
    const db = await Database.open(join(cwd, 'links/L'), {
      write: 'command',
      state: { disk: hostDisk, folder: join(cwd, '../mine') },
    });
    await addTyped(db, [['Name', 'Cy']]);
    expect([(await lines()).length, db.files.journal, readdirSync(join(cwd, 'links')).length]).toEqual([
      4,
      join(cwd, 'T.pcfile-journal'),
      extensions.length,
    ]);
  },
);

test('new permissions or a new time, even during a save, are no edit', async () => {
  const { cwd } = await people();
  const db = await Database.open(join(cwd, 'T'), {
    write: 'window',
    state: { disk: hostDisk, folder: join(cwd, '../mine') },
  });
  await sortDatabase(db, ['Name']);
  for (const touch of [(path) => chmodSync(path, 0o600), (path) => utimesSync(path, 1e9, 1e9)]) {
    await db.hold('shared', () => {
      touch(db.files.data);
      db.assertUnchanged();
    });
    db.refresh();
    expect([db.takeNotices(), sortedBy(db)]).toEqual([[], 'Name']);
  }
  expect(await undo(db)).toBe('sort');
});
