import { expect, test } from '../../harness/fixture.ts';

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

test('a graph groups dates by year, and is kept so', async ({ desk, launch }) => {
  desk.cli('create', 'CLUB', 'JOINED:10');
  desk.cli('field', 'CLUB', 'JOINED', '--type', 'date', '--form', 'DD.MM.YYYY');
  for (const day of ['01.02.2024', '31.12.1999', '15.07.2024']) desk.cli('add', 'CLUB', `JOINED=${day}`);
  const { keys, sees } = await launch('CLUB');
  await keys('gJOINED{F10}kdays{Enter}');
  await sees('Graphs now lists days.');
  await keys(`e${'{ArrowDown}'.repeat(6)}y`);
  await keys('{F10}kyears{Enter}');
  await sees(/Graphs now lists .*years\./);
  const days = JSON.parse(desk.bytes('days.pcfile-graph'));
  expect([days.version, days.request.per]).toEqual([3, undefined]);
  expect(JSON.parse(desk.bytes('years.pcfile-graph'))).toMatchObject({
    version: 3,
    request: { per: 'year' },
  });
});
