import { expect, test } from './fixture.ts';

const kept = (desk, text) => expect.poll(() => desk.drafts().join()).toContain(text);

test('a half-typed record survives a kill, with the keys that were refused @electron', async ({
  desk,
  seeds,
  launch,
}) => {
  await seeds.keys('aRuby{Tab}Purple sprouting');
  await kept(desk, 'ting');
  await seeds.crash();
  const { keys, sees } = await launch('SEEDS');
  await sees(/A record was not saved[\s\S]*CROP +Purple sprouting/);
  await keys('{read}{Enter}{F10}{F2}');
  await sees('Record 15 saved');
  expect([desk.rows().at(-1), desk.drafts()]).toMatchObject([
    { VARIETY: 'Ruby', CROP: 'Purple sprouting', 'LOT#': '15' },
    [],
  ]);
});

test('changes to a record survive a closed window, and wait until they are wanted @electron', async ({
  desk,
  seeds,
  launch,
}) => {
  await seeds.keys('fbnmRenamed');
  await kept(desk, 'Renamed');
  await seeds.page.close();
  await seeds.crash();
  const { keys, sees } = await launch('SEEDS');
  await sees('Changes to record 2 were not saved');
  await keys('{Escape}q{Enter}');
  await sees('Changes to record 2 were not saved');
  await keys('{read}{Enter}{F10}');
  await sees('Record 2 saved');
  expect([desk.rows().length, desk.rows()[1].VARIETY]).toEqual([14, 'Renamed']);
});

test('a cancelled form leaves no draft, and an offered one can be discarded', async ({
  desk,
  seeds,
  launch,
}) => {
  await seeds.keys('aFirst');
  await kept(desk, 'First');
  await seeds.keys('{Escape}');
  await expect.poll(() => desk.drafts()).toEqual([]);
  await seeds.keys('aSecond');
  await kept(desk, 'Second');
  await seeds.crash();
  const { keys, sees } = await launch('SEEDS');
  await sees('Second');
  await keys('{Delete}');
  await sees('MASTER MENU');
  expect(desk.drafts()).toEqual([]);
});
