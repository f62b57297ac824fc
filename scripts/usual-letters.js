import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import subsetFont from 'subset-font';
import { ROOT } from './project.js';

/** Latin, Greek and Cyrillic; and punctuation, currencies, arrows, frames and shapes. */
const RANGES = /** @type {const} */ ([
  [0x20, 0x52f],
  [0x1e00, 0x27bf],
]);

/**
 * Cuts the usual letters out of the screen's font, and gives that file's path. The whole font holds a
 * page up for a quarter of a second, so it is loaded only for a character that these lack.
 */
export async function cutUsualLetters() {
  const whole = createRequire(import.meta.url).resolve(
    '@fontsource/unifontex/files/unifontex-latin-400-normal.woff',
  );
  const letters = RANGES.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i)),
  );
  const path = join(ROOT, 'node_modules', '.cache', 'usual-letters.ttf');
  mkdirSync(dirname(path), { recursive: true });
  // HarfBuzz cannot cut this font's table of baselines, which only aligns mixed scripts.
  const options = { targetFormat: /** @type {const} */ ('sfnt'), dropTables: ['BASE'] };
  writeFileSync(path, await subsetFont(readFileSync(whole), letters.join(''), options));
  return path;
}
