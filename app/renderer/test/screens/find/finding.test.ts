import { expect, test, testOnEach } from '../../harness/fixture.ts';

const varieties = (desk) => desk.rows().map((row) => row.VARIETY);

test('next, previous, a number, and browsing', async ({ seeds: { keys, field, sees, page } }) => {
  await keys('fbnnp');
  await expect(field('VARIETY')).toHaveValue('Blue Ferry');
  await keys('r99{Enter}');
  await sees('numbered from 1 to 14');
  await keys('{Backspace}{Backspace}7{Enter}');
  await expect(field('VARIETY')).toHaveValue('Crème de Mai');
  await keys('+{ArrowDown}{ArrowDown}{Tab}');
  await expect(page.getByRole('option', { selected: true })).toHaveText(/^ +9║Early Piper +│Pea /);
  await keys('{Enter}');
  await expect(field('VARIETY')).toHaveValue('Early Piper');
});

test('simple search steps through its matches, and lists them', async ({
  seeds: { keys, field, status, page },
}) => {
  await keys('fss~er{Enter}be{F10}');
  await expect(status).toHaveText(/Match 1 of 3/);
  await keys('ff');
  await expect(field('VARIETY')).toHaveValue('Winter Purse');
  await keys('f');
  await expect(status).toHaveText(/no more matches/);
  await keys('l');
  await expect(page.getByRole('option')).toHaveCount(3);
});

test('complex search puts the cursor on its error', async ({ seeds: { keys, field, status } }) => {
  await keys('fscPRICE>4 und CROP="squash"{Enter}');
  await expect(status).toHaveText(/Found "und/);
  await keys('{Delete}a{Enter}');
  await expect(field('VARIETY')).toHaveValue('Moonbarrel');
});

test('search anywhere narrows as you type', async ({ seeds: { keys, page, field } }) => {
  await keys('f/to');
  await expect(page.getByRole('option')).toHaveCount(6);
  await keys('mato');
  await expect(page.getByRole('option')).toHaveCount(3);
  await keys('{ArrowDown}{Enter}');
  await expect(field('VARIETY')).toHaveValue('Garnet Drop');
});

test('sorting: picked keys, typed keys, and one press in browse', async ({ desk, seeds: { keys, sees } }) => {
  const data = desk.bytes('SEEDS.DTA');
  await keys('scrop{Enter}desc{Enter}packets{Enter}{Enter}{Enter}');
  await sees('By CROP:desc PACKETS#');
  expect(varieties(desk).slice(0, 2)).toEqual(['Old Signalman', 'Copper Kettle']);
  await keys('stype{Enter}(PRICE * -1) VARIETY,1,3{Enter}');
  await sees('By (PRICE');
  expect(varieties(desk)[0]).toBe('Moonbarrel');
  await keys('f+{F7}{F7}');
  await sees(/By VARIETY:desc.*\n.*\n +\d+║Winter Purse/);
  expect([varieties(desk)[0], desk.bytes('SEEDS.DTA')]).toEqual(['Moonbarrel', data]);
});

testOnEach('standard', 'classic')(
  'global modify and delete preview first, and are one undo step each',
  async ({ bySet, desk, seeds: { keys, sees } }) => {
    const before = desk.snapshot();
    await keys(
      bySet(
        'ugmcCROP="Tomato"{Enter}{Enter}Tomatillo{F10}',
        'ugmcCROP="Tom"{Enter}{Enter}___atillo{F10}keep{Enter}',
      ),
    );
    await sees(/Modify 3 records\?[\s\S]*Tomato → Tomatillo/);
    expect(desk.snapshot()).toEqual(before);
    await keys('{read}ygdcPACKETS<10{Enter}{read}y');
    await sees('Deleted 2 records');
    expect([desk.rows().length, desk.rows().at(-1).CROP]).toEqual([12, 'Tomatillo']);
    await keys('zuu');
    await sees('Undone: modify 3 records');
    expect(desk.snapshot()).toEqual(before);
  },
);

test('duplicates are shown side by side, and one can be deleted', async ({ desk, seeds: { keys, sees } }) => {
  await keys('udcrop{Enter}price{Enter}{Enter}');
  await sees(/GROUP 1\/2[\s\S]*\*VARIETY +│Crème de Mai +│Speckled Mill/);
  await keys('{Tab}d{F10}');
  await sees('GROUP 1/1');
  expect(varieties(desk)).not.toContain('Speckled Mill');
});

test('the calculator sees the record, and Ctrl+W writes its answer', async ({ seeds: { keys, field } }) => {
  await keys('fbm{Tab}{Tab}{Tab}{Tab}{Tab}{Alt+c}PACKETS*3{Enter}{Control+w}');
  await expect(field('PACKETS#')).toHaveValue('120');
});

test('undelete restores the first character', async ({ desk, seeds: { keys, sees } }) => {
  const before = desk.snapshot();
  await keys('fbd{F10}{Escape}quuu');
  await sees('The record is back');
  expect(desk.snapshot()).toEqual({ ...before, 'SEEDS.pcfile-ids': expect.any(String) });
});

test('shifted records are offered a repair on opening', async ({ desk, seeds: { keys, sees } }) => {
  const data = desk.bytes('SEEDS.DTA');
  await keys('q');
  await sees('OPEN');
  desk.put('SEEDS.DTA', Buffer.from(data.replaceAll('\r', '\r\n'), 'latin1'));
  await keys('{Enter}{read}y');
  await sees('Put 14 records back in place');
  await keys('{read}y');
  await sees('MASTER MENU');
  expect(desk.bytes('SEEDS.DTA')).toBe(data);
});

test('copy, rename and delete a database', async ({ desk, seeds: { keys, sees } }) => {
  await keys('umcCOPY{Enter}{read}nmrMOVED{Enter}');
  await sees('SEEDS is now');
  expect(desk.rows('MOVED')).toEqual(desk.rows('COPY'));
  await keys('md{read}y');
  await sees('MOVED is deleted');
  expect(Object.keys(desk.snapshot()).filter((name) => name.endsWith('HDR'))).toEqual([
    'COPY.HDR',
    'VISITS.HDR',
  ]);
});
