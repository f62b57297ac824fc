import { workAt } from '../app/renderer/test/typist/window-station.ts';
import { expect, test } from './fixture.ts';

/** A window that has been idle so long has dealt with every key. */
const IDLE_MS = 80;

/** Runs in the page. */
async function untilIdle(idleMs) {
  for (let since = performance.now(); performance.now() - since < idleMs; ) {
    await new Promise((resume) => setTimeout(resume, 5));
    if (document.querySelector('[aria-busy=true]')) since = performance.now();
  }
}

test('the simulated typist’s forms are stored as on the paper @desktop', async ({ desk, launch }) => {
  const settle = ({ page }) => page.evaluate(untilIdle, IDLE_MS);
  const met = await workAt({ desk, launch, settle }, 3, 14);
  expect(met).toEqual(expect.arrayContaining(['replaying', 'a restart', 'the job modify', 'the job cell']));
});
