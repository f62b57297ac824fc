import { rmSync, writeFileSync } from 'node:fs';
import { loadavg } from 'node:os';
import { join, resolve } from 'node:path';
import { chromium } from '@playwright/test';
import { testChromium } from '../scripts/browsers.js';
import { ROOT } from '../scripts/project.js';
import { commandOf, FOLDER, percentile, printHeading, printRow, startApp, timed } from './workbench.js';

const FRAME_MS = 1000 / 60;
const FIELDS_TYPED = 60;
const ANSWER = '12345\n';
const EARLIER = process.env.PCFILE_EARLIER_BUILD;
/** The folders of the builds to measure. */
const BUILDS = EARLIER ? [ROOT, resolve(EARLIER)] : [ROOT];

/**
 * Runs in the page. For each key: the time until the page has changed, plus the time that the
 * next frame takes to lay out and paint. The idle wait for that frame is left out.
 */
function watchKeys() {
  /** @type {number[]} */
  const times = [];
  let pressed = 0;
  addEventListener(
    'keydown',
    () => {
      pressed = performance.now();
    },
    true,
  );
  new MutationObserver(() => {
    if (!pressed) return;
    const script = performance.now() - pressed;
    pressed = 0;
    requestAnimationFrame(() => {
      const frame = performance.now();
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => times.push(script + performance.now() - frame);
      port2.postMessage(0);
    });
  }).observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
  return times;
}

/** Runs in the page. For each Enter: the time until the cursor is in the next field, which waits for the rules. */
function watchMoves() {
  /** @type {number[]} */
  const times = [];
  let pressed = 0;
  addEventListener(
    'keydown',
    ({ key }) => {
      if (key === 'Enter') pressed = performance.now();
    },
    true,
  );
  addEventListener('focusin', () => times.push(performance.now() - pressed), true);
  return times;
}

/**
 * Every field has a type and checks, and all but the first a skip. They are written in the first
 * release's format, which every build reads.
 * @param {string} build @param {string} name
 */
function makeForm(build, name) {
  const fields = Array.from({ length: 70 }, (_, i) => `FIELD${i}`);
  timed([...commandOf(build), 'create', name, ...fields.map((field) => `${field}:12`)]);
  const checks = fields.map((field, i) => [
    field,
    { required: true, min: '1', test: `${field}<99999`, skipIf: i > 0 ? `FIELD${i - 1}=7` : undefined },
  ]);
  const types = fields.map((field) => [field, { kind: 'number' }]);
  const settings = { version: 3, checks: Object.fromEntries(checks), types: Object.fromEntries(types) };
  writeFileSync(join(FOLDER, `${name}.pcfile`), JSON.stringify(settings));
  // That format had no ids, and their seal would speak against these settings.
  rmSync(join(FOLDER, `${name}.pcfile-ids`), { force: true });
}

/** @param {import('@playwright/test').Page} page @param {string} what @param {() => Promise<void>} press */
export async function timeKeys(page, what, press) {
  const watched = await page.evaluateHandle(watchKeys);
  await press();
  const times = await watched.jsonValue();
  const slow = percentile(times, 0.95);
  console.log(
    `\nKey to paint, ${what}, 95th percentile of ${times.length} keys: ${slow.toFixed(1)} ms, or ${(slow / FRAME_MS).toFixed(2)} of a frame.`,
  );
}

/** The milliseconds that a page's main thread has run. A busy machine changes them little. @param {import('@playwright/test').Page} page */
async function cpuClock(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  return async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? Number.NaN);
  };
}

/**
 * The builds take turns, a field at a time, so that they meet the same load.
 * @param {string} where
 * @param {(build: string, database: string) => Promise<{ page: import('@playwright/test').Page, close(): unknown }>} open
 */
export async function timeForm(where, open) {
  const name = where.slice(0, 5).toUpperCase();
  const windows = [];
  for (const [i, build] of BUILDS.entries()) {
    makeForm(build, name + i);
    const { page, close } = await open(build, name + i);
    await page.getByRole('menu').press('a');
    await page.getByRole('textbox', { name: 'FIELD69' }).waitFor();
    const [keys, moves] = [await page.evaluateHandle(watchKeys), await page.evaluateHandle(watchMoves)];
    windows.push({ page, close, keys, moves, cpuTime: await cpuClock(page), cpu: 0 });
  }
  for (let field = 0; field < FIELDS_TYPED; field++)
    for (const window of windows) {
      const before = await window.cpuTime();
      await window.page.keyboard.type(ANSWER, { delay: 40 });
      window.cpu += ((await window.cpuTime()) - before) / (FIELDS_TYPED * ANSWER.length);
    }
  /** @param {string} title @param {number[]} times */
  const print = (title, [ours = 0, earlier]) =>
    printRow(title, ours, ours / FRAME_MS, ...(earlier ? [earlier, ours / earlier] : []));
  printHeading(
    `A form of 70 fields with rules, in ${where}, at a load of ${loadavg()[0]?.toFixed(1)}`,
    ...['Measure', 'ms', 'Share of a frame', ...(EARLIER ? ['Earlier build, ms', 'This / earlier'] : [])],
  );
  for (const [title, watched, share] of /** @type {const} */ ([
    ['key to paint, median', 'keys', 0.5],
    ['key to paint, 95th percentile', 'keys', 0.95],
    ['Enter to the next field, median', 'moves', 0.5],
  ])) {
    const times = await Promise.all(windows.map((window) => window[watched].jsonValue()));
    print(
      title,
      times.map((all) => percentile(all, share)),
    );
  }
  print(
    "the page's CPU time for a key, mean",
    windows.map(({ cpu }) => cpu),
  );
  for (const { close } of windows) await close();
}

export async function keyToPaint() {
  await timeForm('Chromium', async (build, database) => {
    const app = await startApp([database], false, build);
    const browser = await chromium.launch({ executablePath: testChromium() });
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.goto(app.address);
    return { page, close: () => Promise.all([browser.close(), app.stop()]) };
  });
}
