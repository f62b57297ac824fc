// Runs both suites, and ends with their totals.
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { testChromium } from './browsers.js';
import { node, ROOT } from './project.js';

const PLAYWRIGHT = 'node_modules/@playwright/test/cli.js';
const reports = join(ROOT, 'node_modules', '.cache', 'test-reports');
const [unitReport, windowReport] = [join(reports, 'unit.json'), join(reports, 'window.json')];
rmSync(reports, { recursive: true, force: true });
mkdirSync(reports, { recursive: true });

if (!testChromium()) node([PLAYWRIGHT, 'install', 'chromium']);
if (!testChromium())
  console.error('No Chromium was found or fetched. Install one, or name it in PCFILE_BROWSER.');

const unitPassed = node([
  'node_modules/vitest/vitest.mjs',
  'run',
  '--reporter=default',
  '--reporter=json',
  `--outputFile=${unitReport}`,
]);
const windowPassed = node([PLAYWRIGHT, 'test', '--reporter=dot,json'], {
  PLAYWRIGHT_JSON_OUTPUT_NAME: windowReport,
});

/** @type {{ numPassedTests?: number, numFailedTests?: number, numPendingTests?: number }} */
const unit = existsSync(unitReport) ? JSON.parse(readFileSync(unitReport, 'utf8')) : {};
/** @type {{ expected?: number, unexpected?: number, flaky?: number, skipped?: number }} */
const windows = existsSync(windowReport) ? JSON.parse(readFileSync(windowReport, 'utf8')).stats : {};

// A suite that fails without a failing test, as on a syntax error, counts as one failure.
const failed =
  Math.max(unit.numFailedTests ?? 0, Number(!unitPassed)) +
  Math.max((windows.unexpected ?? 0) + (windows.flaky ?? 0), Number(!windowPassed));
const passed = (unit.numPassedTests ?? 0) + (windows.expected ?? 0);
const skipped = (unit.numPendingTests ?? 0) + (windows.skipped ?? 0);
console.log(`${passed} passed, ${failed} failed, ${skipped} skipped`);
process.exitCode = Number(failed > 0);
