import { expect, header, test } from './fixture.ts';

// Each drag goes from just inside the first character that is meant to just inside the last.
for (const [what, field, row, from, to, stored] of [
  ['text', 'NAME', 4, 1.2, 3.8, 'S9h'],
  ['text, backwards', 'NAME', 4, 3.8, 1.2, 'S9h'],
  ['a right-aligned number', 'OWED#', 5, 5.2, 6.8, '1945'],
  ['wide characters', 'TOWN', 6, 2.4, 5.6, '東9都'],
  ['a scrolled window', 'LONG', 7, 1.2, 2.8, 'abcdefg9jk'],
]) {
  test(`a drag selects the characters that it went over: ${what}`, async ({ desk, launch }) => {
    desk.put(
      'T.HDR',
      header('NAME', '10,4,10,10', 'OWED#', '9,5,10,9', 'TOWN', '14,6,10,14', 'LONG', '20,7,10,6'),
    );
    desk.cli(
      'add',
      'T',
      'NAME=Smith',
      'OWED=12345',
      'TOWN=東京大都',
      'LONG=abcdefghijk',
      '--codepage',
      '65001',
    );
    const { keys, sees, page } = await launch('T');
    await keys(`fbm${field === 'LONG' ? '{Shift+Tab}' : ''}`);
    await sees(field === 'LONG' ? '«ghijk' : 'MODIFY');
    const [width, height] = await page.evaluate(() => [innerWidth / 80, innerHeight / 25]);
    const spot = (cell) => [(9 + cell) * width, (row - 0.5) * height];
    await page.mouse.move(...spot(from));
    await page.mouse.down();
    await page.mouse.move(...spot(to), { steps: 4 });
    await page.mouse.up();
    await keys('9{F10}');
    await sees('Record 1 saved');
    expect(desk.rows('T')[0][field]).toBe(stored);
  });
}
