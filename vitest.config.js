import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { coreFromSource } from './scripts/core-alias.js';
import { ROOT } from './scripts/project.js';

const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/**
 * The calls find the examples and the fonts from their bundle's folder, also when they run from source.
 * @type {import('vite').Plugin}
 */
const asIfBundled = {
  name: 'as-if-bundled',
  transform: (code, file) =>
    file.endsWith('app/main/src/paths.ts')
      ? code.replace('__dirname', JSON.stringify(join(ROOT, 'dist', 'worker')))
      : undefined,
};

export default defineConfig({
  resolve: { alias: coreFromSource },
  define: { __VERSION__: JSON.stringify(version) },
  plugins: [asIfBundled],
  test: {
    include: ['packages/*/test/**/*.test.ts', 'app/*/test/**/*.test.ts'],
    // The tests share no state, and loading the core afresh for each file takes a quarter of the time.
    isolate: false,
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
