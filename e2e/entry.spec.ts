import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, header, test } from './fixture.ts';

const PEOPLE = header('NAME', '8,4,10,8', 'ZIP         :09:', '5,5,10,5', 'NOTE', '20,6,10,6');

test('open, add, modify, delete and add again, by keyboard alone @electron', async ({
  desk,
  launch,
  bySet,
}) => {
  desk.put('T.HDR', PEOPLE);
  const { keys, sees, status, field, rows } = await launch();
  await sees(/T +0 records {2}Test/);
  await keys('{Enter}aRenée{Enter}00x');
  await expect(status).toHaveText(/ZIP takes only digits/);
  await keys(`501{Enter}${bySet('{F4}', '')}past the edge`);
  await expect(field('NOTE')).toHaveValue('past the edge');
  expect((await rows())[5]).toBe('   NOTE « edge ◄');
  await keys('{PageUp}');
  await sees('NOTE [past t»');
  await keys('{F10}Bob{F10}{F10}');
  await sees('MASTER MENU');
  await keys('fem{Enter}98101{F10}');
  await expect(status).toHaveText(/Record 2 saved/);
  await keys(bySet('bd{F10}', 'bdy'));
  await expect(status).toHaveText(/deleted/);
  expect(desk.bytes('T.DTA').slice(0, 34)).toBe('/en\x82e   00501past the edge       \r');
  await keys('aZoë{F10}{Escape}');
  await expect(field('NAME')).toHaveValue('Zoë');
  await sees('Record 1 of 2');
  expect(desk.bytes('T.DTA')).toBe(
    ['Zo\x89', 'Bob     98101', '\\'].map((record) => `${record.padEnd(33)}\r`).join(''),
  );
  expect(desk.bytes('T.INX')).toBe(`Zo    \x01\0Bo98  \x02\0${'\\'.repeat(8)}`);
  expect(Object.keys(desk.snapshot())).toEqual(['T.DTA', 'T.HDR', 'T.INX', 'T.pcfile-ids']);
});

test('an input method, paste and the mouse all type into fields @electron', async ({
  desk,
  launch,
  bySet,
}) => {
  desk.put('T.HDR', PEOPLE);
  const { keys, field, page, status } = await launch('T');
  await keys('a');
  await expect(field('NAME')).toBeFocused();
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Input.imeSetComposition', { text: '´', selectionStart: 1, selectionEnd: 1 });
  await devtools.send('Input.insertText', { text: 'á' });
  await expect(field('NAME')).toHaveValue('á');
  const paste = (text) =>
    page.evaluate((data) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', data);
      dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
    }, text);
  await field('NOTE').click();
  await paste('“a”\nb\n');
  await expect(field('NOTE')).toHaveValue('"a" b');
  await paste('much too long to fit in');
  await expect(status).toHaveText(bySet(/NOTE is full/, /does not fit NOTE/));
  await field('ZIP').fill('123');
  await page.getByRole('button', { name: 'Save' }).click();
  if (bySet(true, false)) await page.getByRole('button', { name: /^F4 +Keep/ }).click();
  await expect
    .poll(() => desk.rows('T'))
    .toEqual([{ NAME: 'á', ZIP: '123', NOTE: bySet('"a" bmuch too long t', '"a" b') }]);
});

test('the example is offered, and quitting ends the program @electron', async ({ desk, launch }) => {
  const { keys, sees, exited } = await launch();
  await sees('A sample database to try things on');
  await keys('{Enter}');
  await sees('14 records, 13 fields');
  expect(existsSync(join(desk.root, 'PCFile example', 'STOCK.REP'))).toBe(true);
  await keys('q{Escape}');
  await sees('Leave PCFile Desktop?');
  await keys('{read}y').catch(() => {});
  expect((await exited)[0]).toBe(0);
});

test('an accented letter that is typed ahead joins its word, whatever is selected on the screen', async ({
  desk,
  launch,
}) => {
  desk.cli('create', 'T', 'NAME:9');
  const { keys, page, sees, field } = await launch('T');
  await keys('aAnn');
  await expect(field('NAME')).toHaveValue('Ann');
  await page.evaluate(() => {
    const control = document.activeElement;
    control.select();
    const press = (key) => control.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
    const give = (data) =>
      control.dispatchEvent(new InputEvent('beforeinput', { inputType: 'insertText', data, bubbles: true }));
    press('F10');
    for (const key of 'Zo') press(key) && give(key);
    give('ë');
  });
  await keys('{F10}');
  await sees('Record 2 saved');
  expect(desk.rows('T')).toEqual([{ NAME: 'Ann' }, { NAME: 'Zoë' }]);
});
