import { spawnSync } from 'node:child_process';
import { electronBinary } from '../scripts/browsers.js';
import { ROOT } from '../scripts/project.js';
import { expect, test } from './fixture.ts';

test.beforeEach(({ desk }) => {
  desk.cli('create', 'CATS', 'NAME:10', 'AGE:2');
  desk.cli('create', 'DOGS', 'NAME:10', 'AGE:2');
});

test('two windows each keep their database and their half-typed record @electron', async ({
  desk,
  launch,
}) => {
  const cats = await launch('CATS');
  await cats.keys('aTom');
  const dogs = await cats.windowFrom(() => cats.keys('{Alt+n}'));
  await dogs.keys('DOGS{Enter}aRex{F10}');
  await expect.poll(() => desk.rows('DOGS')).toEqual([{ NAME: 'Rex', AGE: '' }]);
  await cats.keys('my{F10}');
  await expect.poll(() => desk.rows('CATS')).toEqual([{ NAME: 'Tommy', AGE: '' }]);
  await dogs.keys('{Escape}{Escape}{Escape}');
  await dogs.sees('Close this window?');
});

test.describe('on the desktop', { tag: '@desktop' }, () => {
  const openAgain = (desk, { profile }, ...args) =>
    spawnSync(electronBinary(), [ROOT, ...args, profile, '--no-sandbox', '--disable-gpu'], {
      cwd: desk.folder,
      env: desk.env,
    });

  test('a second file gets a window of its own, and an open one is brought up', async ({ desk, launch }) => {
    const cats = await launch('CATS');
    await cats.keys('aTom');
    const dogs = await cats.windowFrom(() => openAgain(desk, cats, 'DOGS.HDR'));
    await expect(dogs.page).toHaveTitle(/^DOGS/);
    await expect(cats.field('NAME')).toHaveValue('Tom');
    openAgain(desk, cats, 'CATS.DTA');
    const titles = () =>
      cats.app.evaluate(({ BrowserWindow }) => ({
        count: BrowserWindow.getAllWindows().length,
        focused: BrowserWindow.getFocusedWindow()?.getTitle(),
      }));
    await expect.poll(titles).toEqual({ count: 2, focused: 'CATS - PCFile Desktop' });
  });

  test("the window manager is given the app's icon", async ({ desk, display, launch }) => {
    test.skip(!display, 'This needs an X server');
    const { app } = await launch('CATS');
    const id = await app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].getNativeWindowHandle().readUInt32LE(),
    );
    const size = ['-id', String(id), '-len', '16', '32c', ' $0 by $1', '_NET_WM_ICON'];
    await expect
      .poll(() => spawnSync('xprop', size, { env: desk.env }).stdout.toString())
      .toContain('128 by 128');
  });

  test('a window without a database takes the file', async ({ desk, launch }) => {
    const empty = await launch();
    openAgain(desk, empty, 'DOGS.HDR');
    await expect(empty.page).toHaveTitle(/^DOGS/);
    expect(empty.app.windows()).toHaveLength(1);
  });

  test('a menu line goes to its own window, and outlasts the closing of another', async ({
    desk,
    launch,
  }) => {
    const cats = await launch('CATS');
    const dogs = await cats.windowFrom(() => openAgain(desk, cats, 'DOGS.HDR'));
    await dogs.keys('{Escape}{Escape}');
    await dogs.sees('Close this window?');
    await Promise.all([dogs.page.waitForEvent('close'), dogs.keys('{read}y').catch(() => {})]);
    await cats.app.evaluate(({ BrowserWindow, Menu }) => {
      const lines = Menu.getApplicationMenu().items.flatMap((menu) => menu.submenu.items);
      lines.find(({ label }) => label === 'Add a new record').click({}, BrowserWindow.getAllWindows()[0]);
    });
    await expect(cats.field('NAME')).toBeFocused();
  });
});
