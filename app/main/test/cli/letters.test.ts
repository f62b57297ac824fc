import { expect, test } from 'vitest';
import { people } from '../support.ts';

test.each([
  ['add', 'T', 'Name=Dvořák'],
  ['import', 'T', 'more.csv'],
])('%s names the flags for a letter that the database lacks, and each does what it says', async (...args) => {
  const { run, put, lines } = await people('--codepage', '437');
  put('more.csv', 'Name\nDvořák\n');
  expect(await run(...args)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/--to-utf8.*--plain-letters/),
  });
  expect((await run(...args, '--plain-letters')).stderr).toContain('plain letters in place of 1 character');
  expect((await run(...args, '--to-utf8')).stderr).toContain('now in UTF-8');
  expect(await lines('--fields', 'Name')).toEqual(['Name', 'Zoë', 'Al', 'Dvorák', 'Dvořák']);
});

test('a conversion is taken back when the change is refused', async () => {
  const { run, get } = await people();
  await run('field', 'T', 'Name', '--length', '20');
  const before = ['T.HDR', 'T.DTA', 'T.pcfile'].map(get);
  expect((await run('add', 'T', `Name=${'ř'.repeat(99)}`, '--to-utf8')).status).toBe(1);
  expect(['T.HDR', 'T.DTA', 'T.pcfile'].map(get)).toEqual(before);
});

test('--headings exports the headings, and an unknown extension gets CSV with a warning', async () => {
  const { run, get, lines } = await people();
  expect([(await lines())[0], (await lines('--headings'))[0]]).toEqual(['Name,Zip,Owed#', 'Name,Zip,Owed']);
  expect([(await run('export', 'T', 'out.docx')).stderr, get('out.docx')]).toEqual([
    expect.stringContaining('so the file is CSV'),
    expect.stringContaining('Name,Zip'),
  ]);
});
