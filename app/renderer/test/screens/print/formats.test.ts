import { expect, test } from '../../harness/fixture.ts';

test('a PC-File III report is listed and prints, and its edit is saved as a .REP', async ({
  desk,
  seeds: { keys, sees, page },
}) => {
  const old = ':Old list\r\nVARIETY\r\n(PACK*PRICE)WORTH:9.2\r\n\x1a';
  desk.put('OLD.RPT', old);
  desk.put('OTHER.RPT', 'TITLE\r\nAUTHOR\r\n');
  await keys('r');
  await expect(page.getByRole('option')).toHaveText([/OLD.RPT +Old list/, /STOCK.REP/, /New report/]);
  await keys('{F10}s');
  await sees(/Amber Lantern +110\.00/);
  await keys('{Escape}e{F10}{Enter}');
  await sees('Edit OLD.REP');
  expect([desk.bytes('OLD.RPT'), desk.cli('report', 'SEEDS', 'OLD.REP')]).toEqual([
    old,
    desk.cli('report', 'SEEDS', 'OLD.RPT'),
  ]);
});

test('a format is copied, renamed and deleted', async ({ desk, seeds: { keys, sees } }) => {
  await keys('r{Enter}mcCOPY{Enter}copy{Enter}mrMOVED{Enter}stock{Enter}md{F10}');
  await sees('STOCK.REP is deleted');
  expect(Object.keys(desk.snapshot()).filter((name) => name.endsWith('REP'))).toEqual(['MOVED.REP']);
});

test("a graph's settings are kept under a name", async ({ launch, seeds: { keys, sees } }) => {
  await keys('gCROP{Enter}VALUE{F10}tkWorth{Enter}');
  await sees('Graphs now lists Worth');
  const { page, keys: again } = await launch('SEEDS');
  await again('g{Enter}');
  await expect(page.getByRole('img')).toHaveAccessibleName('LEVEL BARS of VALUE by CROP');
});

test('the letter editor reformats a paragraph, and writes markers that are wide enough', async ({
  desk,
  seeds: { keys, sees },
}) => {
  await keys('lnew{Enter}lNOTE{F10}From{Enter}{F1}town full{Enter}{Enter}to .[CROP]{Control+e}{F10}');
  await sees('Make the markers as wide as their fields?');
  await keys('{read}y');
  await sees('NOTE.LTR is saved');
  expect(desk.bytes('NOTE.LTR')).toMatch(/\nFrom \.\[TOWN {5,}\] to \.\[CROP {8}\]\r/);
  expect(desk.cli('report', 'SEEDS', 'NOTE')).toMatch(/^From Millbrook +to Bean\r/);
});

test('the duplicates are printed, group by group', async ({ desk, seeds: { keys, sees } }) => {
  await keys('udcrop{Enter}price{Enter}{Enter}{Control+p}t{Enter}');
  await sees('Printed 4 records');
  expect(
    desk
      .bytes('SEEDS.txt')
      .match(/^(Lettuce|Tomato) +\S+/gm)
      .map((line) => line.replace(/ +/, ' ')),
  ).toEqual(['Lettuce 1.80', 'Lettuce 1.80', 'Tomato 3.25', 'Tomato 3.25']);
});

test("F10 chooses in menus and lists, as an owner's smart key has it", async ({ desk, launch, seeds }) => {
  desk.put('SEEDS.KEY', '"rstock[324][324]"\r\n');
  const { keys, sees } = await launch('SEEDS');
  await keys('{Alt+0}');
  await sees('SEED LIBRARY STOCK');
  await seeds.keys('{ArrowDown}{F10}');
  await seeds.sees('BROWSE');
});

test('narrowing a field of an earlier PC-File+ header asks to upgrade it', async ({ desk, launch }) => {
  desk.put('T.HDR', 'NAME\r\n20,4,10\r\n');
  const { keys, sees } = await launch('T');
  await keys('un{Tab}{Tab}8{F10}');
  await sees('Upgrade the header to 3.0?');
  await keys('{read}y');
  await sees('The definition is saved');
  expect(desk.bytes('T.HDR')).toMatch(/^PCF\+3;/);
});
