import { expect, test } from './fixture.ts';

const ROWS = ['שרה כהן,הרצל 12 (ב)', 'محمد عبد السلام,شارع النيل ١٢٣', 'किशोर शर्मा,北京市朝阳区'];

function world(desk) {
  desk.cli('create', 'W', 'NAME:40', 'STREET:40', '--codepage', '65001');
  desk.put('w.csv', `NAME,STREET\n${ROWS.join('\n')}\n`);
  desk.cli('import', 'W', 'w.csv');
}

/** The moved characters of the first row that holds `text`, from left to right. */
const asSeen = (page, text, only = '') =>
  page
    .locator('.text', { hasText: text })
    .first()
    .locator(`.moved${only}`)
    .evaluateAll((boxes) =>
      boxes
        .sort((a, b) => a.getBoundingClientRect().x - b.getBoundingClientRect().x)
        .map((box) => box.textContent.trim())
        .join(''),
    );
const backwards = (text) => [...text].reverse().join('');

test('right-to-left values read in order in the form, and take a click and a selection', async ({
  desk,
  launch,
}) => {
  world(desk);
  const { keys, page, sees, field } = await launch('W');
  await keys('a');
  await field('NAME').waitFor();
  await page.keyboard.insertText('אבג 12');
  await sees('אבג 12');
  expect(await asSeen(page, 'אבג')).toBe(`12${backwards('אבג')}`);
  await keys('{Home}{Shift+ArrowRight}{Shift+ArrowRight}');
  await expect.poll(() => asSeen(page, 'אבג', '.selected')).toBe(backwards('אב'));
  const box = await page.locator('.moved', { hasText: 'ב' }).boundingBox();
  await page.mouse.click(box.x + box.width - 2, box.y + 5);
  await expect
    .poll(async () => Math.abs((await page.locator('.cursor').boundingBox()).x - box.x - box.width))
    .toBeLessThan(6);
  await page.keyboard.insertText('ד');
  await expect(field('NAME')).toHaveValue('אדבג 12');
});

test('the list, its preview and the printer keep columns apart, and join Arabic @electron', async ({
  desk,
  launch,
}) => {
  world(desk);
  const { keys, page, sees } = await launch('W');
  await keys('b');
  await sees('محمد');
  expect(await asSeen(page, 'محمد')).toContain(backwards('محمدعبدالسلام'));
  await expect(page.locator('.joins-previous.joins-next', { hasText: 'ح' })).toHaveCount(1);
  await expect(page.locator('.shaped')).toHaveText(['किशोर', 'शर्मा']);
  await keys('{Control+p}s');
  await sees('Total, records: 3');
  expect(await asSeen(page, 'محمد')).toMatch(new RegExp(`^${backwards('محمدعبدالسلام')}١٢٣`));
  await page.evaluate(() => {
    window.print = () => {
      window.printed = [...document.querySelectorAll('.paper span[dir]')].map((one) => one.textContent);
    };
  });
  await keys('{Escape}p');
  await expect.poll(() => page.evaluate(() => window.printed)).toEqual(ROWS.flatMap((row) => row.split(',')));
});

test('the whole font is loaded only for a character outside the usual letters @electron', async ({
  desk,
  launch,
}) => {
  world(desk);
  const { keys, page, sees } = await launch('W');
  const fonts = () =>
    page.evaluate(() =>
      [...document.fonts].filter(({ status }) => status !== 'unloaded').map(({ family }) => family),
    );
  await keys('aŁódź Ωж');
  await sees('Łódź Ωж');
  await expect.poll(fonts).toEqual([expect.stringContaining('Usual letters')]);
  await page.keyboard.insertText('北京');
  await expect.poll(fonts).toContain('UnifontEX');
});
