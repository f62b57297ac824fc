import { chromium } from '@playwright/test';
import { testChromium } from '../scripts/browsers.js';
import { PCFILE, percentile, startApp, timed } from './workbench.js';

const FRAME_MS = 1000 / 60;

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

/** Every field has a type and checks, and all but the first a skip. @param {string} name */
export function makeForm(name) {
  const fields = Array.from({ length: 70 }, (_, i) => `FIELD${i}`);
  timed([...PCFILE, 'create', name, ...fields.map((field) => `${field}:12`)]);
  for (const [i, field] of fields.entries()) {
    const rules = ['--type', 'number', '--required', '--min', '1', '--test', `${field}<99999`];
    timed([...PCFILE, 'field', name, field, ...rules, ...(i > 0 ? ['--skip-if', `FIELD${i - 1}=7`] : [])]);
  }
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

/** @param {import('@playwright/test').Page} page At the form's Master Menu. @param {string} where */
export async function timeForm(page, where) {
  await page.getByRole('menu').press('a');
  await page.getByRole('textbox', { name: 'FIELD69' }).waitFor();
  await timeKeys(page, `on a form of 70 fields with rules, in ${where}`, async () => {
    for (let field = 0; field < 60; field++) await page.keyboard.type('12345\n', { delay: 40 });
  });
}

export async function keyToPaint() {
  makeForm('FORM');
  const app = await startApp(['FORM'], false);
  const browser = await chromium.launch({ executablePath: testChromium() });
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(app.address);
  await timeForm(page, 'Chromium');
  await browser.close();
  await app.stop();
}
