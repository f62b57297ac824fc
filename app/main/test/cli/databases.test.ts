import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { people, shell } from '../support.ts';

test('commands that write at the same time lose nothing', async () => {
  const { start, lines } = people();
  const codes = await Promise.all([1, 2, 3, 4].map((n) => once(start('add', 'T', `Name=${n}`), 'exit')));
  expect([codes.map(([code]) => code), lines('--fields', 'Name').slice(3).sort()]).toEqual([
    [0, 0, 0, 0],
    ['1', '2', '3', '4'],
  ]);
});

test('a process killed during a large import leaves the old database or the new one', async () => {
  const { run, put, start, cwd, get, names } = shell();
  run('create', 'T', 'A:250', 'B:250');
  run('add', 'T', 'A=old');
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
    const { records } = JSON.parse(run('info', 'T', '--json').stdout);
    expect([run('check', 'T').status, names()]).toEqual([0, ['T.DTA', 'T.HDR', 'T.INX', 'big.csv']]);
    if (records === 1) expect([get('T.DTA'), get('T.INX')]).toEqual(old);
    else expect(records).toBe(60_001);
    // The dead process's lock does not stand in the way.
    expect(run('undo', 'T', '--original').status).toBe(0);
    run('add', 'T', 'A=old');
  }
  expect(journalsLeft).toBeGreaterThan(0);
});
