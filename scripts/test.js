// Runs the suites, and ends with their totals.
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { testChromium } from './browsers.js';
import { node, ROOT } from './project.js';
import { testInWine, wantsWine } from './wine.js';

const PLAYWRIGHT = 'node_modules/@playwright/test/cli.js';
const reports = join(ROOT, 'node_modules', '.cache', 'test-reports');
const unitReport = join(reports, 'unit.json');
const wineReport = join(reports, 'wine.json');
const windowReport = join(reports, 'window.json');
rmSync(reports, { recursive: true, force: true });
mkdirSync(reports, { recursive: true });

if (!testChromium()) node([PLAYWRIGHT, 'install', 'chromium']);
if (!testChromium())
  console.error('No Chromium was found or fetched. Install one, or name it in PCFILE_BROWSER.');

/** @type {string[]} */
const times = [];

/**
 * @param {string} name
 * @param {() => boolean} suite
 */
function timed(name, suite) {
  const start = performance.now();
  const succeeded = suite();
  times.push(`${name} ${Math.round((performance.now() - start) / 1000)} s`);
  return succeeded;
}

const unitPassed = timed('Vitest', () =>
  node([
    'node_modules/vitest/vitest.mjs',
    'run',
    '--reporter=default',
    '--reporter=json',
    `--outputFile=${unitReport}`,
  ]),
);
if (!wantsWine)
  console.log('The tests under Wine are skipped. PCFILE_WINE=1 runs them, given Wine and micromamba.');
const winePassed = !wantsWine || timed('Wine', () => testInWine(wineReport));
const windowPassed = timed('Playwright', () =>
  node([PLAYWRIGHT, 'test', '--reporter=dot,json'], {
    PLAYWRIGHT_JSON_OUTPUT_NAME: windowReport,
  }),
);

/** @param {string} path */
const read = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {});

/**
 * @param {{ numPassedTests?: number, numFailedTests?: number, numPendingTests?: number }} counts
 * @param {boolean} succeeded
 */
const fromVitest = ({ numPassedTests = 0, numFailedTests = 0, numPendingTests = 0 }, succeeded) => ({
  passed: numPassedTests,
  failed: numFailedTests,
  skipped: numPendingTests,
  succeeded,
});

/** @type {{ expected?: number, unexpected?: number, flaky?: number, skipped?: number }} */
const { expected = 0, unexpected = 0, flaky = 0, skipped: notRun = 0 } = read(windowReport).stats ?? {};
const suites = [
  fromVitest(read(unitReport), unitPassed),
  fromVitest(read(wineReport), winePassed),
  { passed: expected, failed: unexpected + flaky, skipped: notRun, succeeded: windowPassed },
];
const passed = suites.reduce((sum, suite) => sum + suite.passed, 0);
// A suite that fails without a failing test, as on a syntax error, counts as one failure.
const failed = suites.reduce((sum, suite) => sum + Math.max(suite.failed, Number(!suite.succeeded)), 0);
const skipped = suites.reduce((sum, suite) => sum + suite.skipped, 0);
console.log(`The suites took: ${times.join(', ')}.`);
console.log(`${passed} passed, ${failed} failed, ${skipped} skipped`);
process.exitCode = Number(failed > 0);
