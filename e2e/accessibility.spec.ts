import { expect, test } from './fixture.ts';

/** Chromium's own accessibility tree, which is what a screen reader is given. */
async function treeOf(page) {
  const devtools = await page.context().newCDPSession(page);
  const nodes = async () =>
    (await devtools.send('Accessibility.getFullAXTree')).nodes
      .filter(({ ignored }) => !ignored)
      .map(({ role, name, value, properties }) => ({
        ...Object.fromEntries(properties.map((one) => [one.name, one.value.value])),
        role: role.value,
        name: name?.value,
        value: value?.value,
      }));
  return {
    having: (role) => expect.poll(async () => (await nodes()).filter((node) => node.role === role)),
  };
}

async function withPeople(desk, launch) {
  desk.cli('create', 'T', 'NAME:12', 'TOWN:9');
  desk.cli('add', 'T', 'NAME=Ada', 'TOWN=Bath');
  desk.cli('add', 'T', 'NAME=Bo');
  const app = await launch('T');
  return { ...app, ...(await treeOf(app.page)) };
}

test('a form is named text boxes with their values, and the focus follows the cursor @electron', async ({
  desk,
  launch,
}) => {
  const { keys, having } = await withPeople(desk, launch);
  await keys('fbm{Tab}');
  await having('textbox').toMatchObject([
    { name: 'NAME', value: 'Ada' },
    { name: 'TOWN', value: 'Bath', focused: true },
  ]);
  await having('status').toMatchObject([{ live: 'polite' }]);
});

test('the focus never goes to what is hidden from a screen reader, which would show it for good', async ({
  desk,
  launch,
}) => {
  const { keys, having, page } = await withPeople(desk, launch);
  await page.evaluate(() => {
    window.focused = [];
    addEventListener('focusin', ({ target }) =>
      window.focused.push({ name: target.ariaLabel, hidden: Boolean(target.closest('[aria-hidden=true]')) }),
    );
  });
  await keys('fbm');
  await having('textbox').toMatchObject([{ name: 'NAME', focused: true }, { name: 'TOWN' }]);
  const focused = await page.evaluate(() => window.focused);
  expect(focused.map(({ name }) => name)).toContain('PCFile');
  expect(focused.filter(({ hidden }) => hidden)).toEqual([]);
});

test('a record that is shown has the focus, and says all its fields', async ({ desk, launch }) => {
  const { keys, having, page } = await withPeople(desk, launch);
  await keys('fb');
  await having('listbox').toMatchObject([{ name: 'VIEW', focused: true }]);
  await having('option').toMatchObject([{ name: 'NAME: Ada, TOWN: Bath, record 1' }]);
  await keys('{ArrowDown}');
  await having('option').toMatchObject([{ name: 'NAME: Bo, TOWN: blank, record 2' }]);
  await expect(page.locator('[aria-live]')).toHaveText('NAME: Bo, TOWN: blank, record 2');
});

test("the list's rows name their columns, the chosen one first, and moving keeps the focus there", async ({
  desk,
  launch,
}) => {
  const { keys, having, page } = await withPeople(desk, launch);
  await keys('b');
  await having('listbox').toMatchObject([{ name: 'Records', focused: true }]);
  await having('option').toMatchObject([
    { name: 'NAME: Ada, TOWN: Bath, record 1', selected: true },
    { name: 'NAME: Bo, TOWN: blank, record 2', selected: false },
  ]);
  await page.evaluate(() => {
    window.focusMoves = 0;
    addEventListener('focusin', () => window.focusMoves++);
  });
  await keys('{ArrowDown}{ArrowRight}');
  await having('option').toMatchObject([
    { name: 'TOWN: Bath, NAME: Ada, record 1', selected: false },
    { name: 'TOWN: blank, NAME: Bo, record 2', selected: true },
  ]);
  await expect(page.locator('[aria-live]')).toHaveText('TOWN: blank');
  expect(await page.evaluate(() => window.focusMoves)).toBe(0);
});
