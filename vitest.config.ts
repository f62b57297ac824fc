import { defineConfig } from 'vitest/config';
import { coreFromSource } from './scripts/core-alias.js';

export default defineConfig({
  resolve: { alias: coreFromSource },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'app/*/test/**/*.test.ts'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
