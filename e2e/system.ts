// What the install test adds to the system, and takes away again: a user and a print server.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';

export const run = (program, args, options = {}) =>
  execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe', ...options }).trim();

export function addUser() {
  const name = `pcfile-test-${process.pid}`;
  const root = mkdtempSync(join(tmpdir(), 'pcfile-'));
  chmodSync(root, 0o755);
  const home = join(root, 'home');
  run('useradd', ['--create-home', '--home-dir', home, name]);
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(run('id', [flag, name])));
  const env = { HOME: home, USER: name, LOGNAME: name, PATH: '/usr/bin:/bin', LANG: 'C.UTF-8' };
  const processes = () =>
    spawnSync('ps', ['-ww', '-o', 'pid=,stat=,args=', '-u', name], { encoding: 'utf8' })
      .stdout.split('\n')
      .map((line) => line.trim().split(/ +/))
      .filter(([pid, state]) => pid && !state.startsWith('Z'))
      .map(([pid, , ...args]) => ({ pid: Number(pid), args }));
  /** The user is new, so every process of theirs is the test's. */
  const endProcesses = () =>
    expect.poll(() => processes().map(({ pid }) => spawnSync('kill', ['-KILL', String(pid)])).length).toBe(0);
  return {
    ...{ name, root, home, processes, endProcesses },
    /** Options that start a program as this user. */
    as: (variables = {}) => ({ uid, gid, cwd: home, env: { ...env, ...variables } }),
    async remove() {
      await endProcesses();
      run('userdel', ['--force', name]);
      rmSync(root, { recursive: true, force: true });
    },
  };
}

/** A CUPS of its own, on a socket in `folder`. Its one printer writes into the PDF folder of whoever prints. */
export async function startPrinter(folder) {
  const at = (name) => join(folder, name);
  for (const name of ['spool/tmp', 'cache', 'state']) mkdirSync(at(name), { recursive: true });
  const files = {
    ServerRoot: folder,
    RequestRoot: at('spool'),
    TempDir: at('spool/tmp'),
    CacheDir: at('cache'),
    StateDir: at('state'),
    Printcap: at('printcap'),
    ...Object.fromEntries(['AccessLog', 'ErrorLog', 'PageLog'].map((log) => [log, at(log)])),
  };
  writeFileSync(
    at('cups-files.conf'),
    Object.entries(files)
      .map((pair) => `${pair.join(' ')}\n`)
      .join(''),
  );
  const policy = '<Policy default>\n<Limit All>\nOrder deny,allow\n</Limit>\n</Policy>\n';
  writeFileSync(at('cupsd.conf'), `Listen ${at('socket')}\nBrowsing No\n${policy}`);
  const server = spawn('cupsd', ['-f', '-c', at('cupsd.conf'), '-s', at('cups-files.conf')], {
    stdio: 'ignore',
  });
  const exited = once(server, 'exit');
  const stop = () => server.kill() && exited;
  const variables = { CUPS_SERVER: at('socket') };
  const env = { ...process.env, ...variables, LC_ALL: 'C' };
  try {
    await expect.poll(() => spawnSync('lpstat', ['-r'], { env }).stdout.toString()).toContain('is running');
    const driver = '/usr/share/ppd/cups-pdf/CUPS-PDF_opt.ppd';
    run('lpadmin', ['-p', 'PDF', '-E', '-v', 'cups-pdf:/', '-P', driver], { env });
    run('lpadmin', ['-d', 'PDF'], { env });
  } catch (error) {
    await stop();
    throw error;
  }
  return {
    variables,
    stop,
    load: (paper) => run('lpadmin', ['-p', 'PDF', '-o', `PageSize=${paper}`], { env }),
    isIdle: () => run('lpstat', ['-o'], { env }) === '',
  };
}
