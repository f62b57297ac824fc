import { defineConfig } from 'vitest/config';
import { coreFromSource } from './scripts/core-alias.js';

export default defineConfig({
  resolve: { alias: coreFromSource },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'app/*/test/**/*.test.ts'],
    // The tests share no state, and loading the core afresh for each file takes a quarter of the time.
    isolate: false,
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
