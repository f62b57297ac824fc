import axe from 'axe-core';
import { expect, test } from './fixture.ts';
import { TOUR, TOUR_CSV } from './tour.ts';

/** Text that runs off the 80 by 25 cells. */
function overflowing() {
  const outside = ({ dataset, textContent }) =>
    dataset.row > 25 || dataset.row < 1 || Number(dataset.column) + textContent.trimEnd().length > 81;
  return [...document.querySelectorAll('.screen [data-row]')].filter(outside).map((run) => run.textContent);
}

for (const [name, script, text] of TOUR) {
  test(`${name}: fits, passes axe, and has help`, async ({ desk, seeds: { keys, sees, page } }) => {
    desk.put('new.csv', TOUR_CSV);
    await keys(script);
    await sees(text);
    expect(await page.evaluate(overflowing)).toEqual([]);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    await keys('{Alt+h}');
    await sees('Help: ');
  });
}
