import { expect, test } from './fixture.ts';

/** Takes the place of the system's print window, and gives what would have been printed. */
async function printer(page, system = 'Linux') {
  await page.evaluate((userAgent) => {
    Object.defineProperty(navigator, 'userAgent', { value: userAgent });
    window.print = () => {
      window.printed = [...document.querySelectorAll('.paper')].map((paper) => paper.textContent);
    };
  }, system);
  return () => page.evaluate(() => window.printed?.join('\f') ?? '');
}

test('the printer gets a label on Ctrl+L, and the screen on Alt+P, as text @electron', async ({
  seeds: { keys, page },
}) => {
  const printed = await printer(page);
  await keys('fbm{PageDown}{ArrowUp}{ArrowUp}{ArrowUp}{ArrowUp}{Home}{Insert}<i>{Control+l}');
  await expect.poll(printed).toBe('<i>kfield Allotments\n12 Example Lane\nMillbrook 00501');
  await keys('{Alt+p}');
  await expect.poll(printed).toMatch(/║ Variety \[Amber Lantern/);
});

test('elsewhere it names the paper, and does not wait @desktop', async ({
  seeds: { keys, page, status },
}) => {
  const printed = await printer(page);
  await keys('lgro{Enter}p');
  await expect.poll(printed).toContain('Larkfield');
  await expect(status).toHaveText(/choose (A4|Letter) paper and a scale of 100%/);
});

test("on Windows the desktop window says what to choose in the system's print window @desktop", async ({
  seeds: { keys, sees, page },
}) => {
  const printed = await printer(page, 'Windows NT 10.0');
  await keys('gCROP{Enter}VALUE{F10}p');
  await sees(/Paper: (A4|Letter).*\n.*Orientation: Landscape.*\n.*Scale: 100%/);
  await keys('{Escape}');
  await expect(page.getByRole('alertdialog')).toHaveCount(0);
  expect(await page.locator('.paper').count()).toBe(0);
  await keys('{Alt+p}');
  await sees('Orientation: Portrait');
  await keys('{read}y');
  await expect.poll(printed).not.toBe('');
});

test('a graph changes its type with one key, and is saved as SVG and PNG @electron', async ({
  desk,
  seeds: { keys, page, sees },
}) => {
  await keys('gCROP{Enter}VALUE{F10}ttttt');
  await expect(page.getByRole('img')).toHaveAccessibleName('PIE of VALUE by CROP');
  await keys('s{Enter}sg.png{Enter}');
  await sees(/Saved .*\s*g\.png/);
  expect([desk.bytes('SEEDS.svg').includes('Tomato 32.5%'), desk.bytes('g.png').slice(1, 4)]).toEqual([
    true,
    'PNG',
  ]);
});
