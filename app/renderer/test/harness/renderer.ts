import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import { build } from 'vite';
import { coreFromSource } from '../../../../scripts/core-alias.js';
import { ROOT } from '../../../../scripts/project.js';

async function bundle() {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    root: ROOT,
    resolve: { alias: coreFromSource },
    define: { 'process.env.NODE_ENV': '"production"', __VERSION__: JSON.stringify(__VERSION__) },
    oxc: { jsx: { development: false } },
    build: {
      write: false,
      minify: false,
      lib: { entry: join(ROOT, 'app/renderer/src/main.tsx'), formats: ['iife'], name: 'renderer' },
    },
  });
  return output[0].code;
}

let compiled = null;

/** Runs main.tsx with these globals. The renderer is compiled once, as one function, so each run has fresh modules. */
export async function runRenderer(globals) {
  compiled ??= compileFunction(await bundle(), Object.keys(globals), { filename: 'renderer.js' });
  compiled(...Object.values(globals));
}
