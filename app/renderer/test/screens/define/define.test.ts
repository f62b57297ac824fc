import { expect, test } from '../../harness/fixture.ts';

const times = (key, count) => `{${key}}`.repeat(count);

test('paint a screen, enter a record, then add and widen fields', async ({ desk, launch }) => {
  const { keys, sees, rows, status, field } = await launch();
  await keys(
    `{F1}ORDERS{Enter}p{F2}{F2}${times('ArrowRight', 24)}${times('ArrowDown', 4)}${times('ArrowLeft', 24)}${times('ArrowUp', 4)}{F2}`,
  );
  const line = (text) => `{ArrowDown}{Home}{ArrowRight}{ArrowRight}${text}`;
  await keys(`${line('QTY# [   ]')}${line('NOTE [     ]')}${line('TWICE# [     ')}{F10}`);
  await expect(status).toHaveText(/has no \] on its row/);
  await sees('Row 6 Column 10');
  await keys(`${times('ArrowRight', 6)}]{F10}`);
  await keys(
    '{F2}d{F10}{ArrowDown}{Tab}20{Tab}5{ArrowDown}{F2}{Tab}{Tab}{Tab}{Tab}{Tab}(QTY*2).1{PageDown}QTY=4',
  );
  await sees('The result would be 8.0');
  await keys('{F10}{F10}Orders{Enter}a21{Enter}a longer note');
  await expect(field('TWICE#')).toHaveValue(' 42.0');
  expect((await rows()).slice(2, 7)).toEqual([
    '╔═══════════════════════╗',
    '║ QTY# [21 ]            ║',
    '║ NOTE «note ◄          ║',
    '║ TWICE# [ 42.0]        ║',
    '╚═══════════════════════╝',
  ]);
  await keys('{F10}{Escape}unCOUNT#{Enter}6{PageDown}{Shift+Tab}CITY{Enter}12{F10}');
  await sees('definition is saved');
  expect(desk.rows('ORDERS')).toEqual([
    { 'COUNT#': '21', NOTE: 'a longer note', 'TWICE#': '42.0', CITY: '' },
  ]);
  expect(JSON.parse(desk.cli('info', 'ORDERS', '--json')).fields).toMatchObject([
    { length: 6, rule: ':09:' },
    { length: 20, window: 5 },
    { rule: '(COUNT#*2).1' },
    { length: 12 },
  ]);
  await keys('qfb');
  await sees(/║COUNT#\[ {4}21\] +║[\s\S]*║ {3}CITY \[ {12}\] ║\n╚/);
  await expect(field('CITY')).toHaveValue('');
});

test('fast definition points at a bad name, and gives a framed screen', async ({ desk, launch }) => {
  const { keys, sees, status } = await launch();
  await keys('{F1}BOOKS{Enter}fTITLE{Enter}80{Enter}??{Enter}4{Enter}{Enter}');
  await expect(status).toHaveText(/"\?\?" cannot name a field/);
  await keys('YEAR#{F10}My books{Enter}aEmma{Enter}1815{Enter}');
  await sees(/╔═ My books ═[\s\S]*Record 1 saved/);
  expect(desk.rows('BOOKS')).toEqual([{ TITLE: 'Emma', 'YEAR#': '1815' }]);
});

test('shortening a field says what would be cut, and no keeps everything', async ({
  desk,
  seeds: { keys, sees },
}) => {
  const before = desk.snapshot();
  await keys('un{Enter}12{F10}');
  await sees('VARIETY: 5 values would be cut, such as "Amber Lantern"');
  await keys('{read}n{Escape}{read}y');
  await sees('UTILITIES');
  expect(desk.snapshot()).toEqual(before);
});

test('a clone takes chosen records, and a field from a part', async ({ desk, seeds: { keys, sees } }) => {
  await keys('uccPEAS{Enter}cCROP="Pea"{Enter}{PageDown}MONTH{Enter}2{Tab}{Tab}{Tab}ADDED,1,2{F10}{read}y');
  await sees('PEAS  ·  1 record');
  expect(desk.rows('PEAS')).toMatchObject([{ VARIETY: 'Early Piper', MONTH: '01' }]);
});
