import { club } from '../../driver/databases.ts';
import { expect, test } from '../../harness/fixture.ts';

const column = (desk, name) => desk.rows('M').map((row) => row[name]);
const ONLY_HULL = 'b{Tab}{F4}hull{Enter}';

test('a record that is edited out of the filter stays under the cursor', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  await keys(`${ONLY_HULL}Leeds{Tab}99{Enter}`);
  await sees(/2 MATCHES, 1 NO LONGER[\s\S]*Ann +│Leeds│ *99/);
  expect(desk.rows('M').map((row) => [row.TOWN, row['FEE#']].join())).toEqual([
    'Leeds,99',
    'York,2.25',
    'Hull,4',
    'Hull,1',
    'York,0.10',
  ]);
});

test('typing over a cell replaces it, and runs no command', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  await keys('b{ArrowDown}dy quad{Enter}');
  await sees('dy quad');
  await expect.poll(() => column(desk, 'NAME')).toEqual(['Ann', 'dy quad', 'Cy', 'Di', 'Ed']);
});

test('a new search starts from all the records', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  await keys(ONLY_HULL);
  await sees('3 MATCHES');
  await keys('{Control+f}york');
  await sees(/2 MATCHES[\s\S]*Bo[\s\S]*Ed/);
});

test('a global change takes the matches of Ctrl+F, and stores an underscore', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  await keys('{Control+f}york{Control+r}m');
  await sees(/Those in the list: .*\(2 records\)/);
  await keys('{Enter}');
  await sees('One blank empties a field; the others stay');
  await keys('{Tab}{Tab}{Tab}jo_smith{F10}{read}y');
  await sees('Modified 2 records');
  expect(column(desk, 'MAIL')).toEqual(['a', 'jo_smith', 'c', 'd', 'jo_smith']);
});

test('a filter is built without an expression, named, and opened in another window', async ({
  desk,
  launch,
}) => {
  const { keys, sees } = await club(desk, launch);
  const index = desk.bytes('M.INX');
  await keys('b{Tab}{F6}hull{F10}{Tab}{F7}{F5}save{Enter}Hull by fee{Enter}');
  await sees('The view Hull by fee is saved');
  const other = await launch('M');
  await other.keys('v{Enter}');
  await other.sees(/3 MATCHES[\s\S]*Di[\s\S]*Cy[\s\S]*Ann[\s\S]*View Hull by fee/);
  expect(desk.bytes('M.INX')).toBe(index);
});

test('groups have counts and totals, fold, and print with subtotals', async ({ desk, launch }) => {
  const { keys, sees, rows } = await club(desk, launch);
  await keys('b{Tab}{F8}g');
  await sees(/Hull: 3 records.*15\.50[\s\S]*Di[\s\S]*York: 2 records.*2\.35/);
  await keys('{Enter}');
  await sees(/► Hull: 3 records.*\n.*York/);
  expect((await rows()).join()).not.toContain('Ann');
  await keys('{Control+p}t{Enter}');
  await sees('Printed 5 records');
  expect(desk.bytes('M.txt')).toMatch(
    /Di[\s\S]*15\.50[\s\S]*Subtotal for Hull[\s\S]*2\.35[\s\S]*Subtotal for York[\s\S]*17\.85/,
  );
});

test('marked rows act as the view', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  await keys('b {ArrowDown} {F9}');
  await sees('(2 records)');
  await keys('{F10}');
  await sees('Exported 2 records');
  expect(desk.bytes('M.csv')).toMatch(/\nAnn,.*\r\nCy,.*\r\n$/);
  await keys('{Delete}{read}y');
  await sees('Deleted 2 records');
  expect(column(desk, 'NAME')).toEqual(['Bo', 'Di', 'Ed']);
});

test('once the list is left, a look-up narrows no job, but is still offered', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  await keys('{Control+f}york{Escape}e{F10}');
  await sees('Exported 5 records');
  await keys('ugm');
  await sees(/last search: .*\(2 records\)/);
});

test('a saved view follows a renamed field', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  desk.cli('view', 'M', 'Hull', '--where', 'TOWN="Hull"', '--sort', 'TOWN', '--fields', 'TOWN,NAME');
  await keys('v{Enter}{Escape}un{ArrowDown}CITY{F10}');
  await sees('The view Hull uses TOWN');
  await keys('{read}y');
  await sees('definition is saved');
  await keys('{Escape}v{Enter}');
  await sees(/3 MATCHES[\s\S]*║CITY│NAME/);
});

test('a calculated column is exported, added up and printed', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  await keys('b{F8}xFEE*2{Enter}{F9}{F10}');
  await sees('Exported 5 records');
  expect(desk.bytes('M.csv')).toMatch(/NAME,FEE\*2,TOWN.*\r\nAnn,21\.00,Hull/);
  await keys('{Tab}');
  await sees('Sum 35.70');
  await keys('{Tab}{F8}g');
  await sees(/Hull: 3 records.* 31\.00.*15\.50/);
  await keys('{Control+p}t{Enter}');
  await sees('Printed 5 records');
  expect(desk.bytes('M.txt')).toMatch(/Ann +21\.00 Hull[\s\S]* 31\.00 +15\.50[\s\S]* 35\.70 +17\.85/);
});

test('Enter goes down a column, and Delete empties a block', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  await keys('b{Tab}Rome{Enter}Oslo{Enter}{Shift+ArrowDown}{Delete}{read}y');
  await sees('Modified 2 records');
  expect(column(desk, 'TOWN')).toEqual(['Rome', 'Oslo', '', '', 'York']);
});

for (const [edge, moves, onward, field] of [
  ['last row', '{Tab}{ArrowDown}{ArrowDown}{ArrowDown}', '{Enter}', 'TOWN'],
  ['last column', '{Tab}{Tab}', '{Tab}', 'MAIL'],
]) {
  test(`typing on past the ${edge} is set aside, and replaces nothing`, async ({ desk, launch }) => {
    const { keys, sees } = await club(desk, launch);
    await keys(`b${moves}1${onward}Oslo${onward}Rome`);
    await sees(/Set aside: Rome[\s\S]*The list ends here/);
    expect(column(desk, field)).toContain('Oslo');
  });
}

test('typing down a grouped list changes the rows that were shown', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  await keys('b{Tab}{F8}g{ArrowDown}York{Enter}York{Tab}7{Enter}');
  await sees(/Hull: 3 records.*18\.50/);
  expect(column(desk, 'TOWN')).toEqual(['York', 'York', 'York', 'Hull', 'York']);
  expect(column(desk, 'FEE#').map(Number)).toEqual([10.5, 2.25, 7, 1, 0.1]);
});

test("a colleague's pack does not take an edited record from under the cursor", async ({ desk, launch }) => {
  const { keys, sees, field } = await club(desk, launch);
  await keys(`${ONLY_HULL}{ArrowDown}Leeds`);
  await expect(field('TOWN')).toHaveValue(/Leeds/);
  desk.cli('delete', 'M', '--where', 'NAME="Bo"');
  desk.cli('pack', 'M');
  await keys('{Tab}99{Enter}8{Enter}');
  await sees(/Cy +│Leeds│ *99.*\n.*Di +│Hull │ *8/);
  expect(column(desk, 'FEE#').map(Number)).toEqual([10.5, 99, 8, 0.1]);
});

test('a mark outlasts an edit, and goes with its record', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  await keys(`${ONLY_HULL} {ArrowUp}Leeds{Enter}{Control+r}d{Enter}{read}y`);
  await sees('Deleted 1 record');
  await keys('{F9}');
  await sees('(2 records)');
  expect(column(desk, 'NAME')).toEqual(['Bo', 'Cy', 'Di', 'Ed']);
});

test("a changed view is saved under its name again, and leaves the plain list's columns alone", async ({
  desk,
  launch,
}) => {
  const { keys, sees } = await club(desk, launch);
  desk.cli('view', 'M', 'Short', '--sort', 'NAME');
  await keys('v{Enter}{Control+h}{Control+h}{F5}save{Enter}{Enter}{read}y');
  await sees('The view Short is saved');
  expect(desk.cli('view', 'M')).toContain('with FEE#,MAIL');
  await keys('{F5}all{Enter}');
  await sees('║NAME│TOWN│');
});

test('going to a record that the view leaves out says so', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  await keys(`${ONLY_HULL}{Control+j}2{Enter}`);
  await sees('Record 2 is not shown in this view');
});

test('a graph of a view says which records it has', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  await keys(`${ONLY_HULL}{Escape}gNAME{F10}`);
  await sees(/TOWN is Hull \(3 records\) +BARS/);
});
