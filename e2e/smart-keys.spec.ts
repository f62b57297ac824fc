import { expect, test } from './fixture.ts';

test('a profile is honoured, and its opening keys run only if the user agrees', async ({
  desk,
  seeds: { keys, sees, page, field },
}) => {
  desk.put('PCFILE.PRO', '/BG,4,/AUTOSKIP,/EXPERT\r\n/PASSWORD,abc\r\n');
  desk.put('SEEDS.PRO', '/KEYIN,A[13][13][13][13]N7\r\n');
  await keys('q{Enter}');
  await sees(/opening keys[\s\S]*passwords are ignored/);
  await keys('{read}n');
  await sees('MASTER MENU: A F B V G L R S E I U M Q');
  await expect(page.locator('.screen')).toHaveCSS('background-color', 'rgb(170, 0, 0)');
  await keys('q{Enter}{read}y');
  await expect(field('PACKETS#')).toHaveValue('7');
});

test('settings go to the profile and the preferences, and last @electron', async ({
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
  await expect(second.page.locator('.screen')).toHaveCSS('background-color', 'rgb(251, 250, 245)');
  await expect(second.status).toHaveText(/Choose a database/);
});
