// Windows' own Node.js under Wine. That is not Windows, but it runs the code and the addon that Windows would.
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './project.js';

const FOLDER = join(ROOT, 'node_modules', '.cache', 'wine');
/** What can differ on Windows: the disk, paths, locks, kills and standard streams, and the command's main jobs. */
const TESTS = [
  ...['databases', 'output', 'pcfile'].map((name) => `app/main/test/cli/${name}.test.ts`),
  ...['backup', 'import-update', 'records', 'report', 'safety'].map(
    (name) => `app/main/test/cli/commands/${name}.test.ts`,
  ),
  'app/main/test/released/stored.test.ts',
  'packages/pcfile-core/test/disk/',
  'packages/pcfile-core/test/containers/',
];

export const WINDOWS_NODE = join(FOLDER, 'node', 'node.exe');
export const WINE_ENV = {
  WINEPREFIX: join(FOLDER, 'prefix'),
  WINEDEBUG: '-all',
  WINEDLLOVERRIDES: 'mscoree,mshtml=',
};
export const wantsWine = Boolean(process.env.PCFILE_WINE);

/** @param {string} path */
export const inWine = (path) => `Z:${path.replaceAll('/', '\\')}`;

/**
 * A program inside Wine cannot use a pipe from outside, so its output goes through a file.
 * @param {string[]} args
 */
function wine(args, env = {}) {
  const log = join(FOLDER, 'output.txt');
  const file = openSync(log, 'w');
  const { status, error } = spawnSync('wine', args, {
    cwd: ROOT,
    stdio: ['ignore', file, file],
    env: { ...process.env, ...WINE_ENV, ...env },
  });
  closeSync(file);
  console.log(error?.message ?? readFileSync(log, 'utf8'));
  return status === 0;
}

/**
 * @param {string} program
 * @param {string[]} args
 */
function install(program, args) {
  const { status, error } = spawnSync(program, args, { cwd: FOLDER, stdio: 'inherit' });
  if (error) console.error(`The tests under Wine need ${program}: ${error.message}`);
  return status === 0;
}

function installNode() {
  const source = ['--platform=win-64', '--override-channels', '--channel=conda-forge'];
  const target = `--prefix=${dirname(WINDOWS_NODE)}`;
  return install('micromamba', ['create', '--yes', '--quiet', target, ...source, 'nodejs=20.20']);
}

function installBundler() {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'node_modules/rolldown/package.json'), 'utf8'));
  const dependencies = { '@rolldown/binding-wasm32-wasi': version };
  writeFileSync(join(FOLDER, 'package.json'), JSON.stringify({ dependencies }));
  const quiet = ['--no-audit', '--no-fund', '--loglevel=error'];
  // --force, since it is for another processor.
  return install('npm', ['install', '--prefix', FOLDER, '--force', '--ignore-scripts', ...quiet]);
}

function setUp() {
  if (existsSync(WINDOWS_NODE) && existsSync(WINE_ENV.WINEPREFIX)) return true;
  mkdirSync(FOLDER, { recursive: true });
  return installNode() && installBundler() && wine(['winecfg', '-v', 'win10']);
}

/**
 * Runs those tests, and says whether they passed.
 * @param {string} report
 */
export function testInWine(report) {
  // Vitest would pass over a name that matches nothing.
  const missing = TESTS.filter((path) => !existsSync(join(ROOT, path)));
  if (missing.length > 0) {
    console.error(`scripts/wine.js names tests that are not there: ${missing.join(', ')}`);
    return false;
  }
  const vitest = [
    'node_modules/vitest/vitest.mjs',
    'run',
    '--config=scripts/wine.vitest.config.js',
    '--configLoader=native',
  ];
  const reporting = ['--reporter=default', '--reporter=json', `--outputFile=${inWine(report)}`];
  return (
    setUp() &&
    wine([WINDOWS_NODE, ...vitest, ...reporting, ...TESTS], {
      NODE_PATH: inWine(join(FOLDER, 'node_modules')),
      NODE_NO_WARNINGS: '1',
    })
  );
}
