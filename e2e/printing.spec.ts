import { expect, test } from './fixture.ts';

/** Takes the place of the system's print window, and gives what would have been printed. */
async function printer(page, system = 'Linux') {
  await page.evaluate((userAgent) => {
    Object.defineProperty(navigator, 'userAgent', { value: userAgent });
    window.print = () => {
      window.printed = [...document.querySelectorAll('.paper')].map((paper) => paper.textContent);
    };
  }, system);
  return () => page.evaluate(() => window.printed?.join('\f') ?? '');
}

test('a Row report with subtotals, made by keyboard', async ({ desk, seeds: { keys, sees } }) => {
  await keys(
    'rnew{Enter}rBYCROP{Enter}By crop{Enter}  {ArrowDown}{ArrowDown}{ArrowDown}{ArrowDown}{ArrowDown} {Enter}oCROP{F10}s',
  );
  await sees(/Winter Purse +Bean +77\.50\n +-+\n +217\.50\nSubtotal for Bean, records: 3/);
  await keys('{End}');
  await sees(/1191\.75\nTotal, records: 14/);
  await keys('{Escape}q{Escape}rbycrop{Enter}s');
  await sees('Subtotal for Bean');
  expect(desk.cli('report', 'SEEDS', 'BYCROP')).toContain('1191.75');
});

test('Page and Free form reports', async ({ seeds: { keys, sees } }) => {
  await keys('rnew{Enter}pCARDS{F10}s');
  await sees(/Variety +Amber Lantern +Lot +1/);
  await keys(
    '{Escape}qnew{Enter}fFREE{F10}@@@@@ costs @@@.@@{ArrowDown}{Enter}All: @@@@@.@@{F10}var{Enter}price{Enter}total of value{Enter}s',
  );
  await sees(/Amber costs {3}2\.75[\s\S]*All: {2}1191\.75/);
});

test('a broken command is pointed at by its line', async ({ seeds: { keys, sees } }) => {
  await keys('rnew{Enter}cOWN{F10}{ArrowDown}{End}{Enter}[NOPE]{PageUp}{F10}');
  await sees(/Row 4 Column 1[\s\S]*line 4: There is no field "NOPE"/);
});

test('a letter wraps its words, takes fields from a list, and goes to PDF and text', async ({
  desk,
  seeds: { keys, sees },
}) => {
  await keys(`lnew{Enter}lHELLO{F10}${'word '.repeat(15)}{F1}grower{Enter}{F10}d{Enter}`);
  await sees('HELLO.pdf');
  await keys('t{Enter}');
  await sees(/Printed 14 records to .*\s*HELLO.txt/);
  expect(desk.bytes('HELLO.pdf').slice(0, 5)).toBe('%PDF-');
  expect(desk.bytes('HELLO.txt').split('\r\n').slice(0, 2)).toEqual([
    'word '.repeat(14).trim(),
    'word Larkfield Allotments',
  ]);
});

test('the printer gets a label on Ctrl+L, and the screen on Alt+P, as text', async ({
  seeds: { keys, page },
}) => {
  const printed = await printer(page);
  await keys('fbm{PageDown}{ArrowUp}{ArrowUp}{ArrowUp}{ArrowUp}{Home}{Insert}<i>{Control+l}');
  await expect.poll(printed).toBe('<i>kfield Allotments\n12 Example Lane\nMillbrook 00501');
  await keys('{Alt+p}');
  await expect.poll(printed).toMatch(/║ Variety \[Amber Lantern/);
});

test('elsewhere it names the paper, and does not wait @desktop', async ({
  seeds: { keys, page, status },
}) => {
  const printed = await printer(page);
  await keys('lgro{Enter}p');
  await expect.poll(printed).toContain('Larkfield');
  await expect(status).toHaveText(/choose (A4|Letter) paper and a scale of 100%/);
});

test("on Windows the desktop window says what to choose in the system's print window @desktop", async ({
  seeds: { keys, sees, page },
}) => {
  const printed = await printer(page, 'Windows NT 10.0');
  await keys('gCROP{Enter}VALUE{F10}p');
  await sees(/Paper: (A4|Letter).*\n.*Orientation: Landscape.*\n.*Scale: 100%/);
  await keys('{Escape}');
  await expect(page.getByRole('alertdialog')).toHaveCount(0);
  expect(await page.locator('.paper').count()).toBe(0);
  await keys('{Alt+p}');
  await sees('Orientation: Portrait');
  await keys('{read}y');
  await expect.poll(printed).not.toBe('');
});

test('a graph changes its type with one key, and is saved as SVG and PNG', async ({
  desk,
  seeds: { keys, page, sees },
}) => {
  await keys('gCROP{Enter}VALUE{F10}ttttt');
  await expect(page.getByRole('img')).toHaveAccessibleName('PIE of VALUE by CROP');
  await keys('s{Enter}sg.png{Enter}');
  await sees(/Saved .*\s*g\.png/);
  expect([desk.bytes('SEEDS.svg').includes('Tomato 32.5%'), desk.bytes('g.png').slice(1, 4)]).toEqual([
    true,
    'PNG',
  ]);
});

test('a graph groups dates by year, and only such a graph is kept in the later version', async ({
  desk,
  launch,
}) => {
  desk.cli('create', 'CLUB', 'JOINED:10');
  desk.cli('field', 'CLUB', 'JOINED', '--type', 'date', '--form', 'DD.MM.YYYY');
  for (const day of ['01.02.2024', '31.12.1999', '15.07.2024']) desk.cli('add', 'CLUB', `JOINED=${day}`);
  const { keys, sees } = await launch('CLUB');
  await keys('gJOINED{F10}kdays{Enter}');
  await sees('Graphs now lists days.');
  await keys(`e${'{ArrowDown}'.repeat(6)}y`);
  await keys('{F10}kyears{Enter}');
  await sees(/Graphs now lists .*years\./);
  expect(JSON.parse(desk.bytes('days.pcfile-graph')).version).toBe(1);
  expect(JSON.parse(desk.bytes('years.pcfile-graph'))).toMatchObject({
    version: 2,
    request: { per: 'year' },
  });
});
