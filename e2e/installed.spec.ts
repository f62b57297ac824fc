// The deb, as it ships: installed by root, and used by someone else with the X server's own keys.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { ROOT } from '../scripts/project.js';
import { startDisplay } from './display.ts';
import { addUser, run, startPrinter } from './system.ts';

const { name: PACKAGE, version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const SLOW = { timeout: 15_000 };
const apt = (...args) => run('apt-get', ['--yes', '-o', 'DPkg::Lock::Timeout=120', ...args]);
const isInstalled = () => spawnSync('dpkg', ['--status', PACKAGE]).status === 0;

test.skip(!process.env.PCFILE_INSTALL, 'PCFILE_INSTALL=1 lets it install the deb and add a user, as root');
test.describe.configure({ mode: 'default', timeout: 180_000 });

const cleanUps = [];
let user: ReturnType<typeof addUser>;
let display: Awaited<ReturnType<typeof startDisplay>>;
let printer: Awaited<ReturnType<typeof startPrinter>>;
let data: string;

const shell = (script) => {
  const { status, stdout, stderr } = spawnSync('bash', ['-o', 'pipefail', '-c', script], {
    ...user.as(),
    cwd: data,
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
};
const onScreen = (program, ...args) => run(program, args, { env: { ...process.env, ...display.variables } });
const keys = (...names) => onScreen('xdotool', 'key', '--delay', '60', ...names);
const activeTitle = () =>
  spawnSync('xdotool', ['getactivewindow', 'getwindowname'], {
    env: { ...process.env, ...display.variables },
  })
    .stdout.toString()
    .trim();

async function openWith(command, LANG) {
  const variables = {
    ...display.variables,
    ...printer.variables,
    LANG,
    // Dead keys need an input method, and none runs on this screen.
    GTK_IM_MODULE: 'gtk-im-context-simple',
    LOCPATH: join(user.root, 'locales'),
  };
  spawn(command[0], [...command.slice(1), join(data, 'SEEDS.HDR')], {
    ...user.as(variables),
    stdio: 'ignore',
  });
  await expect.poll(activeTitle, SLOW).toBe('SEEDS - PCFile Desktop');
}

function expectSandbox() {
  // A page's process may keep the arguments of the one that it was forked from, but only it has this thread.
  const pages = user
    .processes()
    .filter(({ pid }) =>
      /^Compositor$/m.test(spawnSync('ps', ['-L', '-o', 'comm=', '-p', pid]).stdout.toString()),
    );
  expect(pages).not.toEqual([]);
  for (const { pid, args } of pages) {
    expect(args).not.toContain('--no-sandbox');
    const status = readFileSync(`/proc/${pid}/status`, 'utf8');
    expect(status).toMatch(/^Seccomp:\s+2$/m);
    // It has a number in a process namespace of its own too.
    expect(status).toMatch(/^NSpid:\s+\d+\s+\d+/m);
  }
}

test.beforeAll(async () => {
  test.setTimeout(600_000);
  expect(isInstalled(), `${PACKAGE} is installed already, and this test would remove it`).toBe(false);
  // Compressing would take longer than all the rest.
  const env = { ...process.env, DPKG_DEB_COMPRESSOR_TYPE: 'none' };
  const deb = run(process.execPath, ['scripts/package.js', '--dir'], { cwd: ROOT, env }).split('\n').at(-1);
  cleanUps.push(
    () => rmSync(deb),
    () => isInstalled() && apt('purge', PACKAGE),
  );
  apt('install', deb);
  user = addUser();
  cleanUps.push(user.remove);
  mkdirSync(join(user.root, 'locales'));
  for (const locale of ['de_DE', 'en_US'])
    run('localedef', ['-i', locale, '-f', 'UTF-8', join(user.root, 'locales', `${locale}.UTF-8`)]);
  display = await startDisplay();
  cleanUps.push(display.stop);
  printer = await startPrinter(join(user.root, 'cups'));
  cleanUps.push(printer.stop);
  data = join(user.home, 'Meine Sämereien');
});

test.beforeEach(() => {
  run('find', [user.home, '-mindepth', '1', '-delete']);
  run('cp', ['-r', join(ROOT, 'examples'), data]);
  run('chown', ['-R', `${user.name}:`, data]);
});

test.afterEach(async () => {
  await user.endProcesses();
});

test.afterAll(async () => {
  const failures = [];
  for (const cleanUp of cleanUps.splice(0).reverse())
    await Promise.resolve()
      .then(cleanUp)
      .catch((error) => failures.push(error));
  expect(failures).toEqual([]);
});

test('it installs a setuid sandbox, icons and a valid desktop entry', () => {
  const { mode, uid } = statSync(`/opt/${PACKAGE}/chrome-sandbox`);
  expect([mode & 0o7777, uid]).toEqual([0o4755, 0]);
  const sizes = [16, 24, 32, 48, 64, 128, 256, 512];
  const widthOf = (size) =>
    readFileSync(`/usr/share/icons/hicolor/${size}x${size}/apps/${PACKAGE}.png`).readUInt32BE(16);
  expect(sizes.map(widthOf)).toEqual(sizes);
  expect(run('desktop-file-validate', [`/usr/share/applications/${PACKAGE}.desktop`])).toBe('');
});

test('pcfile works with no screen and no Node.js: streams, pipes and exit codes', () => {
  expect(shell('pcfile --version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  expect(shell('pcfile add SEEDS "VARIETY=Grüne Perle"')).toMatchObject({ status: 0, stderr: '' });
  expect(shell('pcfile export SEEDS --fields VARIETY | tail -1')).toEqual({
    status: 0,
    stdout: 'Grüne Perle\r\n',
    stderr: '',
  });
  expect(shell('pcfile export NOWHERE')).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^pcfile: .*NOWHERE/),
  });
  // Chromium would act on this switch if it saw it.
  expect(shell('pcfile info SEEDS --remote-debugging-port=0')).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^pcfile: .*remote-debugging-port/),
  });
  const many =
    '(echo N; seq 100000 150000) >many.csv && pcfile import MANY /dev/stdin --format csv --create <many.csv';
  expect(shell(many)).toMatchObject({ status: 0 });
  expect(shell('pcfile export MANY | (sleep 1; wc -l)')).toEqual({
    status: 0,
    stdout: '50002\n',
    stderr: '',
  });
  expect(shell('pcfile export MANY | head -1')).toEqual({ status: 0, stdout: 'N#\r\n', stderr: '' });
  expect(shell('pcfile report SEEDS STOCK stock.pdf >/dev/null && pdftotext stock.pdf -').stdout).toContain(
    'Grüne Perle',
  );
  expect(shell('ELECTRON_RUN_AS_NODE=1 pcfile --version').stdout).toBe(`${version}\n`);
  expect(run('pcfile', ['--version'], { env: { PATH: '/usr/bin:/bin', HOME: user.root } })).toBe(version);
});

test('Ctrl+C ends a pcfile that waits on a full pipe, and not with 0', async () => {
  expect(
    shell('(echo N; seq -f x%040g 50000) >many.csv && pcfile import MANY many.csv --create').status,
  ).toBe(0);
  const command = spawn('pcfile', ['export', join(data, 'MANY')], user.as());
  const exited = once(command, 'exit');
  await once(command.stdout, 'readable');
  command.kill('SIGINT');
  expect(await exited).toEqual([null, 'SIGINT']);
});

for (const [LANG, opener] of [
  ['de_DE.UTF-8', ['gio', 'open']],
  ['C.UTF-8', ['gio', 'open']],
  ['C.UTF-8', ['pcfile']],
  // As on a system that forbids user namespaces, where the setuid helper must make the sandbox.
  ['C.UTF-8', ['pcfile-desktop', '--disable-namespace-sandbox']],
])
  test(`under ${LANG}, ${opener[0]} opens a .HDR in the sandbox, and a typed record is in the DTA`, async () => {
    // xdotool's keyboard takes a layout only once it has been used.
    keys('Shift_L');
    onScreen('setxkbmap', 'de');
    await openWith(opener, LANG);
    expectSandbox();
    keys(
      'a',
      'G',
      'r',
      'udiaeresis',
      'n',
      'space',
      'R',
      'e',
      'n',
      'dead_acute',
      'e',
      'Return',
      'K',
      'o',
      'h',
      'l',
      'F10',
    );
    await expect
      .poll(() => readFileSync(join(data, 'SEEDS.DTA'), 'latin1'))
      .toContain(`${'Gr\x81n Ren\x82'.padEnd(24)}Kohl `);
  });

/** Answers the system's print window, and gives the PDF that the printer made. */
async function printed() {
  await expect.poll(activeTitle, SLOW).toMatch(/^(Print|Drucken)$/);
  const folder = join(user.home, 'PDF');
  // Its Print button wakes only once it has asked the printer for its details.
  await expect
    .poll(
      () => {
        if (/^(Print|Drucken)$/.test(activeTitle())) keys('Return');
        return existsSync(folder) && readdirSync(folder).length > 0 && printer.isIdle();
      },
      { ...SLOW, intervals: [1_000] },
    )
    .toBe(true);
  return join(folder, readdirSync(folder)[0]);
}

/** The first page's size, and the left, top, right and bottom of its ink, in points. CUPS leaves no text to read. */
function sheetOf(file) {
  const picture = run('pdftoppm', ['-q', '-gray', '-r', '72', '-singlefile', file], { encoding: 'latin1' });
  const [heading, width, height] = /^P5\s(\d+) (\d+)\s255\s/.exec(picture);
  const ink = [Infinity, Infinity, 0, 0];
  for (let i = 0; i < width * height; i++) {
    if (picture.charCodeAt(heading.length + i) > 200) continue;
    const [x, y] = [i % width, Math.floor(i / width)];
    ink.splice(0, 4, Math.min(ink[0], x), Math.min(ink[1], y), Math.max(ink[2], x), Math.max(ink[3], y));
  }
  return {
    paper: /Page size:.*\((\w+)\)/.exec(run('pdfinfo', [file]))?.[1].toLowerCase(),
    upright: height - width > 0,
    ink,
  };
}

// The print window starts from the printer's own paper, whatever the app asks for. The app says which to choose.
for (const [LANG, paper, labels] of [
  ['de_DE.UTF-8', 'a4', 'L7160'],
  ['en_US.UTF-8', 'letter', '5160'],
])
  test(`labels are printed upright on ${paper}, where the app's own PDF has them`, async () => {
    printer.load(paper === 'a4' ? 'A4' : 'Letter');
    await openWith(['gio', 'open'], LANG);
    keys('l', 'g', 'r', 'o', 'Return', 'p');
    const sheet = sheetOf(await printed());
    expect(sheet).toMatchObject({ paper, upright: true });
    expect(shell(`pcfile report SEEDS GROWERS own.pdf --sheet ${labels}`).status).toBe(0);
    const own = sheetOf(join(data, 'own.pdf')).ink;
    const misses = sheet.ink.map((points, side) => Math.abs(points - own[side]));
    expect(Math.max(...misses), `${sheet.ink} against ${own}`).toBeLessThanOrEqual(2);
  });

test('a graph is printed on its side, along the whole sheet', async () => {
  printer.load('A4');
  await openWith(['gio', 'open'], 'de_DE.UTF-8');
  keys('g', ...'CROP', 'Return', ...'VALUE', 'F10', 'p');
  const { paper, upright, ink } = sheetOf(await printed());
  const [left, top, right, bottom] = ink;
  // A printer is fed its paper upright, so the picture is what turns.
  expect([paper, upright]).toEqual(['a4', true]);
  expect(bottom - top).toBeGreaterThan(650);
  expect(Math.min(left, top, 595 - right, 842 - bottom)).toBeGreaterThan(18);
});

test('removing it leaves nothing behind', () => {
  const own = run('dpkg', ['--listfiles', PACKAGE])
    .split('\n')
    .filter((path) => path.includes('pcfile'));
  const lists = ['/usr/share/mime/globs2', '/usr/share/applications/mimeinfo.cache'];
  const listing = () =>
    lists.filter((path) => existsSync(path) && readFileSync(path, 'utf8').includes('x-pcfile'));
  expect([own.includes('/usr/bin/pcfile'), listing()]).toEqual([true, lists]);
  apt('remove', PACKAGE);
  expect([isInstalled(), own.filter(existsSync), listing()]).toEqual([false, [], []]);
});
