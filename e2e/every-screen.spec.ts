import axe from 'axe-core';
import { TOUR, TOUR_CSV } from '../app/renderer/test/driver/tour.ts';
import { EXAMPLES, expect, test } from './fixture.ts';

/** `region` is slow, and what it finds is never serious. */
const AXE_OPTIONS = { resultTypes: ['violations'], preload: false, rules: { region: { enabled: false } } };

/** Starting the app costs more than a screen does, so each test visits several. */
const SCREENS_A_TEST = 11;

for (let first = 0; first < TOUR.length; first += SCREENS_A_TEST) {
  const screens = TOUR.slice(first, first + SCREENS_A_TEST);
  test(`${screens.map(([name]) => name).join(', ')}: each passes axe`, async ({ desk, seeds }) => {
    const { keys, reopen, sees, page } = seeds;
    desk.put('new.csv', TOUR_CSV);
    await page.evaluate(axe.source);
    for (const [name, script, text] of screens) {
      await keys(script);
      await sees(text);
      const { violations } = await page.evaluate((options) => window.axe.run(options), AXE_OPTIONS);
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(serious.map(({ id, nodes }) => `${name}, ${id}: ${nodes[0].html}`)).toEqual([]);
      await keys('{Escape}'.repeat(6));
      await page.getByText('OPEN', { exact: true }).waitFor();
      desk.copy(EXAMPLES);
      await reopen('SEEDS');
    }
  });
}
