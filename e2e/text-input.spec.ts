// Windows and macOS are not run here. Their events are replayed through Chromium's own input pipeline, in the
// order that each system sends them.
import { THEMES } from '../app/renderer/src/state/themes.ts';
import { expect, header, test } from './fixture.ts';

const INPUT_METHOD_KEY = 229;

/** The app, and the system's side of its text input. */
async function replaying(desk, launch, { fields = ['NAME:20'], start = 'a' } = {}) {
  if (fields.length > 0) desk.cli('create', 'T', ...fields, '--codepage', '65001');
  const app = await launch('T');
  await app.keys(start);
  if (start) await expect(app.page.locator('.field:focus')).toBeAttached();
  const devtools = await app.page.context().newCDPSession(app.page);
  const send = (type, event) => devtools.send('Input.dispatchKeyEvent', { type, ...event });
  return {
    ...app,
    down: (key, more) => send('rawKeyDown', { key, ...more }),
    taken: (key) => send('rawKeyDown', { key, windowsVirtualKeyCode: INPUT_METHOD_KEY }),
    up: (key) => send('keyUp', { key }),
    char: (text) => send('char', { key: text, text }),
    compose: (text, more) =>
      devtools.send('Input.imeSetComposition', {
        text,
        selectionStart: text.length,
        selectionEnd: text.length,
        ...more,
      }),
    commit: (text) => devtools.send('Input.insertText', { text }),
    async stored() {
      await app.keys('{F10}');
      await app.sees('Record 1 saved');
      return desk.rows('T')[0].NAME;
    },
  };
}

test("Windows, US-International: a dead ' that does not join B gives both @electron", async ({
  desk,
  launch,
}) => {
  const { keys, down, up, char, stored } = await replaying(desk, launch);
  await keys('O');
  await down('Dead', { code: 'Quote' });
  await up('Dead');
  await down('B', { code: 'KeyB' });
  await char("'");
  await char('B');
  await up('B');
  await keys('rien');
  expect(await stored()).toBe("O'Brien");
});

test('macOS, Japanese: the k that begins a composition is not typed, nor the Enter that ends it @electron', async ({
  desk,
  launch,
}) => {
  const { taken, up, compose, commit, stored } = await replaying(desk, launch);
  for (const [key, text] of [
    ['k', 'k'],
    ['a', 'か'],
  ]) {
    await taken(key);
    await compose(text);
    await up(key);
  }
  await commit('か');
  await taken('Enter');
  expect(await stored()).toBe('か');
});

/** The letter is typed at once, and its repeats type nothing while the menu of accents is open. */
async function hold({ keys, down, up }, letter) {
  await keys(letter);
  for (let i = 0; i < 3; i++) await down(letter, { autoRepeat: true });
  await up(letter);
}

/** Chromium selects the range that macOS names, and then types over it. */
const CHOICES = {
  async 'its number'({ page, taken, commit }) {
    await taken('2');
    await page.evaluate(() => {
      const control = document.activeElement;
      control.setSelectionRange(control.selectionEnd - 1, control.selectionEnd);
    });
    await commit('é');
  },
  async 'the arrow keys'({ page, taken, compose, commit }) {
    const end = await page.evaluate(() => document.activeElement.selectionEnd);
    await taken('ArrowRight');
    await compose('è', { replacementStart: end - 1, replacementEnd: end });
    await taken('ArrowRight');
    await compose('é');
    await taken('Enter');
    await commit('é');
  },
};

for (const [way, choose] of Object.entries(CHOICES)) {
  for (const [before, held, name] of [
    ['Jos', 'Jose', 'José'],
    ['', 'e', 'é'],
    ['Rxmy{Home}{Insert}R', 'Remy', 'Rémy'],
  ]) {
    test(`macOS: holding e after "${before}" and choosing é by ${way} gives ${name}`, async ({
      desk,
      launch,
    }) => {
      const app = await replaying(desk, launch);
      await app.keys(before);
      await hold(app, 'e');
      await expect(app.field('NAME')).toHaveValue(held);
      await choose(app);
      expect(await app.stored()).toBe(name);
    });
  }
}

test('macOS: an accent for a letter that the mask refused takes nothing away', async ({ desk, launch }) => {
  desk.prefer({ keys: 'classic' });
  desk.put('T.HDR', header('ZIP         :09:', '5,7,10,5'));
  const app = await replaying(desk, launch, { fields: [] });
  await app.keys('12');
  await hold(app, 'e');
  await CHOICES['its number'](app);
  await app.keys('3');
  await expect(app.field('ZIP')).toHaveValue('123');
});

test("a menu takes the system's letter, once @electron", async ({ desk, launch }) => {
  const { down, char, keys, stored } = await replaying(desk, launch, { start: '' });
  await down('f');
  await char('a');
  await keys('Ann');
  expect(await stored()).toBe('Ann');
});

for (const theme of Object.keys(THEMES)) {
  test(`in the ${theme} theme, composed text is black on white at the cursor, and may outgrow its field`, async ({
    desk,
    launch,
  }) => {
    desk.prefer({ theme });
    const { keys, compose, field, page } = await replaying(desk, launch, { fields: ['NAME:4'] });
    await keys('ab');
    await expect(field('NAME')).toHaveValue('ab');
    await compose('とうきょう');
    for (const [property, value] of [
      ['color', 'rgb(0, 0, 0)'],
      ['background-color', 'rgb(255, 255, 255)'],
      ['opacity', '1'],
    ])
      await expect(field('NAME')).toHaveCSS(property, value);
    const [box, cursor] = [await field('NAME').boundingBox(), await page.locator('.cursor').boundingBox()];
    expect([box.x, box.y, box.height].map(Math.round)).toEqual(
      [cursor.x, cursor.y, cursor.height].map(Math.round),
    );
    expect(box.width).toBeGreaterThan(cursor.width * 9);
    await compose('');
    await expect(field('NAME')).toHaveCSS('opacity', '0');
    await expect(field('NAME')).toHaveValue('ab');
  });
}

test('an accent that the system drops as the screen changes is told of', async ({ desk, launch }) => {
  const { keys, down, up, sees, page, field } = await replaying(desk, launch, {
    fields: ['NAME:20', 'TOWN:5'],
  });
  await down('Dead', { code: 'Equal' });
  await up('Dead');
  await field('TOWN').focus();
  await keys('e');
  await sees('so "e" came without it');
  await expect(page.locator('.field:focus')).toHaveValue('e');
});
