import { modifying } from '../app/renderer/test/driver/databases.ts';
import { expect, test } from './fixture.ts';

const takesNoLocale = () => test.info().project.name === 'electron' && process.platform !== 'linux';

for (const [locale, stored] of [
  ['C.UTF-8', '1250'],
  ['POSIX', '1250'],
  ['de_DE.UTF-8', '1.250'],
]) {
  test(`under ${locale}, 1,250 is stored as ${stored} @desktop`, async ({ desk, launch }) => {
    test.skip(takesNoLocale(), "It is Linux's setting for Electron");
    desk.env.LC_ALL = desk.env.LANG = locale;
    desk.cli('create', 'T', 'N#:6');
    const { keys, sees } = await launch('T');
    await keys('a1,250{F10}');
    await sees('Record 1 saved');
    expect(desk.rows('T')).toEqual([{ 'N#': stored }]);
  });
}

test.describe('where the comma is the decimal mark', () => {
  test.use({ locale: 'fr-FR' });

  test('the locale settles a comma, the keypad types it, and a doubtful point is asked about @electron', async ({
    desk,
    launch,
  }) => {
    test.skip(takesNoLocale(), 'Only on Linux can Electron be given a locale');
    desk.env.LC_ALL = desk.env.LANG = 'fr_FR.UTF-8';
    desk.cli('create', 'T', 'N#:6');
    const { keys, sees, page } = await launch('T');
    await keys('a1,250{F10}2');
    await sees('Record 1 saved');
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('Input.dispatchKeyEvent', {
      type: 'keyDown',
      key: '.',
      code: 'NumpadDecimal',
      text: '.',
    });
    await keys('500{F10}3.750{F10}');
    await sees(/Store 3750.*\n.*Store 3\.750/);
    await keys('{F2}');
    await sees('Record 3 saved');
    expect(desk.rows('T').flatMap(Object.values)).toEqual(['1.250', '2.500', '3750']);
  });
});

test('the mouse selects by dragging and by a double click @electron', async ({ desk, launch }) => {
  const { keys, page, field } = await modifying(desk, launch);
  const [width, height] = await page.evaluate(() => [innerWidth / 80, innerHeight / 25]);
  const cell = (column) => [(column - 0.5) * width, 3.5 * height];
  await keys('one two');
  await page.mouse.dblclick(...cell(15));
  await keys('2');
  await expect(field('NAME')).toHaveValue('one 2');
  await page.mouse.move(...cell(11));
  await page.mouse.down();
  await page.mouse.move(...cell(13), { steps: 2 });
  await page.mouse.up();
  await keys('x');
  await expect(field('NAME')).toHaveValue('ox 2');
});
