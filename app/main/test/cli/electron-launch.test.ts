// A script stands in for Electron's binary.
import { expect, test } from 'vitest';
import { runElectron } from '../../src/cli/electron-launch.ts';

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
