import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';
import { ROOT } from './project.js';

/** A Chromium for the tests: the one that PCFILE_BROWSER names, one on the PATH, or Playwright's own. */
export function testChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const installed = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return [process.env.PCFILE_BROWSER, ...installed, chromium.executablePath()].find(
    (path) => path && existsSync(path),
  );
}

/** Electron's binary, if it is named or has been downloaded. Loading its package would start the download. */
export function electronBinary() {
  const folder = join(ROOT, 'node_modules', 'electron');
  const note = join(folder, 'path.txt');
  const program = existsSync(note) ? readFileSync(note, 'utf8').trim() : undefined;
  const named = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  return named ? join(named, program ?? 'electron') : program && join(folder, 'dist', program);
}
