import { spawn, spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { floppyImage } from '../packages/pcfile-core/test/containers/floppy.ts';
import { inWine, WINDOWS_NODE, WINE_ENV, wantsWine } from '../scripts/wine.js';
import { BIN, EXAMPLES, expect, test } from './fixture.ts';

test.skip(!wantsWine, 'PCFILE_WINE is not set');

const command = (...args) => [WINDOWS_NODE, inWine(BIN), ...args];
const settings = ({ folder, env }) => ({
  cwd: folder,
  env: { ...env, ...WINE_ENV, PCFILE_STATE_DIR: inWine(env.PCFILE_STATE_DIR), INIT_CWD: inWine(folder) },
});

test("with Windows' Node.js behind the window, a typed record is stored", async ({ desk, page }) => {
  desk.copy(EXAMPLES);
  const log = join(desk.root, 'output.txt');
  const file = openSync(log, 'w');
  const host = spawn('wine', command('open', 'seeds', '--no-launch'), {
    ...settings(desk),
    stdio: ['ignore', file, file],
  });
  closeSync(file);
  try {
    const address = () => /http:\S+(?=\s)/.exec(readFileSync(log, 'utf8'))?.[0];
    await expect.poll(address, { timeout: 60_000 }).toBeDefined();
    await page.goto(address());
    await page.getByText(/Z:\\.*SEEDS\.HDR/).waitFor();
    await page.keyboard.type('aSugar Loaf\nChicory');
    await page.keyboard.press('F10');
    await expect(page.getByRole('status')).toHaveText(/Record 15 saved/);
    expect(desk.rows().at(-1)).toMatchObject({ VARIETY: 'Sugar Loaf', CROP: 'Chicory', 'LOT#': '15' });
  } finally {
    host.kill();
  }
});

test('a command works although its standard streams cannot be examined', ({ desk }) => {
  desk.cli('create', 'T', 'A:3');
  // A pipe from outside Wine is such a stream.
  const { status } = spawnSync('wine', command('add', 'T', 'A=x'), { ...settings(desk), timeout: 60_000 });
  expect([status, desk.rows('T')]).toEqual([0, [{ A: 'x' }]]);
});

test('an image is exported to SQLite', ({ desk }) => {
  const names = ['SEEDS.HDR', 'SEEDS.DTA', 'SEEDS.INX'];
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(EXAMPLES, name))]));
  desk.put('disk.vfd', floppyImage(files).bytes);
  const run = command('export', 'disk.vfd', 'all.sqlite');
  expect(spawnSync('wine', run, { ...settings(desk), timeout: 60_000 }).status).toBe(0);
  const query = 'PRAGMA integrity_check; SELECT count(*) FROM "SUB/SEEDS"';
  expect(spawnSync('sqlite3', [join(desk.folder, 'all.sqlite'), query]).stdout.toString()).toBe('ok\n14\n');
});
