// `npm run knip` looks twice: at everything, and then with --production at the entries marked "!".
// The second look leaves the tests out, and so finds the names in the core's entries that the app never uses.
const CORE = 'packages/pcfile-core/src';
const withoutTests = process.argv.includes('--production');

/** @type {import('knip').KnipConfig} */
export default {
  // A type that a signature needs is exported, so that it can be named.
  ignoreExportsUsedInFile: { interface: true, type: true },
  // The tests and scripts run the system's programs, which .ci/run installs.
  exclude: ['binaries'],
  // This tag marks a type that only the compiler uses, which knip cannot see.
  tags: ['-inferred'],
  // The public entry is for other programs. Elsewhere than in the core's entries, a name may be exported for a test.
  ignoreIssues: withoutTests
    ? { '**/!(internal|pure).{ts,tsx,js,cjs}': ['exports', 'types'] }
    : { [`${CORE}/index.ts`]: ['exports', 'types'] },
  workspaces: {
    '.': {
      entry: [
        'bin/*.cjs',
        'scripts/{fetch-electron,start-packaged,wine.vitest.config}.js',
        'e2e/*.cjs',
        'bench/*.cjs',
      ],
      // The first is run by its path. The tests use the core's copy of the second.
      ignoreDependencies: ['electron-builder', 'iconv-lite'],
    },
    'packages/pcfile-core': {
      entry: ['src/{index,internal,pure}.ts!', 'test/**/*.test.ts'],
      includeEntryExports: true,
      // Their files are loaded by path.
      ignoreDependencies: ['dejavu-fonts-ttf', 'fs-native-extensions'],
    },
    'app/main': {
      entry: [
        'src/cli/pcfile.ts!',
        'src/worker/core.ts!',
        'src/electron/{main,preload}.ts!',
        'test/**/*.test.ts',
      ],
    },
    'app/renderer': {
      entry: ['src/main.tsx!', 'test/driver/command-thread.js', 'test/**/*.test.{ts,tsx}'],
      // The style sheet and the build take their fonts.
      ignoreDependencies: ['@fontsource/unifontex', 'dejavu-fonts-ttf'],
    },
  },
};
