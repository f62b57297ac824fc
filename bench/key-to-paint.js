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

/** @param {string} name */
export function makeForm(name) {
  timed([...PCFILE, 'create', name, ...Array.from({ length: 70 }, (_, i) => `FIELD${i}:12`)]);
}

/** @param {import('@playwright/test').Page} page At the form's Master Menu. @param {string} where */
export async function timeKeys(page, where) {
  await page.getByRole('menu').press('a');
  await page.getByRole('textbox', { name: 'FIELD69' }).waitFor();
  const watched = await page.evaluateHandle(watchKeys);
  for (let field = 0; field < 60; field++) await page.keyboard.type('Typed\n', { delay: 40 });
  const times = await watched.jsonValue();
  const slow = percentile(times, 0.95);
  console.log(
    `\nKey to paint on a 70-field form in ${where}, 95th percentile of ${times.length} keys: ${slow.toFixed(1)} ms, or ${(slow / FRAME_MS).toFixed(2)} of a frame.`,
  );
}

export async function keyToPaint() {
  makeForm('FORM');
  const app = await startApp(['FORM'], false);
  const browser = await chromium.launch({ executablePath: testChromium() });
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(app.address);
  await timeKeys(page, 'Chromium');
  await browser.close();
  await app.stop();
}
