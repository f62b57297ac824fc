import { members } from '../../driver/databases.ts';
import { expect, test } from '../../harness/fixture.ts';

// Text so large that the list has 80 by 25 cells in any window.
test.beforeEach(({ desk }) => desk.prefer({ textSize: 64 }));

test('the Master Menu has Browse, Export and Import', async ({ seeds: { keys, sees } }) => {
  await keys('b');
  await sees('BROWSE');
  await keys('{Escape}e');
  await sees('Guard formulas');
  await keys('{Escape}i');
  await sees(/Import/i);
});

test("the palette runs any menu's command from the list", async ({ seeds: { keys, sees } }) => {
  await keys('b{Control+k}address label{Enter}');
  await sees('New label');
  await keys('{Escape}{Control+k}code page{Enter}');
  await sees(/Code page[\s\S]*437/);
});

test('a choice of several values opens a list', async ({ desk, seeds: { keys, sees } }) => {
  await keys('e{Tab} ');
  await sees(/Excel[\s\S]*JSON|JSON[\s\S]*Excel/);
  await keys('json{Enter}{F10}');
  await sees('Exported 14 records');
  expect(JSON.parse(desk.bytes('SEEDS.json'))).toHaveLength(14);
});

test('F2 edits a cell with its mask and calculations; Enter saves and Esc cancels', async ({
  desk,
  seeds: { keys, sees },
}) => {
  await keys(`b${'{Tab}'.repeat(5)}{F2}1x0{Enter}`);
  await sees('did not take all that you typed');
  await keys('{F4}');
  await sees(/Amber Lantern.*│ +10│ +2\.75│ 27\.50/);
  await keys('{F2}99{Escape}');
  await sees(/Record 2 of 14[\s\S]*F2 Edit/);
  expect(
    desk
      .rows()
      .slice(0, 2)
      .map((row) => [row['PACKETS#'], row['VALUE#']].map(Number)),
  ).toEqual([
    [10, 27.5],
    [12, 30],
  ]);
});

test('columns fit their data, and the view moves only when it must', async ({ desk, launch, seeds }) => {
  members(desk);
  const { keys, sees } = await launch('M');
  await keys('b{Tab}{Tab}{Tab}{Tab}');
  await sees(/Sum 16\.75[\s\S]*║Müller│Eva {2}│Köln│01\/12\/2020│10\.50/);
  await seeds.keys(`b${'{Tab}'.repeat(12)}`);
  await seeds.sees(/«║VARIETY .*│NOTES.*\n +1║Amber Lantern │.*Climbs/);
});

test('hidden and moved columns are remembered', async ({ desk, launch }) => {
  members(desk);
  const first = await launch('M');
  await first.keys('b{Tab}{Control+h}{Control+ArrowLeft}');
  await first.sees(/║CITY│LAST +│JOINED/);
  const { keys, sees } = await launch('M');
  await keys('b');
  await sees(/║CITY│LAST +│JOINED/);
});

test('search anywhere ignores accents and the order of words, and marks what matched', async ({
  desk,
  launch,
}) => {
  members(desk);
  const { keys, page } = await launch('M');
  await keys('{Control+f}muller');
  await expect(page.locator('.found')).toHaveText(['Müller']);
  await keys('{Control+a}mary smith');
  await expect(page.getByRole('option')).toHaveCount(1);
  await expect(page.locator('.found')).toHaveText(['Smith', 'Mary']);
});

test("a column's values narrow the list; narrowings add up and come off one at a time", async ({
  desk,
  launch,
}) => {
  members(desk);
  const { keys, sees } = await launch('M');
  await keys('b{F4}');
  await sees(/2 {2}Smith[\s\S]*1 {2}Müller/);
  await keys('{Enter}{Tab}{Tab}{F4}köln{Enter}{Tab}{Tab}');
  await sees(/Sum 4 {2}1 MATCH[\s\S]*Only LAST is Smith & CITY is Köln/);
  await keys('{Backspace}last{Enter}');
  await sees(/Sum 14\.50 {2}2 MATCHES[\s\S]*Only CITY is Köln/);
});

test('F7 sorts dates as dates, and asks where the column does not show their order', async ({
  desk,
  launch,
}) => {
  members(desk);
  const { keys, sees } = await launch('M');
  await keys('b{Tab}{Tab}{Tab}{F7}');
  await sees(/By JOINED[\s\S]*15\/03\/1999[\s\S]*02\/01\/2020[\s\S]*01\/12\/2020/);
  await keys('{F2}01/02/2030{Enter}{Shift+Tab}{F7}{Tab}{F7}');
  await sees('How are the dates in JOINED written?');
  await keys('day{Enter}');
  await sees(/By JOINED[\s\S]*02\/01\/2020[\s\S]*01\/12\/2020[\s\S]*01\/02\/2030/);
});

test('a hidden column comes back in its place', async ({ seeds: { keys, sees } }) => {
  await keys('b{Tab}{Control+h}');
  await sees(/VARIETY +│LOT#[\s\S]*CROP is hidden/);
  await keys('{Control+u}{ArrowDown} {Enter}');
  await sees(/VARIETY +│CROP +│LOT#/);
});

test('a value typed in full is preferred, and the narrowed list goes on labels', async ({ desk, launch }) => {
  desk.put('m.csv', 'Name,Street,Town\nAnn,1 Way,South Kent\nBo,2 Way,South Kent\nCy,3 Way,Kent\n');
  desk.cli('import', 'M', 'm.csv', '--create');
  const { keys, sees } = await launch('M');
  await keys('b{Tab}{Tab}{F4}kent{Enter}{Control+p}at{Enter}');
  await sees('Printed 1 record');
  expect(desk.bytes('LABELS.txt').trim()).toBe('Cy\r\n3 Way\r\nKent');
  await keys('q{Escape}e{F10}');
  await sees('Exported 1 record');
});
