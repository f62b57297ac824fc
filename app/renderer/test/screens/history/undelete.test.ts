import { renameSync } from 'node:fs';
import { expect, test } from '../../harness/fixture.ts';

const ANN = ['--where', 'NAME="Ann"'];

function club(desk) {
  desk.cli('create', 'T', 'NO:3', 'NAME:10');
  desk.cli('field', 'T', 'NO', '--unique');
  desk.cli('create', 'PAID', 'WHO:3', 'SUM:4');
  desk.cli('add', 'T', 'NO=1', 'NAME=Ann');
  desk.cli('add', 'PAID', 'WHO=1', 'SUM=30');
  desk.cli('link', 'T', 'NO', 'PAID', 'WHO');
}

test('a repeat is mended, and the related records come back under the new key', async ({ desk, launch }) => {
  club(desk);
  desk.cli('delete', 'T', ...ANN, '--related', 'carry');
  desk.cli('add', 'T', 'NO=1', 'NAME=Eve');
  const { keys, sees } = await launch('T');
  await keys('uuu');
  await sees('NO: another record has "1".');
  await keys('2{Enter}');
  await sees(/PAID had 1 record deleted with it[\s\S]*Bring them back too/);
  await keys('{F2}');
  await sees('The record is back.');
  expect([desk.rows('T').at(-1), desk.rows('PAID')]).toEqual([
    { NO: '2', NAME: 'Ann' },
    [{ WHO: '2', SUM: '30' }],
  ]);
});

test('a delete is not carried to a database that is away, but can leave it', async ({ desk, launch }) => {
  club(desk);
  renameSync(desk.path('PAID.HDR'), desk.path('PAID.OLD'));
  const { keys, sees } = await launch('T');
  await keys('fb');
  await sees('Ann');
  await keys('d{F10}');
  await sees('PAID may have related records, but cannot be reached.');
  await keys('{F2}');
  await sees('Nothing was changed.');
  expect(desk.rows('T')).toHaveLength(1);
});
