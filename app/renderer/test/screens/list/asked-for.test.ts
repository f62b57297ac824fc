import { expect, test } from '../../harness/fixture.ts';

function club(desk, launch) {
  desk.put('m.csv', 'NAME,ID,FEE\nAnn,700,10\nBo,80,0\nCy,9,4\nDi,1,0\n');
  desk.cli('create', 'M', 'NAME:10', 'ID#:4', 'FEE#:8');
  desk.cli('import', 'M', 'm.csv');
  desk.cli('field', 'M', 'ID', '--unique');
  return launch('M');
}

test('a view that is saved with marks has those records, even after a pack', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  await keys('b{ArrowDown} ');
  await keys('{F5}save{Enter}Few{Enter}');
  await sees('The view Few is saved, with 1 record');
  desk.cli('delete', 'M', '--where', 'NAME="Ann"');
  desk.cli('pack', 'M');
  desk.cli('export', 'M', 'few.csv', '--view', 'Few', '--fields', 'NAME');
  expect(desk.bytes('few.csv')).toMatch(/NAME\r\nBo\r\n$/);
});

test('an identifier has no sum until one is asked for', async ({ desk, launch }) => {
  const { keys, sees, rows } = await club(desk, launch);
  await keys('b{Tab}{Tab}');
  await sees('Sum 14');
  await keys('{Shift+Tab}{F8}');
  await sees('Total ID#');
  expect((await rows()).join()).not.toContain('Sum');
  await keys('s');
  await sees('Sum 790');
});

test('a sorted list leaves a format its records, and a filtered one asks', async ({ desk, launch }) => {
  const first = await club(desk, launch);
  await first.keys('rnew{Enter}rOWING{F10} {Enter}rcFEE>0{Enter}');
  await first.sees('Records: FEE>0 (2 records)');
  const sorted = await launch('M');
  await sorted.keys('b{Tab}{F7}{Escape}rowing{Enter}');
  await sorted.sees('Records: FEE>0 (2 records)');
  await sorted.keys('s');
  await sorted.sees(/Cy\s+Ann/);
  const filtered = await launch('M');
  await filtered.keys('b{F4}bo{Enter}{Escape}rowing{Enter}');
  await filtered.sees(/Its own: FEE>0 \(2 records\).*Those in the list: .*\(1 record\)/s);
});

test('the line under the list goes on until it has every filter', async ({ desk, launch }) => {
  const { keys, sees } = await club(desk, launch);
  desk.cli('view', 'M', 'Long', '--where', `${'FEE>=0 & '.repeat(12)}FEE<999`);
  await keys('v{Enter}');
  await sees(/Only FEE>=0.*FEE<999/s);
});
