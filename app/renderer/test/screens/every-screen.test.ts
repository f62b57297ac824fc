import { overflowing } from '../driver/read-screen.ts';
import { TOUR, TOUR_CSV } from '../driver/tour.ts';
import { expect, testOnEach } from '../harness/fixture.ts';

const test = testOnEach('standard', 'mac');

for (const [name, script, text] of TOUR) {
  test(`${name}, after "${script}", fits and has help`, async ({
    desk,
    seeds: { keys, sees, page, mac, rows },
  }) => {
    desk.put('new.csv', TOUR_CSV);
    await keys(script);
    await sees(text);
    expect(await page.evaluate(overflowing)).toEqual([]);
    await keys('{Alt+h}');
    await sees('Help: ');
    if (mac) expect((await rows()).join('\n')).not.toContain('Alt+');
    await keys('{Escape}'.repeat(7));
    await expect(page.getByText('OPEN', { exact: true })).toHaveCount(1);
  });
}
