import { join } from 'node:path';
import { layOutReleased } from '../../../../main/test/released/stored.ts';
import { expect, testOnEach } from '../../harness/fixture.ts';

const test = testOnEach('standard', 'classic', 'mac');

test('record, name and play a smart key', async ({ desk, seeds: { keys, sees }, bySet }) => {
  await keys('{Alt+y}aTwin [1]{F10}{Escape}{Alt+y}{ArrowDown}{Enter}Twin{Enter}{Alt+1}');
  await sees('16 records, 13 fields');
  expect(desk.bytes('SEEDS.KEY').split('\r\n')[1]).toBe(`"(Twin)${bySet('[900]', '')}aTwin [91]1][324][27]"`);
  expect(desk.rows().at(-1).VARIETY).toBe('Twin [1]');
});

test('smart keys nest and pause; one that calls itself is stopped, and Esc interrupts', async ({
  desk,
  seeds: { keys, sees, status },
}) => {
  const doubling = [5, 6, 7, 8, 9].map((next) => `"${`^${next}`.repeat(30)}"`);
  desk.put(
    'SEEDS.KEY',
    ['"^1^K[13]Herb[324][27]"', '"[315]"', '"^3"', '"^2"', ...doubling, '"[336]"'].join('\r\n'),
  );
  await keys('q{Enter}{Alt+0}');
  await expect(status).toHaveText(/waiting/);
  await keys('Sage{Enter}');
  await sees('15 records, 13 fields');
  expect(desk.rows().at(-1)).toMatchObject({ VARIETY: 'Sage', CROP: 'Herb' });
  await keys('{Alt+2}');
  await expect(status).toHaveText(/(Alt|Ctrl)\+2 calls itself/);
  await keys('{Alt+4}{Escape}');
  await expect(status).toHaveText(/interrupted/);
  await sees('MASTER MENU');
});

test('the palette runs commands of this screen and of others, but not over unsaved typing', async ({
  seeds: { keys, sees, page, field },
}) => {
  await keys('fb{Control+k}end of{Enter}');
  await expect(field('VARIETY')).toHaveValue('Old Signalman');
  await keys('{Control+k}check{Enter}');
  await sees('The database is sound');
  await keys('ax{Control+k}export');
  await expect(field('Find')).toHaveValue('export');
  await expect(page.getByRole('option')).toHaveCount(0);
});

test("the released app's smart keys play as they were recorded", async ({ desk, launch }) => {
  layOutReleased(desk.folder, join(desk.root, 'unused'));
  const { keys, sees } = await launch('CLUB');
  await keys('{Alt+1}');
  await sees('3 records, 3 fields');
  await keys('{Alt+2}{Alt+3}');
  await sees('2 records, 1 deleted');
  expect(desk.rows('CLUB').map(Object.values)).toEqual([
    ['Edla Quill', 'Hult', '9'],
    ['Cy Marsh', 'Kent', '250'],
  ]);
});

test('a smart key recorded with one key set plays the same with the other', async ({
  desk,
  seeds: { keys, sees },
  bySet,
}) => {
  const edit = bySet(
    '{End}{Control+Shift+ArrowLeft}Lamp{Tab}Pea{Control+s}',
    'Amber Lamp{Control+b}{Tab}Pea {Control+a}',
  );
  await keys(`{Alt+y}fbm${edit}{Escape}{Escape}{Alt+y}{Enter}{Enter}{Control+z}{Control+k}classic{Enter}`);
  await sees(/The keys are now/);
  expect(desk.rows()[0].CROP).toBe('Bean');
  await keys('{Alt+0}');
  await expect.poll(() => desk.rows()[0]).toMatchObject({ VARIETY: 'Amber Lamp', CROP: 'Pea' });
});

test('a profile is honoured, and its opening keys run only if the user agrees', async ({
  desk,
  seeds: { keys, sees, field },
}) => {
  desk.put('PCFILE.PRO', '/BG,4,/AUTOSKIP,/EXPERT\r\n/PASSWORD,abc\r\n');
  desk.put('SEEDS.PRO', '/KEYIN,A[13][13][13][13]N7\r\n');
  await keys('q{Enter}');
  await sees(/opening keys[\s\S]*passwords are ignored/);
  await keys('{read}n');
  await sees('MASTER MENU: A F B V G L R S E I U M Q');
  await keys('q{Enter}{read}y');
  await expect(field('PACKETS#')).toHaveValue('7');
});

test('settings go to the profile and the preferences, and last', async ({
  desk,
  seeds: { keys, sees },
  launch,
}) => {
  desk.put('SEEDS.PRO', '/DRIVE,B\r\n');
  await keys(`up{Enter}l{Enter}{Enter}y${'{Enter}'.repeat(4)}y${'{Enter}'.repeat(6)}1999{F10}`);
  await sees('settings are saved');
  expect([desk.bytes('SEEDS.PRO'), JSON.parse(desk.bytes('SEEDS.pcfile'))]).toEqual([
    '/DRIVE,B\r\n/AUTOSKIP\r\n',
    { version: 4, yearPivot: 1999 },
  ]);
  const second = await launch();
  await expect(second.status).toHaveText(/Choose a database/);
});
