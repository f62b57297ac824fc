import { fileURLToPath } from 'node:url';

/** @param {string} file */
const source = (file) => fileURLToPath(new URL(`../packages/pcfile-core/src/${file}`, import.meta.url));

/** Bundles and tests take the core from its source, so that neither waits for it to be built. */
export const coreFromSource = [
  { find: /^pcfile-core$/, replacement: source('index.ts') },
  { find: /^pcfile-core\/internal$/, replacement: source('internal.ts') },
  { find: /^pcfile-core\/pure$/, replacement: source('pure.ts') },
];
