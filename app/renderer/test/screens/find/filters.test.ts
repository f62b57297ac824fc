import { afterEach, vi } from 'vitest';
import { expect, test, testOnEach } from '../../harness/fixture.ts';

function setClock(year, month, day) {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(year, month - 1, day, 12), shouldAdvanceTime: true });
}
afterEach(() => vi.useRealTimers());

function invoices(desk, launch) {
  const rows = ['1,2024-12-30,Ann', '10,2024-12-31,Bo', '11,2025-01-01,Cy', '25,next week,Di', '3,,Ed'];
  desk.put('i.csv', ['NO,DUE,WHO', ...rows].join('\n'));
  desk.cli('create', 'I', 'NO:4', 'DUE:10', 'WHO:8');
  desk.cli('import', 'I', 'i.csv');
  desk.cli('field', 'I', 'DUE', '--type', 'date', '--form', 'YYYY-MM-DD');
  return launch('I');
}

const numbers = (desk) => desk.rows('I').map((row) => row.NO);

test('a date is before today, and a word that is no date is refused and kept', async ({ desk, launch }) => {
  setClock(2024, 12, 31);
  const { keys, sees, field } = await invoices(desk, launch);
  await keys('b{Tab}{F6}');
  await sees('today, this month, last year');
  await keys('{Shift+Tab}is be{Tab}todya{F10}');
  await sees(/"todya" is no date/);
  await expect(field('Value')).toHaveValue('todya');
  await keys('{End}{Backspace}{Backspace}ay');
  await sees('31 December 2024');
  await keys('{F10}');
  await sees(/1 MATCH[\s\S]*Ann[\s\S]*DUE is before today/);
});

test('a comparison is kept when the field changes, in its words', async ({ desk, launch }) => {
  const { keys, field } = await invoices(desk, launch);
  await keys('b{F6}{Shift+Tab}is l{Shift+Tab}d');
  await expect(field('Comparison')).toHaveValue('is before');
});

test('a saved view follows the clock over the end of a year', async ({ desk, launch }) => {
  setClock(2024, 12, 31);
  const { keys, sees } = await invoices(desk, launch);
  await keys('b{Tab}{F6}this month{F10}{F5}save{Enter}Due{Enter}');
  await sees(/2 MATCHES[\s\S]*Ann[\s\S]*Bo[\s\S]*Due is saved/);
  setClock(2025, 1, 1);
  await keys('{Escape}v{Enter}');
  await sees(/1 MATCH[\s\S]*Cy/);
});

test("a cell's own value finds a misfit, even one that reads as a period", async ({ desk, launch }) => {
  const { keys, sees } = await invoices(desk, launch);
  await keys('b{Tab}{F4}next{Enter}');
  await sees(/1 MATCH[\s\S]*Di/);
});

test('invoice 1 is printed alone, though the search shows 10 and 11 too', async ({ desk, launch }) => {
  const { keys, sees } = await invoices(desk, launch);
  await keys('fss1{F10}l');
  await sees('3 MATCHES');
  await keys('{Control+p}');
  await sees(/Only the 1 whole match[\s\S]*Also the 2 that only begin so, such as NO "10"/);
  await keys('{Enter}t{Enter}');
  await sees('Printed 1 record');
  expect(desk.bytes('I.txt')).toMatch(/NO is 1[\s\S]*Ann/);
});

test.for([
  ['Enter leaves out what only begins so', '1{F10}{Enter}', ['10', '11', '25', '3']],
  ['the others can be taken too', '1{F10}{ArrowDown}{Enter}', ['25', '3']],
  ['nothing is asked where both readings agree', '10{F10}', ['1', '11', '25', '3']],
])('a global delete: %s', async ([, typed, left], { desk, launch }) => {
  const { keys, sees } = await invoices(desk, launch);
  await keys(`ugds${typed}{read}y`);
  await sees('Deleted');
  expect(numbers(desk)).toEqual(left);
});

test('without a whole match, Enter goes back', async ({ desk, launch }) => {
  const { keys, sees } = await invoices(desk, launch);
  await keys('ugds2{F10}');
  await sees(/No record matches whole[\s\S]*Take the 1 that only begins so, such as NO "25"/);
  await keys('{Enter}');
  await sees('Simple search, on the form');
  expect(numbers(desk)).toHaveLength(5);
});

testOnEach('classic')('a job takes all that begins so, as in PC-File', async ({ desk, launch }) => {
  const { keys, sees } = await invoices(desk, launch);
  await keys('ugds1{F10}');
  await sees('Delete 3 records?');
});

test('an export of the list asks too', async ({ desk, launch }) => {
  const { keys, sees } = await invoices(desk, launch);
  await keys('fss1{F10}l{F9}out.csv{F10}{Enter}');
  await sees(/1 record/);
  expect(desk.bytes('out.csv')).toMatch(/WHO\s+1,2024-12-30,Ann\s*$/);
});

test('after Ctrl+F, a job takes the whole words', async ({ desk, launch }) => {
  const { keys, sees } = await invoices(desk, launch);
  await keys('{Control+f}3{Control+r}d{Enter}');
  await sees(/Only the 1 whole match[\s\S]*Also the 2 that match in part, such as DUE "2024-12-30"/);
  await keys('{Enter}{read}y');
  await sees('Deleted 1 record');
  expect(numbers(desk)).toEqual(['1', '10', '11', '25']);
});

test.for([
  ['the whole match', '', /Records: NO is 1 \(1 record\)/],
  ['the others too', '{ArrowDown}', /Records: NO=1 \(3 records\)/],
])('a report remembers that it takes %s', async ([, move, records], { desk, launch }) => {
  const { keys, sees } = await invoices(desk, launch);
  await keys(`rnew{Enter}rFEW{F10} {Enter}rs1{F10}${move}{Enter}`);
  await sees(records);
  const again = await launch('I');
  await again.keys('rfew{Enter}');
  await again.sees(records);
});

test('a graph of the list asks too', async ({ desk, launch }) => {
  const { keys, sees } = await invoices(desk, launch);
  await keys('fss1{F10}l{Escape}{Escape}{Escape}g{Enter}WHO{F10}');
  await sees(/NO is 1 \(1 record\) +BARS/);
});

test('the search form keeps a word that it refuses, and takes a period', async ({ desk, launch }) => {
  setClock(2024, 12, 31);
  const { keys, sees, field } = await invoices(desk, launch);
  await keys('fss{Tab}the last 30 dayz{F10}');
  await sees(/DUE: "the last 30 dayz" is no date/);
  await expect(field('DUE')).toHaveValue('the last 30 dayz');
  await keys('{Backspace}s{F10}');
  await sees('Match 1 of 2');
});
