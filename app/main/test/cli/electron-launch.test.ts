// A script stands in for Electron's binary.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runElectron, startElectron } from '../../src/cli/electron-launch.ts';
import { BIN, ROOT, shell } from '../support.ts';

const stopping = (said, code) =>
  runElectron(process.execPath, ['-e', `console.error(${JSON.stringify(said)}); process.exitCode = ${code}`]);

test.each([
  [
    '[1:0101/1.2:ERROR:bus.cc(1)] noise\n[1:0101/1.3:FATAL:setuid_sandbox_host.cc(163)] The SUID sandbox helper binary was found, but is not configured correctly.',
    /started\.\nThe SUID sandbox helper.*\n.*chrome-sandbox.*4755/,
  ],
  ['electron: error while loading shared libraries: libnss3.so', /libnss3.so\nInstall that library/],
  ['Something new', /started\.\nSomething new$/],
])('the reason and the cure: %#', async (said, told) => {
  expect(await stopping(said, 1)).toMatch(told);
});

test('an ordinary end is no failure, and a missing binary is named', async () => {
  expect([await stopping('noise', 0), await runElectron('no-such-program', [])]).toEqual([
    undefined,
    expect.stringContaining('ENOENT'),
  ]);
});

test.skipIf(process.platform !== 'linux')(
  'pcfile open starts the Electron that ELECTRON_OVERRIDE_DIST_PATH names',
  async () => {
    const { root, cwd, env, run, get } = shell();
    await run('create', 'T', 'A:1');
    writeFileSync(join(root, 'electron'), '#!/bin/sh\nprintf "%s\\n" "$@" >arguments\n', { mode: 0o755 });
    const options = { cwd, env: { ...env, ELECTRON_OVERRIDE_DIST_PATH: root }, timeout: 20_000 };
    const { status, stderr } = spawnSync(process.execPath, [BIN, 'open', 'T'], options);
    expect([status, String(stderr), get('arguments')]).toEqual([0, '', `${ROOT}\n${join(cwd, 'T')}\n`]);
  },
);

test('a folder without Electron is named as the cause', async () => {
  vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', shell().root);
  onTestFinished(() => vi.unstubAllEnvs());
  expect(await startElectron([])).toMatch(/^ELECTRON_OVERRIDE_DIST_PATH leads to no /);
});
