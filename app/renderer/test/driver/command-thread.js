// The other end of command.ts. A thread cannot load TypeScript, so it bundles the command first.
import { readFileSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { compileFunction } from 'node:vm';
import { parentPort } from 'node:worker_threads';
import { build } from 'vite';
import { coreFromSource } from '../../../../scripts/core-alias.js';
import { ROOT } from '../../../../scripts/project.js';

async function loadCommand() {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    root: ROOT,
    resolve: { alias: coreFromSource },
    define: { __VERSION__: JSON.stringify(version) },
    // The project's root holds an older commander, which another package needs.
    ssr: { noExternal: [/commander/] },
    build: {
      ssr: join(ROOT, 'app/main/src/cli/run.ts'),
      write: false,
      rolldownOptions: { output: { format: 'cjs', codeSplitting: false, dynamicImportInCjs: false } },
    },
  });
  // It finds its fonts from where the built command lies.
  const file = join(ROOT, 'dist/cli/pcfile.cjs');
  const given = { exports: {}, require: createRequire(file), __filename: file, __dirname: dirname(file) };
  compileFunction(output[0].code, Object.keys(given))(...Object.values(given));
  return given.exports;
}

const loaded = loadCommand();

parentPort.on('message', async ({ words, env, streams, exitCode }) => {
  process.env = env;
  try {
    Atomics.store(exitCode, 0, await (await loaded).run(words, streams));
  } catch (error) {
    writeSync(streams.stderr, String(error.stack));
    Atomics.store(exitCode, 0, 1);
  }
  Atomics.notify(exitCode, 0);
});
