import { expect, test } from './fixture.ts';

test("a profile's colour is painted", async ({ desk, seeds: { keys, page } }) => {
  desk.put('PCFILE.PRO', '/BG,4\r\n');
  await keys('q{Enter}');
  await expect(page.locator('.screen')).toHaveCSS('background-color', 'rgb(170, 0, 0)');
});

test('a chosen theme is painted in the next window @electron', async ({ seeds: { keys, sees }, launch }) => {
  await keys('up{Enter}l{F10}');
  await sees('settings are saved');
  const { page } = await launch();
  await expect(page.locator('.screen')).toHaveCSS('background-color', 'rgb(251, 250, 245)');
});
