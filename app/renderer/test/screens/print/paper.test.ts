import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { floppyImage } from '../../../../../packages/pcfile-core/test/containers/floppy.ts';
import { EXAMPLES, expect, test } from '../../harness/fixture.ts';

const hasPoppler = spawnSync('pdftotext', ['-v']).status === 0;
const pdfText = (path) => execFileSync('pdftotext', ['-layout', path, '-']).toString();

function floppy(desk) {
  const names = ['SEEDS.HDR', 'SEEDS.DTA', 'SEEDS.INX'];
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(EXAMPLES, name))]));
  desk.put(
    'disk.img',
    floppyImage({ ...files, 'READ.ME': Buffer.from('About the \x82tudes\r\n\x1a', 'latin1') }).bytes,
  );
}

test('Ctrl+P and Export take the records, order and columns of the list, also in a floppy image', async ({
  desk,
  launch,
}) => {
  floppy(desk);
  const before = desk.bytes('disk.img');
  const { keys, sees } = await launch('disk.img/SUB/SEEDS');
  await keys(
    'b{F7}{F7}{Tab}{F4}tomato{Enter}{Control+u} {ArrowDown}{ArrowDown}{ArrowDown}{ArrowDown} {Enter}',
  );
  await sees(/By VARIETY:desc[\s\S]*║VARIETY +│PACKETS#/);
  await keys('{Control+p}t{Enter}');
  await sees('Printed 3 records');
  expect(desk.bytes('SEEDS.txt')).toMatch(
    /Old Signalman +15\r\nGarnet Drop +64\r\nCopper Kettle +38\r\n +-+\r\n +117\r\n/,
  );
  await keys('{F9}{F10}');
  await sees('Exported 3 records');
  expect(desk.bytes('SEEDS.csv')).toMatch(
    /VARIETY,PACKETS#\r\nOld Signalman,15\r\nGarnet Drop,64\r\nCopper Kettle,38\r\n$/,
  );
  expect(desk.bytes('disk.img') === before).toBe(true);
});

test('Row and Page reports work in a floppy image', async ({ desk, launch }) => {
  floppy(desk);
  const { keys, sees } = await launch('disk.img/SUB/SEEDS');
  await keys('r{Enter}r {Enter}s');
  await sees('Total, records: 14');
  await keys('{Escape}q{Enter}ps');
  await sees(/Variety +Amber Lantern/);
});

test.skipIf(!hasPoppler)(
  'a PDF of the list holds its long notes whole',
  async ({ desk, seeds: { keys, sees } }) => {
    await keys('b{Control+p}{Enter}{Enter}');
    await sees('Printed 14 records');
    expect(pdfText(desk.path('SEEDS.pdf'))).toMatch(/Amber Lantern.*Climbs to[\s\S]*season\./);
  },
);

test("a Row report's columns can be picked again, and its records are remembered", async ({
  launch,
  seeds: { keys, sees },
}) => {
  await keys('rnew{Enter}rFEW{F10} {Enter}rcCROP="Kale"{Enter}c{ArrowDown} {Enter}s');
  await sees(/Frost Lace +Kale\nTotal, records: 1/);
  const again = await launch('SEEDS');
  await again.keys('rfew{Enter}');
  await again.sees('Records: CROP="Kale"');
});

test.skipIf(!hasPoppler)(
  'from the menu to a PDF of address labels in under ten keys, with a real record in sight',
  async ({ desk, seeds: { keys, sees } }) => {
    for (const name of ['GROWERS.LAB', 'THANKS.LTR']) rmSync(desk.path(name));
    await keys('l{Enter}a{F10}');
    await sees(/Larkfield Allotments[\s\S]*12 Example Lane[\s\S]*Millbrook 00501/);
    await keys('{F10}d{Enter}');
    await sees('Printed 14 records');
    expect(pdfText(desk.path('LABELS.pdf'))).toMatch(
      /^ *Larkfield Allotments .*\n *12 Example Lane .*\n *Millbrook 00501 /,
    );
  },
);

test('a text file in the picker can be read, also in a floppy image', async ({ desk, launch }) => {
  floppy(desk);
  const { keys, sees } = await launch('disk.img/SUB');
  await keys('read{Enter}');
  await sees('About the études');
});

test('a printed list keeps a ~ as the list shows it', async ({ desk, launch }) => {
  desk.cli('create', 'T', 'SIZE:12');
  desk.put('t.csv', 'SIZE\n10~20 cm\n');
  desk.cli('import', 'T', 't.csv');
  const { keys, sees } = await launch('T');
  await keys('b{Control+p}t{Enter}');
  await sees('Printed 1 record');
  expect(desk.bytes('T.txt')).toContain('10~20 cm');
});

test("Esc keeps the list's records for labels, and the first label holds for one printing", async ({
  desk,
  seeds: { keys, sees },
}) => {
  await keys('b{Tab}{F4}tomato{Enter}{Control+p}ar');
  await sees('Which records?');
  await keys('{Escape}o{Tab}{Tab}7{F10}t{Enter}');
  await sees('Printed 3 records');
  expect(desk.bytes('GROWERS.txt')).toMatch(/^(\r\n){12}\w/);
  rmSync(desk.path('GROWERS.txt'));
  await keys('t{Enter}');
  await expect.poll(() => existsSync(desk.path('GROWERS.txt')) && desk.bytes('GROWERS.txt')).toMatch(/^\w/);
});
