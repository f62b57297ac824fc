import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, test as base, expect } from '@playwright/test';
import { EXAMPLES, header, makeDesk } from '../app/renderer/test/driver/desk.ts';
import { driver, MAC_AGENT, VIEWPORT } from '../app/renderer/test/driver/driver.ts';
import { electronBinary, testChromium } from '../scripts/browsers.js';
import { ROOT } from '../scripts/project.js';
import { canMakeDisplay, startDisplay } from './display.ts';

export { EXAMPLES, expect, header };

export const BIN = join(ROOT, 'bin', 'pcfile.cjs');

export const test = base.extend({
  launchOptions: [{ executablePath: testChromium() }, { scope: 'worker' }],
  /** A new context costs more than most tests. Each host has a port, and so an origin, of its own. */
  contextFor: [
    async ({ browser }, use) => {
      const made = new Map();
      await use(async (options) => {
        const key = JSON.stringify(options);
        if (!made.has(key)) {
          made.set(key, await browser.newContext({ viewport: VIEWPORT, ...options }));
          // Its window stays open between the tests.
          await made.get(key).newPage();
        }
        return made.get(key);
      });
    },
    { scope: 'worker' },
  ],
  /** The variables that lead Electron to this worker's own screen, where one can be made. */
  display: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use, { project }) => {
      const display = project.name === 'electron' && canMakeDisplay() ? await startDisplay() : undefined;
      await use(display?.variables);
      display?.stop();
    },
    { scope: 'worker' },
  ],
  desk: async ({ display }, use, { project }) => {
    const desk = makeDesk(display);
    if (project.name === 'classic') desk.prefer({ keys: 'classic' });
    await use(desk);
    await desk.remove();
  },
  /** The key script for the project's key set. */
  // biome-ignore lint/correctness/noEmptyPattern: as above
  bySet: ({}, use, { project }) =>
    use((standard, classic) => (project.name === 'classic' ? classic : standard)),
  /** Opens the app, in whichever window the project is for. */
  launch: async ({ desk, display, contextFor, locale }, use, { project }) => {
    const electron = project.name === 'electron';
    test.skip(electron && !electronBinary(), "Electron's binary is not here");
    const closers = [];
    const errors = [];
    const inBrowser = async (args) => {
      const host = spawn(process.execPath, [BIN, 'open', ...args, '--no-launch'], {
        cwd: desk.folder,
        env: desk.env,
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      const exited = once(host, 'exit');
      const [address] = await once(createInterface(host.stdout), 'line');
      const page = await (
        await contextFor({ locale, userAgent: project.name === 'mac' ? MAC_AGENT : undefined })
      ).newPage();
      closers.push(() => page.close().then(() => host.kill() && exited));
      page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
      await page.goto(address);
      return {
        page,
        exited,
        nextPage: () => page.context().waitForEvent('page'),
        crash: () => page.removeAllListeners('console') && host.kill('SIGKILL') && exited,
      };
    };
    const inElectron = async (args) => {
      const profile = `--user-data-dir=${join(desk.root, `profile${closers.length}`)}`;
      const app = await _electron.launch({
        executablePath: electronBinary(),
        args: [ROOT, ...args, profile, ...(display ? ['--disable-gpu'] : [])],
        cwd: desk.folder,
        env: desk.env,
      });
      const exited = once(app.process(), 'exit');
      // Closing politely could wait on the question about unsaved typing. On Windows the process is only a shell.
      const child = app.process();
      const kill = () =>
        process.platform === 'win32'
          ? spawnSync('taskkill', ['/pid', String(child.pid), '/T', '/F'])
          : child.kill('SIGKILL');
      closers.push(() => kill() && exited);
      const page = await app.firstWindow();
      // No test may open the system's print window. Those that print put their own `window.print` in the page.
      await app.evaluate(({ BrowserWindow }) => {
        const { webContents } = BrowserWindow.getAllWindows()[0];
        webContents.print = (_, done) =>
          webContents.executeJavaScript('window.print()').then(() => done(true, ''));
      });
      return {
        page,
        exited,
        app,
        profile,
        nextPage: () => app.waitForEvent('window'),
        crash: closers.at(-1),
      };
    };
    await use(async (...args) => {
      const { page, ...process } = await (electron ? inElectron(args) : inBrowser(args));
      page.on('pageerror', (error) => errors.push(error.message));
      await page
        .getByRole('heading')
        .or(page.getByRole('dialog'))
        .or(page.getByRole('alertdialog'))
        .first()
        .waitFor();
      const mac = await page.evaluate(() => /Mac/.test(navigator.userAgent));
      /** The window that `action` opens. */
      const windowFrom = async (action) => {
        const [opened] = await Promise.all([process.nextPage(), action()]);
        closers.unshift(() => electron || opened.close());
        await opened.getByRole('heading').first().waitFor();
        return driver(opened, expect, mac);
      };
      return { ...driver(page, expect, mac), ...process, windowFrom };
    });
    for (const close of closers) await close();
    expect(errors).toEqual([]);
  },
  /** The app at the Master Menu of a copy of the example. */
  seeds: async ({ desk, launch }, use) => {
    desk.copy(EXAMPLES);
    await use(await launch('SEEDS'));
  },
});
