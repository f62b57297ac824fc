// For Vitest inside Wine, where only the WebAssembly build of its bundler loads.
import { posix } from 'node:path';
import { mergeConfig } from 'vitest/config';
import usual from '../vitest.config.js';

/**
 * That build cannot resolve a path with a drive letter. Our imports and aliases name their files in full.
 * @type {import('vite').Plugin}
 */
const ownFiles = {
  name: 'own-files',
  enforce: 'pre',
  resolveId(source, importer) {
    if (importer && /^[A-Z]:\\.*\.ts$/.test(source)) return source.replaceAll('\\', '/');
    return source.startsWith('.') && importer ? posix.join(posix.dirname(importer), source) : null;
  },
};

// Side by side under Wine, the files slow each other so much that the longest test can run out of time.
export default mergeConfig(usual, { plugins: [ownFiles], test: { maxWorkers: 1 } });
