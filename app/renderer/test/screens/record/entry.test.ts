import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from 'vitest';
import { expect, header, testOnEach } from '../../harness/fixture.ts';

const test = testOnEach('standard', 'classic', 'mac');

const PEOPLE = header('NAME', '8,4,10,8', 'ZIP         :09:', '5,5,10,5', 'NOTE', '20,6,10,6');

test('20 records typed with no pause lose no key', async ({ desk, launch }) => {
  desk.put('T.HDR', PEOPLE);
  const { keys, sees } = await launch('T');
  const records = Array.from({ length: 20 }, (_, i) => ({
    NAME: `émile ${i}`,
    ZIP: String(10_000 + i),
    NOTE: `Quick, ñ & sure: ${i}`,
  }));
  await keys(`a${records.map((record) => `${Object.values(record).join('{Enter}')}{Enter}`).join('')}`);
  await sees('Record 20 saved');
  expect(desk.rows('T')).toEqual(records);
});

test('editing keys: insert, blank, remember, copy and undo', async ({ desk, launch, bySet }) => {
  desk.put('T.HDR', PEOPLE);
  const { keys, field, status } = await launch('T');
  await keys(`aabcdefg{Home}${bySet('{Insert}', '')}X{Insert}YZ`);
  await expect(status).toHaveText(/NAME is full/);
  await expect(field('NAME')).toHaveValue(bySet('XYZbcdefg', 'XYbcdefg'));
  await keys(bySet('{Backspace}', ''));
  await keys('{Insert}{Control+r}{Control+b}{PageDown}{Control+w} two{Control+ArrowLeft}{Backspace}{Delete}');
  await expect(field('NOTE')).toHaveValue('bcdefgwo');
  await keys(bySet('{Control+z}{Backspace}{Control+s}{F4}', '{Control+z}{Control+a}{Control+f}'));
  await keys('{Tab}');
  await expect(field('NAME')).toHaveValue('XY');
  await keys('{Control+d}');
  await expect(field('NOTE')).toHaveValue('bcdefgtwo');
});

test('a number in a window is shown whole', async ({ desk, launch }) => {
  desk.put('T.HDR', header('ID#', '19,4,10,5'));
  desk.cli('add', 'T', 'ID=1234');
  const { keys, sees } = await launch('T');
  await keys('fb');
  await sees('[ 1234]');
});

test('a superfield wraps, and text stays text', async ({ desk, launch }) => {
  desk.put('T.HDR', header('NOTE', '300,4,71,300'));
  const { keys, rows, sees } = await launch('T');
  await keys('a<b>bold</b> & more');
  await sees('& more');
  expect((await rows()).slice(3, 8).map((row) => row.trim())).toEqual([
    'NOTE        ►<b>bold</b',
    '> & more',
    '',
    '',
    '◄',
  ]);
});

test('automatic fields and live calculations', async ({ desk, seeds: { keys, field, sees } }) => {
  await keys('aNew{Enter}{Enter}{Enter}{Enter}{Enter}3{Enter}1.115');
  await expect(field('VALUE#')).toHaveValue('    3.35');
  await keys('{F10}');
  await expect(field('LOT#')).toHaveValue('16');
  await sees('Record 15 saved');
  expect(desk.rows().at(-1)).toMatchObject({
    'LOT#': '15',
    ORGANIC: 'Y',
    'VALUE#': '3.35',
    TOWN: 'Millbrook',
  });
});

test('a failed save shows the Retry window, and the record survives', async ({
  desk,
  skip,
  seeds: { keys, page, sees, field },
}) => {
  await keys('aKept');
  await expect(field('VARIETY')).toHaveValue('Kept');
  skip(process.platform === 'win32', "Windows cannot rename a process's current folder");
  renameSync(desk.folder, `${desk.folder}-away`);
  await keys('{F10}');
  await expect(page.getByRole('alertdialog')).toContainText(/not ready.*What you typed is still here/);
  renameSync(`${desk.folder}-away`, desk.folder);
  await keys('{read}r');
  await sees('Record 15 saved');
  expect(desk.rows().at(-1).VARIETY).toBe('Kept');
});

test("another program's change to the same record is merged, not lost", async ({
  desk,
  seeds: { keys, sees },
  bySet,
}) => {
  await keys(bySet('fbm{Home}{Delete}U', 'fbmUmber'));
  await sees('Umber Lantern');
  desk.put('SEEDS.DTA', Buffer.from(desk.bytes('SEEDS.DTA').replace('Bean', 'Vine'), 'latin1'));
  await keys('{F10}');
  // Nothing but its place says which record it is, since no window has written the database yet.
  await sees('Is that the same record?');
  await keys(bySet('{F10}', '{read}y'));
  await sees('Record 1 saved');
  expect(desk.rows()[0]).toMatchObject({ VARIETY: 'Umber Lantern', CROP: 'Vine' });
});

test('a bad header is named in the list, and opening it changes nothing', async ({ desk, launch }) => {
  desk.put('BAD.HDR', 'NAME\r\nten\r\n');
  const { keys, sees, status } = await launch();
  await sees('unreadable');
  await keys('{Enter}');
  await expect(status).toHaveText(/BAD.HDR, line 2: the length of field "NAME" should be a number/);
  expect(Object.keys(desk.snapshot())).toEqual(['BAD.HDR']);
});

const corpus = process.env.PCFILE_CORPUS ?? '';

describe.skipIf(!existsSync(corpus))('real files', () => {
  test('CATALOG is drawn cell for cell, and the painter leaves it as it is', async ({ desk, launch }) => {
    desk.copy(join(corpus, 'headers'));
    const before = desk.snapshot();
    const { keys, sees, rows } = await launch('CATALOG');
    await keys('a');
    await sees('ADD');
    const lines = readFileSync(desk.path('CATALOG.HDR'), 'latin1').split('\r\n');
    const picture = (await import('iconv-lite')).default.decode(
      Buffer.from(lines.slice(18, 38).join('\n'), 'latin1'),
      'cp437',
    );
    const expected = picture.split('\n').map((line) => [...line.slice(1, -1).padEnd(80)]);
    for (let i = 1; i < 18; i += 2) {
      const [length, row, column] = lines[i].split(',').map(Number);
      [expected[row - 3][column - 2], expected[row - 3][column - 1 + length]] = i === 1 ? '►◄' : '[]';
    }
    expect((await rows()).slice(2, 22)).toEqual(expected.map((cells) => cells.join('').trimEnd()));
    await keys('{Escape}ua{F10}');
    await sees('definition is saved');
    expect(desk.snapshot()).toEqual(before);
  });

  test('opening and browsing leave the folder byte-identical', async ({ desk, launch }) => {
    desk.copy(join(corpus, 'databases'));
    const before = desk.snapshot();
    const { keys, sees } = await launch();
    await keys('irec{Enter}f+{PageDown}{End}{Enter}');
    await sees('Record 1,800 of 1,800');
    expect(desk.snapshot()).toEqual(before);
  });
});

test("two windows both add, and see each other's records", async ({ seeds, launch, desk }) => {
  const other = await launch('SEEDS');
  await seeds.keys('aFirst{F10}');
  await seeds.sees('Record 15 saved');
  await other.keys('aSecond{F10}');
  await other.sees('16 records');
  await seeds.keys('Third{F10}');
  await seeds.sees('17 records');
  expect(
    desk
      .rows()
      .slice(14)
      .map(({ VARIETY }) => VARIETY),
  ).toEqual(['First', 'Second', 'Third']);
});

test('closing with an unsaved record asks first', async ({ seeds: { keys, page, sees } }) => {
  const asks = () =>
    page.evaluate(
      ({ defaultView: window }) =>
        !window.dispatchEvent(new window.Event('beforeunload', { cancelable: true })),
    );
  await keys('a');
  await sees('ADD');
  expect(await asks()).toBe(false);
  await keys('Typed');
  await sees('Typed');
  expect(await asks()).toBe(true);
});
