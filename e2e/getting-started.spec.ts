// The two jobs of docs/getting-started.md. With PCFILE_PICTURES set, they also make its pictures.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { floppyImage } from '../packages/pcfile-core/test/containers/floppy.ts';
import { ROOT } from '../scripts/project.js';
import { EXAMPLES, expect, test } from './fixture.ts';

async function picture(page, name) {
  if (process.env.PCFILE_PICTURES) await page.screenshot({ path: join(ROOT, 'docs', `${name}.png`) });
}

test('from a floppy image to a spreadsheet and a PDF, by mouse @electron', async ({ desk, launch }) => {
  desk.prefer({ textSize: 24 });
  const names = ['SEEDS.HDR', 'SEEDS.DTA', 'SEEDS.INX'];
  desk.put(
    'disk.img',
    floppyImage(Object.fromEntries(names.map((name) => [name, readFileSync(join(EXAMPLES, name))]))).bytes,
  );
  const { page, sees, field } = await launch();
  const click = (role, name) => page.getByRole(role, { name }).click();
  for (const name of ['disk.img', 'SUB', 'SEEDS'])
    await page.getByRole('option', { name }).first().dblclick();
  await click('menuitem', 'Browse the list');
  await page.getByRole('button', { name: /VARIETY/ }).click({ position: { x: 280, y: 8 } });
  await sees('By CROP');
  await click('button', 'Narrow');
  await click('option', /^3 +Tomato/);
  await sees('Only CROP is Tomato');
  await picture(page, 'list');
  await click('button', 'Export');
  await field('Format').click();
  await page.getByRole('option', { name: 'Excel workbook' }).dblclick();
  await click('button', 'Accept');
  await sees('Exported 3 records');
  await click('button', 'Print');
  await click('menuitem', 'PDF file');
  await click('button', 'Accept');
  await sees('Printed 3 records');
  desk.cli('import', 'BACK', 'SEEDS.xlsx', '--create');
  expect([desk.rows('BACK').map((row) => row.CROP), desk.bytes('SEEDS.pdf').slice(0, 5)]).toEqual([
    ['Tomato', 'Tomato', 'Tomato'],
    '%PDF-',
  ]);
});

test('from a list of members to typed records and labels, by keyboard @electron', async ({
  desk,
  launch,
}) => {
  const heading = 'First name,Surname,Street,Town,Postcode,Joined,Fee';
  desk.put(
    'members.csv',
    `${heading}\nZoë,Sample,1 Model Way,Northam,00601,2020-03-15,12.50\nAl,Specimen,3 Example Lane,Eastwick,00544,2021-11-02,8.00\n`,
  );
  const { page, keys, sees, mac } = await launch();
  await keys(
    'members{Enter}{Enter}{F10}aRené{Enter}Pattern{Enter}12 Example Lane{Enter}Milbrook{Enter}00501{Enter}2024-1-9{Enter}12,50',
  );
  await sees('12,50');
  await picture(page, 'form');
  await keys(`{F10}{Escape}{${mac ? 'Meta' : 'Control'}+f}rene{Tab}{Tab}{Tab}{F2}Millbrook{Enter}`);
  await sees('│Millbrook│');
  await keys('{Escape}l{Enter}a{F10}');
  await sees('René Pattern');
  await picture(page, 'label');
  await keys('{F10}d{Enter}');
  await sees('Printed 3 records');
  expect(desk.cli('export', 'members').split('\r\n')[3]).toBe(
    'René,Pattern,12 Example Lane,Millbrook,00501,2024-01-09,12.50',
  );
  expect(desk.cli('report', 'members', 'LABELS', '--utf8')).toMatch(
    /René Pattern\r\n.*12 Example Lane\r\n.*Millbrook 00501/,
  );
});
