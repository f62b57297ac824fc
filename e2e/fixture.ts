import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  writeFileSync,
} from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, test as base, expect } from '@playwright/test';
import { electronBinary, testChromium } from '../scripts/browsers.js';
import { ROOT } from '../scripts/project.js';
import { canMakeDisplay, startDisplay } from './display.ts';

export { expect };

export const EXAMPLES = join(ROOT, 'examples');
export const BIN = join(ROOT, 'bin', 'pcfile.cjs');

/** A folder of the test's own, with its own home and state. */
function makeDesk(display) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'pcfile-')));
  const folder = join(root, 'data');
  mkdirSync(folder);
  const env = {
    ...process.env,
    ...display,
    PCFILE_STATE_DIR: join(root, 'state'),
    HOME: root,
    USERPROFILE: root,
    INIT_CWD: folder,
  };
  const preferred = { version: 1 };
  const cli = (...args) =>
    execFileSync(process.execPath, [BIN, ...args], {
      cwd: folder,
      env,
      stdio: 'pipe',
      maxBuffer: 2 ** 28,
    }).toString();
  return {
    ...{ root, folder, env, cli },
    path: (name) => join(folder, name),
    prefer(preferences) {
      mkdirSync(env.PCFILE_STATE_DIR, { recursive: true });
      writeFileSync(
        join(env.PCFILE_STATE_DIR, 'preferences.json'),
        JSON.stringify(Object.assign(preferred, preferences)),
      );
    },
    put: (name, content) => writeFileSync(join(folder, name), content),
    bytes: (name) => readFileSync(join(folder, name), 'latin1'),
    rows: (name = 'SEEDS') => JSON.parse(cli('export', name, '--format', 'json')),
    drafts: () =>
      readdirSync(env.PCFILE_STATE_DIR, { recursive: true })
        .filter((name) => /draft-.*json$/.test(name))
        .map((name) => readFileSync(join(env.PCFILE_STATE_DIR, name), 'utf8')),
    /** What an undo puts back, which is all but the log. */
    snapshot: () =>
      Object.fromEntries(
        readdirSync(folder)
          .filter((name) => !name.endsWith('.pcfile-log'))
          .map((name) => [name, readFileSync(join(folder, name), 'latin1')]),
      ),
    copy(source) {
      for (const entry of readdirSync(source, { withFileTypes: true }))
        if (entry.isFile()) cpSync(join(source, entry.name), join(folder, entry.name));
      for (const name of readdirSync(folder)) chmodSync(join(folder, name), 0o644);
    },
  };
}

/** The rows of the screen, as text. */
function readScreen() {
  const { offsetWidth, offsetHeight } = document.querySelector('.screen');
  const rows = Array.from({ length: offsetHeight / 32 }, () => [...' '.repeat(offsetWidth / 16)]);
  const cellsIn = (node) =>
    node.classList?.contains('glyph')
      ? [node.textContent, ...(node.classList.contains('wide') ? [''] : [])]
      : [...node.textContent];
  for (const text of document.querySelectorAll('.screen [data-row]')) {
    const { dataset, childNodes } = text;
    const shift = Number(text.closest('[data-shift]')?.dataset.shift ?? 0);
    const cells = [...childNodes].flatMap(cellsIn);
    rows[dataset.row - 1].splice(shift + Number(dataset.column) - 1, cells.length, ...cells);
  }
  return rows.map((cells) => cells.join('').trimEnd());
}

const MAC_AGENT = 'Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) Chrome/140.0.0.0';

/** A PC's key as it is pressed on a Mac. The clipboard's keys are those of the system that runs the test. */
function pressedAs(key, mac) {
  const own = key.replace(/^Control(?=\+[xcv]$)/, 'ControlOrMeta');
  if (!mac) return own;
  return own
    .replace(/^Alt(?=\+[a-z]$)/, 'Control+Shift')
    .replace(/^Alt(?=\+\d$)/, 'Control')
    .replace(/^Control(?=\+[kz]$)/, 'Meta');
}

/** A letter that comes sooner after a question is taken for typing ahead. */
const READING_MS = 300;
/** Ends a run of typing that was set aside. */
const PAUSE_MS = 700;

function driver(page, mac) {
  const rows = () => page.evaluate(readScreen);
  const readQuestion = async (time) => {
    await page.getByRole('alertdialog').last().waitFor();
    await page.waitForTimeout(time);
  };
  return {
    page,
    rows,
    mac,
    status: page.getByRole('status'),
    field: (name) => page.getByRole('textbox', { name, exact: true }),
    /** Types text, and presses each `{Key}` in it. Nothing waits for the screen, but `{read}` and `{pause}` for a question. */
    async keys(script) {
      for (const [text, key] of script.matchAll(/\{(.+?)\}|[^{]+/g))
        if (key === 'read' || key === 'pause') await readQuestion(key === 'read' ? READING_MS : PAUSE_MS);
        else await (key ? page.keyboard.press(pressedAs(key, mac)) : page.keyboard.type(text));
    },
    /** From the list of databases, or from its question about leaving. */
    async reopen(name) {
      // Help opens only once every key before it has been dealt with.
      await page.keyboard.press(pressedAs('Alt+h', mac));
      const help = page.getByRole('dialog', { name: /^Help/ });
      const asking = (await help.getAttribute('aria-label')) === 'Help: Question';
      for (const key of ['Escape', ...(asking ? ['Escape'] : []), 'Control+a'])
        await page.keyboard.press(key);
      await page.keyboard.type(`${name}\n`);
      await page.getByRole('menu', { name: 'MASTER MENU' }).waitFor();
    },
    sees: (text) => expect.poll(async () => (await rows()).join('\n')).toMatch(text),
  };
}

export const test = base.extend({
  launchOptions: [{ executablePath: testChromium() }, { scope: 'worker' }],
  /** A new context costs more than most tests. Each host has a port, and so an origin, of its own. */
  contextFor: [
    async ({ browser }, use) => {
      const made = new Map();
      await use(async (options) => {
        const key = JSON.stringify(options);
        if (!made.has(key)) {
          made.set(key, await browser.newContext({ viewport: { width: 960, height: 600 }, ...options }));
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
    // A killed Electron's helpers write on for a moment. Unlike `rmSync`, this looks again for what they add.
    await rm(desk.root, { recursive: true, force: true, maxRetries: 10 });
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
        return driver(opened, mac);
      };
      return { ...driver(page, mac), ...process, windowFrom };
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

export const header = (...lines) => `${['PCF+3;00001,Test', ...lines].join('\r\n')}\r\n`;
