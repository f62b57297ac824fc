import { eventsIn, WITH_OPTION } from '../app/renderer/test/input/mac-layouts.ts';
import { expect, test } from './fixture.ts';

const [ALT, CTRL, SHIFT] = [1, 2, 8];

async function adding(desk, launch) {
  desk.cli('create', 'T', 'NAME:200', '--codepage', '65001');
  const app = await launch('T');
  await app.keys('a');
  await expect(app.field('NAME')).toBeFocused();
  return { ...app, devtools: await app.page.context().newCDPSession(app.page) };
}

test('what a Mac’s Option and Windows’ Ctrl+Alt give is typed and stored @electron', async ({
  desk,
  launch,
}) => {
  const { keys, sees, devtools, mac } = await adding(desk, launch);
  const events = (mac ? Object.values(WITH_OPTION) : ['KeyQ:@ Digit7:{ KeyC:ć ⇧KeyL:Ł']).flatMap(eventsIn);
  for (const { code, key, shiftKey } of events) {
    const modifiers = ALT | (mac ? 0 : CTRL) | (shiftKey ? SHIFT : 0);
    await devtools.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', code, key, modifiers });
    // Only on Windows does Chromium take text with Ctrl held. It drops this event if we kept the key.
    await devtools.send('Input.dispatchKeyEvent', { type: 'char', key, text: key });
  }
  await keys('{F10}');
  await sees(mac ? /Record 1 saved[\s\S]*Ctrl\+Shift\+H Help/ : /Record 1 saved[\s\S]*Alt\+H Help/);
  expect(desk.rows('T')[0].NAME).toBe(events.map(({ key }) => key).join(''));
});

test("an Alt code is of the database's code page, but one with a leading zero is the system's @electron", async ({
  seeds,
}) => {
  const { keys, field, page, mac } = seeds;
  test.skip(mac, 'A Mac has no Alt codes');
  const devtools = await page.context().newCDPSession(page);
  /** Windows sends its own reading of any code after Alt comes up. */
  const code = async (digits, text) => {
    await page.keyboard.down('Alt');
    await keys(digits.replace(/\d/g, '{Numpad$&}'));
    await page.keyboard.up('Alt');
    if (text) await devtools.send('Input.dispatchKeyEvent', { type: 'char', text });
  };
  await keys('a');
  await expect(field('VARIETY')).toBeFocused();
  await code('0233', 'é');
  await code('0241', 'ñ');
  await code('129');
  await expect(field('VARIETY')).toHaveValue('éñü');
});

test('Alt by itself is left to the menu bar, and Alt with a letter is not', async ({
  seeds: { page, keys, mac },
}) => {
  test.skip(mac, 'A Mac has no menu bar in the window');
  await page.evaluate(() => {
    window.kept = [];
    addEventListener(
      'keyup',
      ({ key, defaultPrevented }) => key === 'Alt' && window.kept.push(defaultPrevented),
    );
  });
  await keys('{Alt+h}{Alt}');
  expect(await page.evaluate(() => window.kept)).toEqual([true, false]);
});
