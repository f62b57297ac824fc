import { expect, test } from '../../harness/fixture.ts';

const JANUARY =
  'No,Name,Town,Status\n1,Ann Lee,Ely,member\n2,Bo Diaz,Rye,member\n3,Cy Roe,Hove,member\n4,Di Fox,Deal,member\n';
const FEBRUARY = 'No,Name,Home\n1,Anne Lee,Wells\n2,Bo Diaz,\n5,Ed Kay,Looe\n6,Flo Oak,Bude\n';

function club(desk, csv = JANUARY) {
  desk.put('jan.csv', csv);
  desk.cli('import', 'CLUB', 'jan.csv', '--create');
  return () => desk.rows('CLUB').map((row) => Object.values(row).join('|'));
}

test('an update is previewed, trimmed, made as one step, and remembered for next month', async ({
  desk,
  launch,
}) => {
  const lines = club(desk);
  const before = lines();
  desk.put('feb.csv', FEBRUARY);
  desk.put('mar.csv', FEBRUARY.replace('Wells', 'York'));
  const { keys, sees } = await launch('CLUB');
  await keys('uifeb{Enter}{End}{Enter}town{Enter}u{Enter}no{Enter}{Tab}{Tab}m{F10}');
  await sees('Type the value that marks them.');
  await keys('left');
  await sees(/Mark with +►left +◄ ?║/);
  await keys('{F10}');
  await sees(/Update by No; blank cells keep; absent records get Status="left"/);
  await keys('{F10}');
  await sees('2 new, 1 changed, 1 unchanged, 2 absent (2 marked)');
  await sees(/\[x\] Town +Ely +→ Wells/);
  await sees(/Absent, to be marked: .* 3 · Cy Roe · Hove/);
  await keys('{ArrowDown} {ArrowDown}{ArrowDown}{ArrowDown} {ArrowDown} ');
  await sees('3 CHANGES LEFT OUT');
  expect(lines()).toEqual(before);
  await keys('{F10}');
  await sees('Updated: 1 new, 1 changed, 1 unchanged, 2 absent (1 marked)');
  expect(lines()).toEqual([
    '1|Ann Lee|Wells|member',
    '2|Bo Diaz|Rye|member',
    '3|Cy Roe|Hove|member',
    '4|Di Fox|Deal|left',
    '5|Ed Kay|Looe|',
  ]);

  await keys('imar{Enter}');
  await sees(/Update by No;[\s\S]*Home +→ Town[\s\S]*last file with these headings/);
  await keys('r');
  await sees(/Add every row[\s\S]*Home +→ \(left out\)/);
  desk.cli('undo', 'CLUB');
  expect(lines()).toEqual(before);
});

test('a file that is here already is noticed, and a repeated key is refused with its rows', async ({
  desk,
  launch,
}) => {
  const lines = club(desk);
  const { keys, sees } = await launch('CLUB');
  await keys('uijan{Enter}');
  await sees('imported before');
  await keys('{F10}');
  await sees('4 rows are here already');
  await keys('{PageUp}{Enter}status{Enter}{F10}');
  await sees('Rows 2, 3, 4 and 5 have the same key: Status "member".');
  await sees('Records 1, 2, 3 and 4 here have the same key: Status "member". Mend that');
  await keys('u{Enter}name{Enter}{F10}{F10}');
  await sees('Updated: 0 new, 0 changed, 4 unchanged');
  expect(lines()).toHaveLength(4);
});

test('near keys are asked about once, and a repeated key keeps the row that is chosen', async ({
  desk,
  launch,
}) => {
  const lines = club(desk, 'No,Name\n007,Ann\n012,Bo\n105,Cy\n');
  desk.put('feb.csv', 'No,Name\n7,Anne\n12,Bob\n105,Cyd\n105,Cyril\n');
  const { keys, sees } = await launch('CLUB');
  await keys('uifeb{Enter}u{Enter}no{Enter}{F10}');
  await sees('Row 3 has No "12", and record 2 has No "012".');
  await keys('{F10}');
  await sees('The same record: update it (all 2 rows)');
  await keys('{Enter}{F10}');
  await sees('The same record: update it (all 2 rows)');
  await keys('same{Enter}');
  await sees('Keep the last row, and set the others aside');
  await keys('last{Enter}');
  await sees('Changed: No "007" (record 1, row 2)');
  await keys('{F10}');
  await sees('3 changed');
  expect(lines()).toEqual(['007|Anne', '012|Bob', '105|Cyril']);
});

test('a long preview comes in parts, and one that is out of date is not applied', async ({
  desk,
  launch,
}) => {
  const lines = club(desk);
  const rows = Array.from({ length: 1_200 }, (_, i) => `N${i}`);
  desk.put('many.csv', `Name,Town\nAnn Lee,Wells\n${rows.join(',\n')},\n`);
  const { keys, sees } = await launch('CLUB');
  await keys('uimany{Enter}u{Enter}name{Enter}{F10}{F10}n');
  await sees(/1,001-1,204 OF 1,204[\s\S]*New: Name "N999"/);
  desk.cli('update', 'CLUB', '--where', 'No=1', 'Town=Bath');
  await keys('{F10}');
  await sees('changed since the preview');
  await keys('{F10}');
  await sees(/Bath +→ Wells/);
  await keys('n {F10}');
  await sees('Updated: 1,199 new, 1 changed');
  expect(lines()).not.toContain('|N999||');
});

test('likely duplicates are merged field by field, as one undo step', async ({ desk, launch }) => {
  const lines = club(
    desk,
    `${JANUARY}5,Anna Lee,,\n6,Zoë O'Neil,,old\n7,zoe oneil,Bath,member\n8,Zoe O Neil,York,\n`,
  );
  const before = lines();
  const { keys, sees } = await launch('CLUB');
  await keys('udname{Enter}{Enter}');
  await sees('GROUP 1/1, 3 ALIKE');
  await keys('g {Enter}');
  await sees(/Town +│\( \) +│\(\*\) Bath/);
  await keys('{End}{ArrowRight}');
  await keys('{F10}');
  await sees(/2 ALIKE[\s\S]*Merged 2 records/);
  expect(lines().slice(5)).toEqual(["6|Zoë O'Neil|Bath|member", '8|Zoe O Neil|York|']);
  desk.cli('undo', 'CLUB');
  expect(lines()).toEqual(before);
});
