import { expect, header, test } from '../../harness/fixture.ts';

test('checks are set in the field list, stop a save at their field, and hold on the command line', async ({
  desk,
  launch,
}) => {
  desk.cli('create', 'T', 'NAME:8', 'BORN:6', 'KIND:6');
  const { keys, sees, status, field } = await launch('T');
  await keys(
    'un{F6}y{F10}{ArrowDown}{F9}date{Enter}{F10}{ArrowDown}{F9}ch{Enter}Adult, Child, Senior{F10}{F10}',
  );
  await sees('definition is saved');
  await keys('qa{Tab}1980-02-30{F10}');
  await expect(status).toHaveText(/"1980-02-30" is no date/);
  await keys('{Escape}');
  await expect(field('BORN')).toBeFocused();
  await keys('1980.2.3{F10}');
  await expect(status).toHaveText(/NAME is required/);
  await keys('{Escape}Ann{Tab}{Tab}');
  await expect(field('BORN')).toHaveValue('1980-02-03');
  await keys('{F2}il{Enter}{F10}Bo{Tab}{F5}{F10}');
  await sees('Record 2 saved');
  const today = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
  expect(desk.rows('T')).toEqual([
    { NAME: 'Ann', BORN: '1980-02-03', KIND: 'Child' },
    { NAME: 'Bo', BORN: today, KIND: '' },
  ]);
  await keys('{Escape}q');
  await sees('OPEN');
  expect(() => desk.cli('add', 'T', 'NAME=Cy', 'KIND=Baby')).toThrow('is not one of Adult, Child, Senior');
});

test('one key lists the values in use, narrowed by what was typed', async ({
  seeds: { keys, page, field },
}) => {
  await keys('a{Tab}to{F2}');
  await expect(page.getByRole('option')).toHaveText([/Tomato/]);
  await keys('{Enter}');
  await expect(field('CROP')).toHaveValue('Tomato');
});

test('a superfield wraps at words, and the arrows move by its rows', async ({ desk, launch }) => {
  desk.put('T.HDR', header('NOTE', '300,4,68,300'));
  const { keys, rows, sees } = await launch('T');
  await keys('aone two three four{ArrowUp}!');
  await sees('!');
  expect((await rows()).slice(3, 5).map((row) => row.trim())).toEqual([
    'NOTE        ►!one two',
    'three four',
  ]);
});

test('a field added after a superfield is placed before it', async ({ desk, launch }) => {
  desk.cli('create', 'T', 'NAME:8', 'NOTES:400');
  const { keys, sees } = await launch('T');
  await keys('un{PageDown}TOWN{Enter}9{F10}qa');
  await sees(/║ NAME ►.*\n.*\n║ TOWN \[[\s\S]*╝\nNOTES/);
});
