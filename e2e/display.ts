import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { expect } from '@playwright/test';

export const installed = (program) => spawnSync('sh', ['-c', `command -v ${program}`]).status === 0;

export const canMakeDisplay = () =>
  process.platform === 'linux' && ['Xvfb', 'openbox', 'xprop'].every(installed);

/** An X server with a window manager, so that no other test shares its keyboard, focus or clipboard. */
export async function startDisplay() {
  const server = spawn(
    'Xvfb',
    ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset'],
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  const [number] = await once(createInterface(server.stdout), 'line');
  const variables = { DISPLAY: `:${number}`, WAYLAND_DISPLAY: '', XDG_SESSION_TYPE: 'x11' };
  const env = { ...process.env, ...variables };
  const manager = spawn('openbox', [], { env, stdio: 'ignore' });
  const managed = () => spawnSync('xprop', ['-root', '_NET_SUPPORTING_WM_CHECK'], { env }).stdout.toString();
  await expect.poll(managed).toContain('window id');
  return { variables, stop: () => manager.kill() && server.kill() };
}
