import axe from 'axe-core';
import { EXAMPLES, expect, test } from './fixture.ts';
import { TOUR, TOUR_CSV } from './tour.ts';

/** Text that runs off the screen's cells. */
function overflowing() {
  const { offsetWidth, offsetHeight } = document.querySelector('.screen');
  const [columns, rows] = [offsetWidth / 16, offsetHeight / 32];
  const outside = ({ dataset, textContent }) =>
    dataset.row > rows ||
    dataset.row < 1 ||
    Number(dataset.column) + textContent.trimEnd().length > columns + 1;
  return [...document.querySelectorAll('.screen [data-row]')].filter(outside).map((run) => run.textContent);
}

/** Starting the app costs more than a screen does, so each test visits several. */
const SCREENS_A_TEST = 11;

for (let first = 0; first < TOUR.length; first += SCREENS_A_TEST) {
  const screens = TOUR.slice(first, first + SCREENS_A_TEST);
  test(`${screens.map(([name]) => name).join(', ')}: each fits, passes axe, and has help`, async ({
    desk,
    seeds,
  }) => {
    const { keys, reopen, sees, page, mac, rows } = seeds;
    desk.put('new.csv', TOUR_CSV);
    await page.evaluate(axe.source);
    for (const [name, script, text] of screens) {
      await keys(script);
      await sees(text);
      expect([name, await page.evaluate(overflowing)]).toEqual([name, []]);
      const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(serious.map(({ id, nodes }) => `${name}, ${id}: ${nodes[0].html}`)).toEqual([]);
      await keys('{Alt+h}');
      await sees('Help: ');
      if (mac) expect((await rows()).join('\n')).not.toContain('Alt+');
      await keys('{Escape}'.repeat(7));
      await page.getByText('OPEN', { exact: true }).waitFor();
      desk.copy(EXAMPLES);
      await reopen('SEEDS');
    }
  });
}
