import { expect, test } from 'vitest';
import { people } from '../support.ts';

test.each([
  ['add', 'T', 'Name=Dvořák'],
  ['import', 'T', 'more.csv'],
])('%s names the flags for a letter that the database lacks, and each does what it says', (...args) => {
  const { run, put, lines } = people();
  put('more.csv', 'Name\nDvořák\n');
  expect(run(...args)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/--to-utf8.*--plain-letters/),
  });
  expect(run(...args, '--plain-letters').stderr).toContain('plain letters in place of 1 character');
  expect(run(...args, '--to-utf8').stderr).toContain('now in UTF-8');
  expect(lines('--fields', 'Name')).toEqual(['Name', 'Zoë', 'Al', 'Dvorák', 'Dvořák']);
});

test('a conversion is taken back when the change is refused', () => {
  const { run, get } = people();
  const before = ['T.HDR', 'T.DTA', 'T.pcfile'].map(get);
  expect(run('add', 'T', `Name=${'ř'.repeat(99)}`, '--to-utf8').status).toBe(1);
  expect(['T.HDR', 'T.DTA', 'T.pcfile'].map(get)).toEqual(before);
});

test('--headings exports the headings, and an unknown extension gets CSV with a warning', () => {
  const { run, get, lines } = people();
  expect([lines()[0], lines('--headings')[0]]).toEqual(['Name,Zip,Owed#', 'Name,Zip,Owed']);
  expect([run('export', 'T', 'out.docx').stderr, get('out.docx')]).toEqual([
    expect.stringContaining('so the file is CSV'),
    expect.stringContaining('Name,Zip'),
  ]);
});
