import { readFileSync, rmSync } from 'node:fs';
import iconv from 'iconv-lite';
import { expect, header, test } from '../../harness/fixture.ts';

const HEADINGS = 'Full name,E-mail Address,Heimatort / 町,Joined on';
const MEMBERS = `${HEADINGS}\nDvořák,a@example.test,Plzeň,2021-03-09\nMuñoz,b@example.test,東京,2020-12-01\nNguyễn,c@example.test,Huế,1999-03-15\n`;

test('a list in many languages opens, takes a longer name, and goes out under the same headings', async ({
  desk,
  launch,
}) => {
  desk.put('club.csv', MEMBERS);
  const { keys, sees } = await launch('club.csv');
  await keys('{Enter}');
  await sees('The database is in UTF-8');
  await keys('{F10}a');
  await sees(/Full name[\s\S]*E-mail Address[\s\S]*Heimatort \/ 町/);
  await keys(
    'Christopher Łukasiewicz{Enter}{Enter}大阪👍x{ArrowLeft}{Backspace}{ArrowLeft}市{Enter}2024/1/2{Enter}{Escape}ueout{F10}',
  );
  await sees('Exported 4 records');
  expect(readFileSync(desk.path('out.csv'), 'utf8').replaceAll('\r', '')).toBe(
    `\ufeff${MEMBERS}Christopher Łukasiewicz,,大市阪x,2024-01-02\n`,
  );
});

test('a letter that the database lacks stops the save, for plain letters or a conversion', async ({
  desk,
  launch,
}) => {
  desk.cli('create', 'T', 'NAME:6', '--codepage', '437');
  const { keys, sees } = await launch('T');
  await keys('aDvořák{Enter}');
  await sees(/has no "ř"[\s\S]*Store "Dvorák"/);
  await keys('{F4}Dvořák{Enter}');
  await sees('Convert the database');
  await keys('{F2}');
  await sees('Record 2 saved');
  expect(desk.rows('T')).toEqual([{ NAME: 'Dvorák' }, { NAME: 'Dvořák' }]);
});

test('an import into a DOS database offers the same', async ({ desk, launch }) => {
  desk.cli('create', 'T', 'NAME:20', '--codepage', '437');
  desk.put('in.csv', 'Name\nNguyễn\n');
  const { keys, sees } = await launch('T');
  await keys('uiin.csv{Enter}{F10}');
  await sees(/Convert this database[\s\S]*nearest plain letters/);
  await keys('u');
  await sees('Imported 1 record');
  expect(desk.rows('T')).toEqual([{ NAME: 'Nguyễn' }]);
});

test('a close guess of the encoding shows the readings', async ({ desk, launch }) => {
  desk.put('in.csv', iconv.encode('Name\nPoznań\nKent\n', 'cp1250'));
  const { keys, sees } = await launch('in.csv');
  await keys('{Enter}{F10}');
  await sees(/Which of these reads right[\s\S]*Poznań[\s\S]*Poznañ/);
  await keys('1250{Enter}');
  await sees('Imported 2 records');
  expect(desk.rows('in')).toEqual([{ Name: 'Poznań' }, { Name: 'Kent' }]);
});

test('columns are renamed, retyped, resized and left out on the import screen', async ({ desk, launch }) => {
  desk.prefer({ textSize: 64 });
  const extra = [...'abcdefghij'];
  desk.put('in.csv', `Name,Number,${extra}\nAda,7,${extra}\n`);
  const { keys, sees } = await launch('in.csv');
  await keys('{Enter}');
  await sees('Column 1 of 12; 3 more than fit here');
  await keys(`{Enter}Member{Tab}WHO{Tab}44{F10}{ArrowDown}ttext{Enter}{ArrowDown}${' '.repeat(10)}{F10}`);
  await sees('Imported 1 record');
  expect(JSON.parse(desk.cli('info', 'in', '--json')).fields).toMatchObject([
    { name: 'WHO', heading: 'Member', length: 44 },
    { name: 'Number', numeric: false },
  ]);
});

test('a lost settings file of a UTF-8 database is offered anew', async ({ desk, launch }) => {
  // A header in plain ASCII does not show the encoding.
  desk.put('T.HDR', header('NAME', '20,3,10,20'));
  desk.cli('add', 'T', 'NAME=Dvořák', '--codepage', '65001');
  for (const name of ['T.pcfile', 'T.pcfile-ids']) rmSync(desk.path(name));
  const { keys, sees } = await launch('T');
  await sees('Make a new T.pcfile for UTF-8?');
  await keys('{read}yaZoë{F10}');
  await sees('Record 2 saved');
  expect(desk.rows('T')).toEqual([{ NAME: 'Dvořák' }, { NAME: 'Zoë' }]);
});
