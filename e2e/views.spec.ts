import { club } from '../app/renderer/test/driver/databases.ts';
import { expect, test } from './fixture.ts';

const column = (desk, name) => desk.rows('M').map((row) => row[name]);

test('a block is copied, and pasted as one undo step, through the rules @electron', async ({
  desk,
  launch,
}) => {
  const { keys, sees } = await club(desk, launch);
  desk.cli('field', 'M', 'FEE#', '--type', 'number');
  const before = desk.rows('M');
  await keys('b{Tab}{Shift+ArrowRight}{Shift+ArrowDown}{Control+c}');
  await sees('Copied 4 cells');
  await keys('{ArrowDown}{Control+v}');
  await sees(/Hull.*number|number.*Hull/);
  expect(desk.rows('M')).toEqual(before);
  await keys('{Shift+Tab}{Control+v}{read}y');
  await sees('Modified 2 records');
  expect(column(desk, 'TOWN')).toEqual(['Hull', 'York', 'Hull', 'York', 'York']);
  expect(column(desk, 'FEE#').slice(2, 4).map(Number)).toEqual([10.5, 2.25]);
  desk.cli('undo', 'M');
  expect(desk.rows('M')).toEqual(before);
});

test('the list fills a large window, with the form beside it, and the form alone stays 80 by 25 @electron', async ({
  seeds: { keys, sees, page, rows },
}) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await keys('b');
  await sees(/VARIETY.*NOTES/);
  expect((await rows()).length).toBeGreaterThanOrEqual(45);
  await keys('{F8}b{ArrowDown}');
  await sees(/║.*Variety.*Blue Ferry/);
  await keys('{Enter}');
  await expect.poll(async () => (await rows()).length).toBe(25);
});

test('a clipboard without text leaves the cell as it is', async ({ desk, launch }) => {
  const { keys, sees, page } = await club(desk, launch);
  await keys('b');
  await sees('BROWSE');
  await page.evaluate(() =>
    document.activeElement.dispatchEvent(
      new ClipboardEvent('paste', { bubbles: true, clipboardData: new DataTransfer() }),
    ),
  );
  await sees('The clipboard holds no text');
  expect(column(desk, 'NAME')[0]).toBe('Ann');
});
