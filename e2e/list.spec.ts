import { members } from '../app/renderer/test/driver/databases.ts';
import { expect, test } from './fixture.ts';

/** The middle of a cell of the screen, in the window's pixels. */
async function cellAt(page, row, column) {
  const { x, y, width, height } = await page.locator('.screen').boundingBox();
  return [x + ((column - 0.5) * width) / 80, y + ((row - 0.5) * height) / 25];
}

// Text so large that the list has 80 by 25 cells in any window.
test.beforeEach(({ desk }) => desk.prefer({ textSize: 64 }));

test('a double click edits the cell, and Modify opens the form at that field', async ({
  desk,
  seeds: { keys, page, field, sees },
}) => {
  await keys('b');
  await sees('BROWSE');
  await page.mouse.dblclick(...(await cellAt(page, 5, 24)));
  await expect(field('CROP')).toBeFocused();
  await keys('Lentil{Enter}');
  await sees(/Winter Purse +│Lentil/);
  await keys('{Control+m}');
  await sees('Variety');
  await expect(field('CROP')).toBeFocused();
  expect(desk.rows()[2].CROP).toBe('Lentil');
});

test('the wheel, the scroll bar and a click on a heading @electron', async ({ desk, launch }) => {
  members(desk, 197);
  const { keys, sees, page, rows } = await launch('M');
  const before = desk.snapshot();
  const top = () => expect.poll(async () => Number.parseInt((await rows())[2], 10));
  await keys('b');
  await sees('BROWSE');
  await page.mouse.move(...(await cellAt(page, 10, 20)));
  await page.mouse.wheel(0, 100);
  await top().toBe(4);
  await page.mouse.wheel(0, 1000);
  await top().toBe(34);
  await page.mouse.click(...(await cellAt(page, 22, 80)));
  await top().toBe(181);
  await page.mouse.click(...(await cellAt(page, 2, 17)));
  await sees('By FIRST');
  await keys('{End}');
  await sees(/Eva[\s\S]*John[\s\S]*Mary/);
  expect(desk.snapshot()).toEqual(before);
});

test('the wheel moves sideways, and the first field stays', async ({ seeds: { keys, page, sees } }) => {
  await keys('b');
  await sees('║VARIETY       │CROP');
  await page.mouse.move(...(await cellAt(page, 10, 20)));
  await page.mouse.wheel(200, 0);
  await sees('«║VARIETY       │ADDED');
});

test('the arrows of the heading move the view, and sort nothing', async ({
  desk,
  seeds: { keys, page, sees },
}) => {
  const before = desk.snapshot();
  await keys('b');
  await sees('BROWSE');
  await page.mouse.click(...(await cellAt(page, 2, 80)));
  await sees('«║VARIETY       │LOT#');
  await page.mouse.click(...(await cellAt(page, 2, 5)));
  await sees('#║VARIETY       │CROP');
  expect(desk.snapshot()).toEqual(before);
});
