import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build, createLogger } from 'vite';
import { coreFromSource } from './core-alias.js';
import { noticesFor } from './notices.js';
import { BUILD_STAMP, ROOT } from './project.js';
import { cutUsualLetters } from './usual-letters.js';

const dist = join(ROOT, 'dist');
const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

const logger = createLogger('warn');
// How long the build took says how busy the machine is, and nothing about the code.
const checks = { bundlerTimings: false };

/** @type {import('vite').InlineConfig} */
const shared = {
  configFile: false,
  logLevel: 'warn',
  customLogger: logger,
  resolve: { alias: coreFromSource },
  define: { __VERSION__: JSON.stringify(version) },
};

/**
 * Commander loads node:child_process, and the network code with it, for subcommands that are programs of
 * their own. We have none, and every command would start later for it.
 * @type {import('vite').Plugin}
 */
const commanderWithoutPrograms = {
  name: 'commander-without-programs',
  transform: {
    filter: { id: /commander[\\/]lib[\\/]command\.js$/ },
    handler: (code) => code.replace("require('node:child_process')", 'undefined'),
  },
};

/**
 * CommonJS with everything inside, so that the app needs no node_modules.
 * @param {string} folder
 * @param {string} name
 */
function nodeBundle(folder, name) {
  return build({
    ...shared,
    root: ROOT,
    plugins: [commanderWithoutPrograms],
    ssr: { noExternal: true, target: 'node' },
    build: {
      ssr: join(ROOT, 'app/main/src', folder, `${name}.ts`),
      outDir: join(dist, folder),
      emptyOutDir: false,
      target: 'node20',
      rolldownOptions: {
        checks,
        external: ['electron'],
        output: {
          format: 'cjs',
          entryFileNames: '[name].cjs',
          chunkFileNames: '[name]-[hash].cjs',
          // Node.js reads a bundle at every start, so it is kept short. Only the command never shows a stack trace.
          minify: { compress: false, mangle: folder === 'cli' },
        },
      },
    },
  });
}

const usualLetters = { find: 'usual-letters.ttf', replacement: await cutUsualLetters() };
rmSync(dist, { recursive: true, force: true });
const bundles = await Promise.all([
  nodeBundle('cli', 'pcfile'),
  nodeBundle('worker', 'core'),
  nodeBundle('electron', 'main'),
  nodeBundle('electron', 'preload'),
  build({
    ...shared,
    resolve: { alias: [...coreFromSource, usualLetters] },
    root: join(ROOT, 'app/renderer'),
    build: {
      outDir: join(dist, 'renderer'),
      emptyOutDir: false,
      assetsInlineLimit: 0,
      // The libraries are a file of their own, which the page loads side by side with ours.
      modulePreload: { polyfill: false },
      rolldownOptions: {
        // A page reads the list of formats, but never loads the readers and writers that it names.
        external: (_, importer) => Boolean(importer?.endsWith('/formats/formats.ts')),
        checks,
        output: { codeSplitting: { groups: [{ name: 'libraries', test: /node_modules/ }] } },
      },
    },
  }),
]);
if (logger.hasWarned) {
  console.error('The build failed, because of the warnings above.');
  process.exit(1);
}
cpSync(join(ROOT, 'build/icons/128x128.png'), join(dist, 'electron/icon.png'));
const { resolve } = createRequire(import.meta.url);
for (const font of ['DejaVuSansMono.ttf', 'DejaVuSans.ttf'])
  cpSync(resolve(`dejavu-fonts-ttf/ttf/${font}`), join(dist, 'fonts', font));

// TEXT() loads this at its first use.
cpSync(resolve('numfmt'), join(dist, 'libraries/numfmt.cjs'));

// The one native part, which locks files. The core looks for it here.
for (const system of ['darwin', 'linux', 'win32'].flatMap((name) => [`${name}-x64`, `${name}-arm64`]))
  cpSync(
    resolve(`fs-native-extensions/prebuilds/${system}/fs-native-extensions.node`),
    join(dist, `native/${system}.node`),
  );
// The PDF library's font code reads this table from beside its own bundle.
for (const folder of ['cli', 'worker'])
  cpSync(resolve('unicode-properties/data.trie'), join(dist, folder, 'data.trie'));
// So does SQLite's code.
for (const folder of ['cli', 'worker'])
  cpSync(
    resolve('node-sqlite3-wasm/dist/node-sqlite3-wasm.wasm'),
    join(dist, folder, 'node-sqlite3-wasm.wasm'),
  );
const bundled = bundles
  .flat()
  .flatMap((bundle) => ('output' in bundle ? bundle.output : []))
  .flatMap((file) => ('moduleIds' in file ? file.moduleIds : []));
const copied = ['dejavu-fonts-ttf/LICENSE', '@fontsource/unifontex/LICENSE', 'fs-native-extensions'].map(
  (file) => resolve(file),
);
writeFileSync(join(dist, 'THIRD-PARTY-NOTICES.txt'), noticesFor([...bundled, ...copied]));
writeFileSync(BUILD_STAMP, '');
