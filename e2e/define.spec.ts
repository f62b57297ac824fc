import { expect, test } from './fixture.ts';

test('the mouse marks a block in the painter, and a field moves with it', async ({
  desk,
  seeds: { keys, sees, page },
}) => {
  await keys('ua');
  await sees('Row 3 Column 1');
  const [width, height] = await page.evaluate(() => [innerWidth / 80, innerHeight / 25]);
  const to = (row, column) => page.mouse.move((column - 0.5) * width, (row - 0.5) * height);
  await to(16, 57);
  await page.mouse.down();
  await to(16, 72);
  await page.mouse.up();
  await keys('{F9}{ArrowUp}{Control+w}{F10}');
  await sees('definition is saved');
  expect(JSON.parse(desk.cli('info', 'SEEDS', '--json')).fields[11]).toMatchObject({
    name: 'ZIP',
    row: 15,
    column: 62,
  });
});
