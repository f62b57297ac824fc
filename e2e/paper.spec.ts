import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { EXAMPLES, expect, test } from './fixture.ts';

test('one key opens what was written, and another shows its folder', async ({ desk, launch }) => {
  test.skip(process.platform !== 'linux', 'The stand-in is for xdg-open');
  desk.copy(EXAMPLES);
  desk.put('xdg-open', '#!/bin/sh\nprintf "%s\\n" "$1" >> "$HOME/opened"\n');
  chmodSync(desk.path('xdg-open'), 0o755);
  desk.env.PATH = desk.folder + delimiter + desk.env.PATH;
  const { keys, sees, page, rows } = await launch('SEEDS');
  await keys('e$(a) b.csv{F10}');
  await sees(/\+O opens it/);
  const lines = await rows();
  const row = lines.findIndex((line) => line.includes('Alt+O'));
  await page.mouse.click(lines[row].indexOf('Alt+O') * 12 + 6, row * 24 + 12);
  await keys('{Alt+s}');
  const log = join(desk.root, 'opened');
  await expect
    .poll(() => existsSync(log) && readFileSync(log, 'utf8'))
    .toBe(`${desk.path('$(a) b.csv')}\n${desk.folder}\n`);
});
