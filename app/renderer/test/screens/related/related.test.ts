import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { EXAMPLES, expect, test } from '../../harness/fixture.ts';

const CLUB = join(EXAMPLES, 'club');
const payers = (desk) => desk.rows('PAYMENTS').map((row) => row['Member#']);

// The steps of docs/related.md.
test('from two spreadsheets to reminder letters, by keyboard', async ({ desk, launch }) => {
  desk.copy(join(CLUB, 'spreadsheets'));
  const { keys, sees } = await launch();
  await keys('payments.csv{Enter}{Enter}');
  await keys('{F10}');
  await sees('Imported 7 records');
  await keys('q');
  await keys('members.csv{Enter}{Enter}{F10}');
  await sees('Imported 6 records');
  await keys('uj');
  await sees(/In members +.No[\s\S]*In payments +.Member[\s\S]*One of members has many of payments/i);
  await keys('{F10}');
  await sees(/7 records of payments belong/i);
  await keys('{Escape}{Escape}l{Enter}l{F10}');
  await keys('Dear .<NAME>, please send .<(DUES-SUM(PAYMENTS.AMOUNT)).2>.{Enter}So far we have:{Enter}');
  await keys('.EACH PAYMENTS{Enter}.<AMOUNT> on .<DATE>{Enter}.ELSE{Enter}nothing{Enter}.ENDEACH');
  await keys('{F10}rcSUM(PAYMENTS.AMOUNT)<DUES');
  await keys('{Enter}t{Enter}');
  await sees('Printed 3 records');
  expect(desk.bytes('LETTER.txt').replace(/\s+/g, ' ').trim()).toBe(
    [
      'Dear Ben Sample, please send 15.00. So far we have: 15.00 on 2026-01-12 10.00 on 2026-02-14',
      'Dear Dev Instance, please send 40.00. So far we have: nothing',
      'Dear Finn Model, please send 7.50. So far we have: 12.50 on 2026-03-05',
    ].join(' '),
  );
});

test('a record shows its related ones, goes to one and back, and adds one', async ({ desk, launch }) => {
  desk.copy(CLUB);
  const { keys, sees, page, field } = await launch('MEMBERS');
  await keys('fbn');
  await sees(/Ben Sample[\s\S]*PAYMENTS: 2 related records[\s\S]*2026-02-14 +10.00/);
  await keys('g{ArrowDown}');
  await keys('{Enter}');
  await sees(/2026-02-14[\s\S]*MEMBERS: 1 related record[\s\S]*Ben Sample/);
  await keys('{Escape}i');
  await expect(field('Member')).toHaveValue(/102/);
  await keys('2026-04-01{Enter}15{F10}');
  await sees(/PAYMENTS: 3 related records[\s\S]*2026-04-01/);
  await keys('{Escape}{Escape}vOwing{Enter}');
  await sees(/Dev Instance[\s\S]*Finn Model/);
  await expect(page.getByText('Ben Sample')).toHaveCount(0);
  desk.cli('add', 'PAYMENTS', 'MEMBER=104', 'AMOUNT=40');
  await expect(page.getByText('Dev Instance')).toHaveCount(0);
});

test('a new key and a deletion are carried over when asked, and undone as one', async ({ desk, launch }) => {
  desk.copy(CLUB);
  const before = payers(desk);
  const { keys, sees } = await launch('MEMBERS');
  await keys('fbnm{Control+a}202{F10}');
  await sees('PAYMENTS has 2 records for No "102", which is being changed.');
  await keys('{read}{F2}');
  await sees('Record 2 saved');
  expect(payers(desk)).toEqual(before.map((key) => key.replace('102', '202')));
  await keys('d{read}{F10}');
  await sees('Delete them too');
  await keys('{read}{F2}');
  await sees('is deleted');
  expect(payers(desk)).toEqual(before.filter((key) => key !== '102'));
  await keys('{Control+z}');
  await expect.poll(() => payers(desk)).toHaveLength(before.length);
});

test('the example folder brings the club with it', async ({ launch }) => {
  const { keys, sees } = await launch();
  await keys('{F2}');
  await sees('MASTER MENU');
  await keys('qclub');
  await sees('club');
  await keys('{Enter}');
  await sees(/MEMBERS[\s\S]*PAYMENTS[\s\S]*spreadsheets/);
});

test('a copy shows the related records, and cannot add to them', async ({ desk, launch }) => {
  desk.copy(CLUB);
  const live = await launch('MEMBERS');
  const before = payers(desk);
  await live.keys('umcTRIAL{Enter}');
  await live.sees('Open it now?');
  const { keys, sees } = await launch('TRIAL');
  await keys('fbn');
  await sees(/PAYMENTS: 2 related records/);
  await keys('i');
  await sees('PAYMENTS is not linked to this TRIAL');
  expect(payers(desk)).toEqual(before);
});

test('a database is moved into a folder', async ({ desk, launch }) => {
  desk.copy(CLUB);
  mkdirSync(desk.path('Archive'));
  const { keys, sees } = await launch('MEMBERS');
  await keys('umrArchive/{Enter}');
  await sees(/MEMBERS is now .*Archive.MEMBERS.HDR/);
});
