// Keys are named by their place on a US keyboard. What they type is up to the X server's layout.
import { execFileSync } from 'node:child_process';
import { expect } from './fixture.ts';
import { holdLock } from './hold-lock.ts';
import { test } from './x-keyboard.ts';

async function opened(desk, launch, fields = 'NAME:60') {
  desk.cli('create', 'T', ...fields.split(' '), '--codepage', '65001');
  const app = await launch('T');
  const active = () => execFileSync('xprop', ['-root', '_NET_ACTIVE_WINDOW'], { env: desk.env }).toString();
  await expect.poll(active).toMatch(/# 0x[1-9a-f]/);
  await expect(app.page.getByRole('menu')).toBeFocused();
  return app;
}

const held = (modifiers, keys) => [...keys].map((key) => `${modifiers}+${key}`).join(' ');

for (const [name, layout, script, stored] of [
  ['German dead keys', ['de'], "= e Shift+= a ` o = Shift+e ` Space ; ' [ - y z", 'éàôÉ^öäüßzy'],
  ['German AltGr', ['de'], held('AltGr', 'qem237890-]<'), '@€µ²³{[]}\\~|'],
  ['Polish AltGr', ['pl'], `${held('AltGr', 'acelnosxz')} ${held('AltGr+Shift', 'lsz')}`, 'ąćęłńóśźżŁŚŻ'],
  ['French digits', ['fr'], `${held('Shift', '1234567890')} 1 2 7 9 0 [ e Shift+[ i`, '1234567890&éèçàêï'],
  ['French AltGr', ['fr'], held('AltGr', '345680-=e'), '#{[|\\@]}€'],
  ['US-International dead keys', ['us', 'intl'], "Shift+o ' Space Shift+b ' e", "O'Bé"],
]) {
  test(`${name} are stored`, async ({ keyboard, desk, launch }) => {
    keyboard.layout(...layout);
    const { sees, field } = await opened(desk, launch);
    keyboard.press(layout[0] === 'fr' ? 'q' : 'a');
    await expect(field('NAME')).toBeFocused();
    keyboard.press(`${script} F10`);
    await sees('Record 1 saved');
    expect(desk.rows('T')).toEqual([{ NAME: stored }]);
  });
}

test('records typed ahead of their saves keep their order and their accents', async ({
  keyboard,
  desk,
  launch,
}) => {
  keyboard.layout('de');
  const { sees } = await opened(desk, launch);
  keyboard.press(`a e v a Enter${' r = e Enter = e v a Enter'.repeat(4)} r = e Enter`);
  await sees('Record 10 saved');
  expect(
    desk
      .rows('T')
      .map(({ NAME }) => NAME)
      .join(' '),
  ).toBe(`eva ré${' éva ré'.repeat(4)}`);
});

for (const [layout, locale] of [
  ['de', 'de_DE.UTF-8'],
  ['de', 'C.UTF-8'],
  ['us', 'de_DE.UTF-8'],
]) {
  test(`the ${layout} keypad's mark begins the decimals under ${locale}`, async ({
    keyboard,
    desk,
    launch,
  }) => {
    keyboard.layout(layout);
    desk.env.LC_ALL = desk.env.LANG = locale;
    const { sees } = await opened(desk, launch, 'N#:8');
    keyboard.press('a NumLock PadMinus Pad1 PadPoint Pad2 Pad5 Pad0 PadEnter');
    await sees('Record 1 saved');
    expect(desk.rows('T')).toEqual([{ 'N#': '-1.250' }]);
  });
}

test('without Num Lock the keypad moves and deletes', async ({ keyboard, desk, launch }) => {
  const { sees } = await opened(desk, launch);
  keyboard.press('a x b d Pad7 PadPoint Pad1 Pad4 c Pad5 PadEnter');
  await sees('Record 1 saved');
  expect(desk.rows('T')).toEqual([{ NAME: 'bcd' }]);
});

for (const [layout, { add, y }] of Object.entries({
  us: { add: 'a', y: 'y' },
  de: { add: 'a', y: 'z' },
  fr: { add: 'q', y: 'y' },
  pl: { add: 'a', y: 'y' },
})) {
  test(`Alt reaches the commands on ${layout} keys, and types nothing`, async ({
    keyboard,
    desk,
    launch,
  }) => {
    keyboard.layout(layout);
    const { sees, status, field } = await opened(desk, launch);
    keyboard.press(add);
    for (const digit of '160') {
      keyboard.press(`Alt+${digit}`);
      await expect(status).toHaveText(new RegExp(`Alt\\+${digit} has no smart key`));
    }
    keyboard.press('Alt+h');
    await sees('Help: Entering a record');
    keyboard.press(`Escape x Alt+${y}`);
    await sees('REC  ADD');
    await expect(field('NAME')).toHaveValue('x');
  });
}

test('Anthy composes, converts and commits Japanese, and its keys are not ours', async ({
  keyboard,
  anthy,
  desk,
  launch,
}) => {
  const { sees, field } = await opened(desk, launch);
  keyboard.press('a x');
  await expect(field('NAME')).toHaveValue('x');
  await anthy.turnOn();
  keyboard.press('k a');
  await expect(field('NAME')).toHaveValue('xか');
  keyboard.press('Escape n i h o n n g o o Backspace');
  await expect(field('NAME')).toHaveValue('xにほんご');
  // To katakana. Anthy's choice of kanji depends on what it has learnt in the user's real home.
  keyboard.press('F7');
  await expect(field('NAME')).toHaveValue('xニホンゴ');
  keyboard.press('Enter k a Enter F10');
  await sees('Record 1 saved');
  expect(desk.rows('T')).toEqual([{ NAME: 'xニホンゴか' }]);
});

test('an accent typed during a slow save joins its letter in the next record', async ({
  keyboard,
  desk,
  launch,
}) => {
  keyboard.layout('de');
  const { sees, field, page } = await opened(desk, launch, 'NAME:8 TOWN:8');
  await page.evaluate(() =>
    addEventListener('keydown', ({ key }) => document.body.setAttribute('data-key', key)),
  );
  keyboard.press('a x Enter');
  await expect(field('TOWN')).toBeFocused();
  const release = await holdLock(desk.path('T.HDR'));
  keyboard.press('Enter =');
  await expect(page.locator('body')).toHaveAttribute('data-key', 'Dead');
  await release();
  await sees('Record 1 saved');
  keyboard.press('e v a F10');
  await expect.poll(() => desk.rows('T').map(({ NAME }) => NAME)).toEqual(['x', 'éva']);
});
