import { modifying } from '../../driver/databases.ts';
import { expect, testOnEach } from '../../harness/fixture.ts';

const test = testOnEach('standard', 'mac');

const RECORD = { NAME: 'Smith', TOWN: 'Kent', 'OWED#': '100', ZIP: '' };

for (const [script, stored] of [
  ['{End}{Control+a}Dyer{F10}', { NAME: 'Dyer' }],
  ['{Tab}{Tab}12,50{F10}', { 'OWED#': '12.50' }],
  ['{Tab}Manchester{Tab}{F2}{F10}', { TOWN: 'Manchester' }],
  ['{Tab}Manchester{Tab}{F4}{F10}', { TOWN: 'Manches' }],
  ['{Tab}Manchester{Tab}{Escape}{Control+Backspace}Manc.{F10}', { TOWN: 'Manc.' }],
  ['{Tab}Kraków{Tab}25{Shift+Tab}Bonn{Control+s}', { TOWN: 'Bonn', 'OWED#': '25' }],
  ['Jon{ArrowLeft}h{F10}', { NAME: 'John' }],
  ['{Tab}{Tab}$1,250.00{F10}', { 'OWED#': '1250.00' }],
  ['{Tab}{Tab}1,250{F10}', { 'OWED#': '1250' }],
  ['{Tab}{Tab}12345.678{F10}{F2}', { 'OWED#': '12345.678' }],
  ['{Tab}Kent    {F10}', {}],
  [
    '{Tab}{Shift+Home}{Control+a}{Control+x}{Shift+Tab}{End} {Control+v}{F10}',
    { NAME: 'Smith Kent', TOWN: '' },
  ],
  // As in a Chromium text box, typing joins the deletion before it as one step.
  ['A B{Control+Backspace}C{Tab}x{Control+z}{Control+z}{Control+z}{Control+y}{F10}', { NAME: 'A B' }],
]) {
  test(`${script} stores ${JSON.stringify(stored)}`, async ({ desk, launch }) => {
    const { keys, sees } = await modifying(desk, launch);
    await keys(script);
    await sees('Record 1 saved');
    expect(desk.rows('T')).toEqual([{ ...RECORD, ...stored }]);
  });
}

test('Ctrl+F finds, and never overwrites a field or drops typing', async ({ desk, launch }) => {
  const { keys, sees, field, status } = await modifying(desk, launch);
  await keys('x{Control+f}');
  await expect(status).toHaveText(/Accept or cancel/);
  await keys('{Control+z}{Control+f}ent');
  await sees('1 MATCH');
  await expect(field('Anywhere')).toHaveValue('ent');
  expect(desk.rows('T')).toEqual([RECORD]);
});

test('a stopped save shows both texts, and the next record cannot answer it', async ({ desk, launch }) => {
  const { keys, sees } = await modifying(desk, launch);
  await keys('{PageDown}98{Control+a}O1x2{F10}{F10}Kate Webb{Enter}');
  await sees(/Typed +O1x2 .*\n.*Stored +12 .*\n.*ZIP takes only digits/);
  await sees('Set aside: <F10>Kate Webb');
  expect(desk.rows('T')).toEqual([RECORD]);
});

test('a lone point is no number', async ({ desk, launch }) => {
  const { keys, status } = await modifying(desk, launch);
  await keys('{Tab}{Tab}.{F10}');
  await expect(status).toHaveText(/OWED#: "\." is no number/);
});

test('widening for a record that follows a deleted one says so, and saves the right record', async ({
  desk,
  launch,
}) => {
  desk.cli('create', 'T', 'NAME:3');
  // With the history on, the deleted record is not lost, and nothing is asked.
  desk.cli('log', 'T', '--off');
  for (const name of ['Al', 'Bo', 'Cy']) desk.cli('add', 'T', `NAME=${name}`);
  desk.cli('delete', 'T', '--where', '#=1');
  const { keys, sees } = await launch('T');
  await keys('fbmBoris{F10}{F2}');
  await sees('1 deleted or hidden record will no longer be in the file');
  await keys('{read}y');
  await sees('Record 1 saved');
  expect(desk.rows('T')).toEqual([{ NAME: 'Boris' }, { NAME: 'Cy' }]);
});

test('the Classic keys save what fits, and keep a warning through the next record', async ({
  desk,
  launch,
}) => {
  desk.prefer({ keys: 'classic' });
  desk.cli('create', 'T', 'TOWN:7', 'X:1');
  const { keys, status, field } = await launch('T');
  await keys('aManchester{F10}Bath{Tab}x');
  await expect(field('X')).toHaveValue('x');
  await expect(status).toHaveText(/TOWN took "Manches" of "Manchester"/);
});

testOnEach('mac')(
  'on a Mac, Cmd and Option move, select and save, and help shows them',
  async ({ desk, launch }) => {
    const { keys, sees } = await modifying(desk, launch);
    await keys(
      '{Meta+a}a b c{Alt+ArrowLeft}{Alt+Backspace}{Meta+ArrowLeft}{Alt+Shift+ArrowRight}Z{Meta+k}help{Enter}',
    );
    await sees('F10 Cmd+S');
    await keys('{Escape}{Meta+s}');
    await sees('Record 1 saved');
    expect(desk.rows('T')[0].NAME).toBe('Z c');
  },
);

test('questions, the field list and the line that narrows a list edit like a field', async ({
  seeds: { keys, field },
}) => {
  const script = '{Control+a}ab cd{Control+Shift+ArrowLeft}X{Home}Y{Control+z}{Control+y}';
  for (const [way, name, back] of [
    ['ur', 'Description', '{Escape}'],
    ['n', 'Name 1', '{Escape}{read}y'],
    ['{Control+k}', 'Find', '{Escape}'],
  ]) {
    await keys(way + script);
    await expect(field(name)).toHaveValue('Yab X');
    await keys(back);
  }
});

test('the palette and the settings switch the keys and the typing, and the key line follows', async ({
  seeds: { keys, sees, field },
  launch,
}) => {
  await keys('aab{Home}{Control+k}overtyp{Enter}X');
  await expect(field('VARIETY')).toHaveValue('Xb');
  await sees('F4 Copy field');
  await keys('{Control+k}classic{Enter}');
  await sees('Ctrl+F Copy field');
  const second = await launch();
  await second.keys('{F8}{Tab}{Tab}{Tab}');
  await expect(second.field('Keys')).toHaveValue('classic');
  await second.keys('s{Tab}o{F10}{F8}');
  await expect(second.field('Typing')).toHaveValue('overtype');
});

test("a deletion's message stays, and its question covers no key", async ({
  desk,
  seeds: { keys, sees, rows, status },
}) => {
  await keys('fbdy');
  await sees('Delete record 1? F10 for yes');
  expect((await rows())[24]).toMatch(/^F10 Yes {2}Esc No/);
  await keys('{pause}{F10}nn+{ArrowDown}');
  await sees('BROWSE');
  await expect(status).toHaveText(/"Amber Lantern", is deleted\. (Ctrl|Cmd)\+Z brings it back/);
  await keys('{Control+z}');
  await expect(status).toHaveText(/^Undone: delete a record/);
  expect(desk.rows()).toHaveLength(14);
});

test('a warning does not follow the user to the next screen', async ({ desk, launch }) => {
  desk.cli('create', 'T', 'A:3');
  desk.put('T.PRO', '/PASSWORD,abc\r\n');
  const { keys, sees, status } = await launch('T');
  await expect(status).toHaveText(/passwords are ignored/);
  await keys('a');
  await sees('ADD');
  expect(await status.textContent()).toBe('');
});
