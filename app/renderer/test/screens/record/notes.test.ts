import { expect, test } from '../../harness/fixture.ts';

function withNote(desk, ...records) {
  desk.cli('create', 'T', 'NAME:10', 'MEMO:12', 'CITY:10');
  desk.cli('field', 'T', 'MEMO', '--type', 'note');
  for (const [name, memo] of records) desk.cli('add', 'T', `NAME=${name}`, `MEMO=${memo}`);
}

test('typing on in a note opens its box, and the note is stored, found and read whole', async ({
  desk,
  launch,
}) => {
  withNote(desk);
  const { keys, sees } = await launch('T');
  await keys('aAda{Tab}');
  await sees('F6 Note');
  await keys(
    'Met at the fair in Łódź.{Shift+Enter}{Shift+Enter}Wants a zebra.{ArrowUp}{ArrowUp}{Home}We {Delete}m',
  );
  await sees(/We met at the fair in Łódź\. +║[\s\S]*║ Wants a zebra\.[\s\S]*Line 1 of 3/);
  await keys('{Tab}Paris{F10}');
  await sees('Record 1 saved');
  expect(desk.rows('T')).toEqual([
    { NAME: 'Ada', MEMO: 'We met at the fair in Łódź.\n\nWants a zebra.', CITY: 'Paris' },
  ]);
  expect(desk.bytes('T.DTA')).toMatch(/^Ada {7}We met at thParis {5}\r/);
  await keys('{Escape}b');
  await sees(/Ada *│We met at/);
  await keys('{Control+f}zebra');
  await sees(/1 MATCH[\s\S]*zebra/);
  await keys('{Enter}');
  await sees('V View note');
  await keys('v');
  await sees(/Łódź\.[\s\S]*║ Wants a zebra\./);
});

test('Shift+Enter makes a line in a note of any length, and so does Enter in a box that was asked for', async ({
  desk,
  launch,
}) => {
  withNote(desk);
  const { keys, sees } = await launch('T');
  await keys('aAda{Enter}Hi{Shift+Enter}there{Enter}Paris{Enter}');
  await keys('Bo{Enter}Much longer than the field{Shift+Enter}there{Enter}Rome{Enter}');
  await keys('Cy{Enter}{Enter}Oslo{Enter}');
  await keys('Di{Enter}{F6}a{Enter}b{Escape}{Enter}Bern{Enter}');
  await sees('Record 4 saved');
  expect(desk.rows('T').map(Object.values)).toEqual([
    ['Ada', 'Hi\nthere', 'Paris'],
    ['Bo', 'Much longer than the field\nthere', 'Rome'],
    ['Cy', '', 'Oslo'],
    ['Di', 'a\nb', 'Bern'],
  ]);
});

test('a start that the DOS program has changed is shown with the note, which is edited from the list', async ({
  desk,
  launch,
}) => {
  withNote(desk, ['Ada', 'Lives in Paris\nLikes figs']);
  desk.put('T.DTA', desk.bytes('T.DTA').replace('Lives in Par', 'Has moved   '));
  const { keys, sees } = await launch('T');
  await keys('b{Tab}{F2}{F6}');
  await sees(/Has moved[\s\S]*changed in another program[\s\S]*Lives in Paris[\s\S]*Likes figs/);
  await keys(' and dates{F10}');
  await sees('Record 1 saved');
  expect(desk.rows('T')[0].MEMO).toMatch(/^Has moved\n.*\nLives in Paris\nLikes figs and dates$/);
});
