import { expect, test } from './fixture.ts';

const CSV = 'Variety;Price\nA name that is far too long for it;1,50\nShort;2,25\n';

test('import: a refusal, a cancel, and then skipping into a rejects file @electron', async ({
  desk,
  seeds: { keys, sees },
}) => {
  desk.put('new.csv', CSV);
  const before = desk.snapshot();
  await keys('uinew{Enter}');
  await sees(/separated by semicolons[\s\S]*Row 2, VARIETY: .* has 34 characters/);
  await keys('{F10}');
  await sees('What now?');
  await keys('{Escape}{Escape}');
  await sees('UTILITIES');
  expect(desk.snapshot()).toEqual(before);
  await keys('inew{Enter}{F10}s{Enter}');
  await sees(/1 row was set aside: row 2 of new.csv.* Imported 1\s+record/);
  expect(desk.rows().at(-1)).toMatchObject({ VARIETY: 'Short', 'PRICE#': '2.25', 'LOT#': '15' });
  expect(desk.bytes('new-rejects.csv')).toContain('far too long');
});

test('a long import shows its progress and obeys Esc @electron', async ({
  desk,
  seeds: { keys, sees, page },
}) => {
  desk.put('big.csv', `VARIETY,NOTES\n${`é,${'é, '.repeat(50).replaceAll(',', '’')}\n`.repeat(65_000)}`);
  const before = desk.bytes('SEEDS.DTA');
  await keys('uibig{Enter}');
  await page.getByText('Esc cancels.').waitFor();
  await keys('{Escape}');
  await sees('Cancelled. Nothing was changed.');
  expect(desk.bytes('SEEDS.DTA')).toBe(before);
});

test('export takes chosen records and fields, and asks before replacing @electron', async ({
  desk,
  seeds: { keys, sees },
}) => {
  desk.put('out.csv', 'old');
  await keys('ueout{Enter}{Enter}s{Enter}s{Enter};{F10}{read}ycCROP="Kale"{Enter}{ArrowDown} {Home} {Enter}');
  await sees('Exported 1 record');
  expect(desk.bytes('out.csv')).toBe('\xef\xbb\xbfCROP;VARIETY\r\nKale;Frost Lace\r\n');
  await keys('ebook.xlsx{F10}');
  await sees('Exported 14 records');
  expect(desk.bytes('book.xlsx').slice(0, 2)).toBe('PK');
});
