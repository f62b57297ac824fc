import { expect, test } from '../../harness/fixture.ts';

const DUES = 'Name,Town,Fee\nAda,Kent,1.50\nBo,Rye,2.25\nCy,Deal,4.00\nTotal,,7.75\n';
const names = (desk, name) => desk.rows(name).map((row) => row.Name);

test('a row is set aside and another brought back, and the types follow', async ({ desk, launch }) => {
  desk.put('dues.csv', 'Name,Town,Fee\nAda,Kent,1.50\nBo,Rye,ask her\nCy,Deal,4.00\n');
  const { keys, sees } = await launch('dues.csv');
  await keys('{Enter}{Tab}{ArrowDown}{ArrowDown}');
  await sees(/text \(\d+\) +text \(\d+\) +text/);
  await keys(' ');
  await sees(/text \(\d+\) +number[\s\S]*\[ \] +3 +Bo +Rye +ask her +◄ is set aside/);
  await sees('4 rows in the file: 1 set aside, 2 to import, 1 heading.');
  await keys('{ArrowDown}  {F10}');
  await sees('1 row was set aside: row 3 of dues.csv. Imported 2 records.');
  expect(names(desk, 'dues')).toEqual(['Ada', 'Cy']);
});

test('a total can be brought back, and the names cannot be set aside', async ({ desk, launch }) => {
  desk.put('dues.csv', DUES);
  const { keys, sees } = await launch('dues.csv');
  await keys('{Enter}{Tab} ');
  await sees('That row has the names');
  await keys('n {F10}');
  await sees('Imported 4 records.');
  expect(names(desk, 'dues')).toEqual(['Ada', 'Bo', 'Cy', 'Total']);
});

test('any row of a long file is reached, by number, by text or by moving', async ({ desk, launch }) => {
  const lines = Array.from({ length: 2000 }, (_, i) => `n${i + 2}x,Kent\n`);
  desk.put('long.csv', `Name,Town\n${lines.join('').replace('n9x,Kent', '')}`);
  const { keys, sees } = await launch('long.csv');
  await keys('{Enter}{Tab}g1200{Enter} fN700X{Enter} {End} g9999{Enter}');
  await sees('The file ends before row 9999.');
  await keys(`{Escape}{Home}${'{PageDown}'.repeat(30)}`);
  await sees(/\[x\] +(\d{3}) +n\1x/);
  await keys('w{Enter}{F10}');
  await sees('3 rows were set aside: rows 700, 1200, 2001 of long.csv');
  expect(desk.bytes('long-rejects.csv')).toBe(
    '\xef\xbb\xbfName,Town\r\nn700x,Kent\r\nn1200x,Kent\r\nn2001x,Kent\r\n',
  );
});

test('an update leaves a set-aside row alone, and the next file does not inherit its number', async ({
  desk,
  launch,
}) => {
  desk.put('club.csv', 'Name,Town\nAda,Kent\nBo,Rye\n');
  desk.put('next.csv', 'Name,Town\nAda,Hove\nBo,Deal\n');
  const { keys, sees } = await launch('club.csv');
  await keys('{Enter}{F10}');
  await sees('Imported 2 records.');
  await keys('uinext{Enter}u{Enter}{Enter}{F10}{Tab}{ArrowDown} {F10}{F10}');
  await sees('1 row was set aside: row 2 of next.csv. Updated:');
  expect(desk.rows('club').map(({ Town }) => Town)).toEqual(['Kent', 'Deal']);
  await keys('inext{Enter}');
  await sees('3 rows in the file: 1 to change, 1 unchanged, 1 heading.');
});

test('a row with a problem is found, and set aside, when adding', async ({ desk, seeds: { keys, sees } }) => {
  desk.put('new.csv', `Variety,Price\nShort,2.25\n${'long '.repeat(9)},1.50\n`);
  await keys('uinew{Enter}{Tab}n');
  await sees(/◄ has a problem[\s\S]*Row 3, VARIETY/);
  await keys(' {F10}');
  await sees('1 row was set aside: row 3 of new.csv. Imported 1 record.');
});

test('Enter alone never skips the rows that have problems', async ({ desk, launch }) => {
  desk.put('club.csv', 'Name,Fee\nAda,€5.00\nBo,€6.50\n');
  desk.put('more.csv', 'Name,Fee\nCy,€1.00\nDi,$2.00\n');
  const { keys, sees } = await launch('club.csv');
  await keys('{Enter}{F10}');
  await sees('Imported 2 records.');
  await keys('imore{Enter}{F10}{Enter}{Enter}{Enter}');
  await sees('Nothing is written yet');
  expect(names(desk, 'club')).toEqual(['Ada', 'Bo']);
});

test('a row whose key is in question is not counted as unchanged, and a long question is shown whole', async ({
  desk,
  launch,
}) => {
  const heading = 'Number of the member as it is printed on the card';
  desk.put('club.csv', `${heading},Name\n007,Ada\n012,Bo\n`);
  desk.put('next.csv', `${heading},Name\n7,Ada\n012,Bo\n`);
  const { keys, sees } = await launch('club.csv');
  await keys('{Enter}{F10}');
  await sees('Imported 2 records.');
  await keys('inext{Enter}u{Enter}{Enter}{F10}');
  await sees('3 rows in the file: 1 with a problem, 1 unchanged, 1 heading.');
  await keys('{F10}');
  await sees(/What now\?[\s\S]*║.*"007"[\s\S]*The same record/);
});
