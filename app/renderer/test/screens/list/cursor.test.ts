import { expect, test } from '../../harness/fixture.ts';

/** Long enough to end a run of typing. */
const PAUSE_MS = 700;

async function club(desk, launch) {
  desk.put('m.csv', 'NAME,TOWN\nAnn,Hull\nBo,York\nCy,Hull\nDi,Hull');
  desk.cli('create', 'M', 'NAME:10', 'TOWN:10');
  desk.cli('import', 'M', 'm.csv');
  return launch('M');
}

const stored = (desk) =>
  desk
    .rows('M')
    .map(({ NAME, TOWN }) => `${NAME} ${TOWN}`)
    .sort()
    .join(', ');
const remove = (desk, name) => desk.cli('delete', 'M', '--where', `NAME="${name}"`);

/** The cursor is on Bo's town when someone deletes Bo and adds Eve. */
async function boReplaced(desk, launch) {
  const window = await club(desk, launch);
  await window.keys('b{ArrowDown}{Tab}');
  await window.sees('Record 2 of 4');
  remove(desk, 'Bo');
  desk.cli('add', 'M', 'NAME=Eve', 'TOWN=Bath');
  return window;
}
const UNTOUCHED = 'Ann Hull, Cy Hull, Di Hull, Eve Bath';

for (const refreshed of [false, true]) {
  for (const typed of ['Leeds{Enter}', '{F2}{Control+a}Leeds{Enter}']) {
    test(`${typed} for a deleted record is held until another is chosen; refreshed: ${refreshed}`, async ({
      desk,
      launch,
    }) => {
      const { keys, sees, page } = await boReplaced(desk, launch);
      if (refreshed) await sees('Someone else has deleted that record');
      await keys(typed);
      await sees(/Set aside: .*Leeds[\s\S]*Someone else has deleted that record/);
      await page.waitForTimeout(PAUSE_MS);
      await keys('{F8}');
      expect(stored(desk)).toBe(UNTOUCHED);
      await page.waitForTimeout(PAUSE_MS);
      await keys('{ArrowDown}');
      await sees('F8 types here');
      await keys('{F8}');
      await expect.poll(() => stored(desk)).toBe(UNTOUCHED.replace('Cy Hull', 'Cy Leeds'));
    });
  }
}

test('blind keys after the record has gone change nothing, and can be dropped', async ({ desk, launch }) => {
  const { keys, sees, page } = await boReplaced(desk, launch);
  await keys('{Delete}y{Enter}x{ArrowDown}z{Tab}{Control+a}{Delete}{Enter} ');
  await sees('Set aside');
  await page.waitForTimeout(PAUSE_MS);
  await keys('{F9}{ArrowUp}');
  await sees('Record 1 of 4');
  expect(stored(desk)).toBe(UNTOUCHED);
  await keys('Ely{Enter}');
  await expect.poll(() => stored(desk)).toContain('Ann Ely');
});

test('a record that someone else takes out of the filter is lost too', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  await keys('b{Tab}{F4}hull{Enter}');
  await sees('3 MATCHES');
  desk.cli('update', 'M', '--where', 'NAME="Ann"', 'TOWN=Ely');
  await keys('Leeds{Enter}');
  await sees(/Set aside: Leeds[\s\S]*no longer in this list/);
  expect(stored(desk)).toBe('Ann Ely, Bo York, Cy Hull, Di Hull');
});

test('typing down a column follows the screen, though someone sorts and packs', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  await keys('b{Tab}');
  await sees('Record 1 of 4');
  remove(desk, 'Di');
  desk.cli('pack', 'M');
  desk.cli('sort', 'M', 'NAME:desc');
  await keys('a{Enter}b{Enter}c{Enter}d{Enter}');
  await sees('Set aside: d');
  expect(stored(desk)).toBe('Ann a, Bo b, Cy c');
});

test('typing down the sorted column goes on to the record that was next', async ({ desk, launch }) => {
  const { keys } = await club(desk, launch);
  await keys('b{F7}Zed{Enter}Yan{Enter}Abe{Enter}');
  await expect.poll(() => stored(desk)).toBe('Abe Hull, Di Hull, Yan York, Zed Hull');
});

test('after deleting a record oneself, the cursor is on the next', async ({ desk, launch }) => {
  const { keys } = await club(desk, launch);
  await keys('b{Tab}{Delete}{read}{F10}Leeds{Enter}');
  await expect.poll(() => stored(desk)).toBe('Bo Leeds, Cy Hull, Di Hull');
});

test('the cursor keeps its field when the fields change, and rests on none if that goes', async ({
  desk,
  launch,
}) => {
  const { keys, sees } = await club(desk, launch);
  await keys('b{Tab}');
  await sees('Record 1 of 4');
  const colleague = await launch('M');
  await colleague.keys('un{F8}{F10}');
  await colleague.sees('definition is saved');
  await keys('Leeds{Enter}');
  await sees('Record 2 of 4');
  expect(stored(desk)).toBe('Ann Leeds, Bo York, Cy Hull, Di Hull');
  await colleague.keys('n{F5}{F10}{read}y');
  await expect.poll(() => Object.keys(desk.rows('M')[0])).toEqual(['NAME']);
  await keys('Ely{Enter}');
  await sees(/Set aside: Ely[\s\S]*TOWN is no longer a column/);
  expect(desk.rows('M').map(({ NAME }) => NAME)).toEqual(['Ann', 'Bo', 'Cy', 'Di']);
});

test('a block is kept while it has the same records, and no longer', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  await keys('b{Tab}{ArrowDown}{Shift+ArrowDown}');
  await sees('Record 3 of 4');
  remove(desk, 'Ann');
  await keys('{Delete}{read}y');
  await expect.poll(() => stored(desk)).toBe('Bo , Cy , Di Hull');
  await keys('{End}{Shift+ArrowUp}');
  await sees('Record 2 of 3');
  remove(desk, 'Di');
  await keys('{Delete}');
  await sees('changed the selected cells');
});

test('a record that is deleted while it is shown gives way to no other', async ({ desk, launch }) => {
  const { keys, sees, page } = await club(desk, launch);
  await keys('b{ArrowDown}{Enter}');
  await sees('VIEW');
  remove(desk, 'Bo');
  await keys('m{Control+a}Emma{F10}');
  await sees(/NO RECORD[\s\S]*Set aside: M.*Emma/);
  expect(stored(desk)).toBe('Ann Hull, Cy Hull, Di Hull');
  await page.waitForTimeout(PAUSE_MS);
  await keys('{F9}{ArrowDown}');
  await sees(/VIEW[\s\S]*Cy/);
});

test('among duplicates, typing for a deleted record reaches no other', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  await keys('udtown{Enter}{Enter}');
  await sees('3 ALIKE');
  remove(desk, 'Ann');
  await keys('mEmma{F10}');
  await sees(/Set aside: .*Emma[\s\S]*deleted a record of that group/);
  expect(stored(desk)).toBe('Bo York, Cy Hull, Di Hull');
});

test('in the error list, a correction for a deleted record reaches no other', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  desk.cli('field', 'M', 'TOWN', '--test', 'TOWN="York"');
  await keys('ul');
  await sees('3 VALUES BREAK');
  remove(desk, 'Ann');
  await keys('{Enter}York{Enter}{Enter}York{F10}');
  await sees(/2 VALUES BREAK[\s\S]*Set aside: .*York/);
  expect(stored(desk)).toBe('Bo York, Cy Hull, Di Hull');
});

test("a record's keys are named on the record, and not in the list, where they type", async ({
  desk,
  launch,
}) => {
  const { keys, sees, rows } = await club(desk, launch);
  await keys('fss{Tab}Hull{F10}');
  await sees('F finds the next');
  await keys('{PageDown}{Control+s}s{Tab}Hull{F10}');
  await sees('3 MATCHES');
  expect((await rows()).join('\n')).not.toContain('finds the next');
});

test('a step off the screen starts from the record, wherever that is now', async ({ desk, launch }) => {
  desk.put('m.csv', ['NAME,TOWN', ...Array.from({ length: 99 }, (_, i) => `N${i},Hull`)].join('\n'));
  desk.cli('create', 'M', 'NAME:10', 'TOWN:10');
  desk.cli('import', 'M', 'm.csv');
  const { keys, sees } = await launch('M');
  await keys(`b{Tab}${'{ArrowDown}'.repeat(60)}`);
  await sees('Record 61 of 99');
  remove(desk, 'N0');
  await keys('{ArrowDown}Leeds{Enter}');
  await expect.poll(() => stored(desk).match(/\w+ Leeds/g)).toEqual(['N61 Leeds']);
});

test('a record that one adds and undoes oneself is not reported as lost', async ({ desk, launch }) => {
  const { keys, sees, rows } = await club(desk, launch);
  await keys('b{F1}Eve{F10}{Escape}');
  await sees('Record 5 of 5');
  await keys('{Control+z}');
  await sees('Record 4 of 4');
  expect((await rows()).join('\n')).not.toContain('Someone else');
});
