import { expect, test } from 'vitest';
import { restructure } from '../../src/definition/restructure.ts';
import * as core from '../../src/internal.ts';
import { club, clubFiles, filesOf, valuesOf } from '../linked-support.ts';
import { desk, seen } from '../support.ts';

const COUNTS = ['2', '1', '0'];
const redesigned = (db, change) => {
  const design = core.currentDesign(db.definition);
  return restructure(db, { ...design, fields: change(design.fields) }, { allowLoss: true });
};

test('a link is seen from both ends, says how well it fits, and is removed from both', async () => {
  const { db, read } = await club();
  const ends = (one) => core.linksOf(one).map((l) => [l.name, l.hasKey, l.field.name, l.otherField.name]);
  expect([ends(db), ends(read('PAID'))]).toEqual([
    [['PAID', true, 'NO#', 'WHO']],
    [['CLUB', false, 'WHO', 'NO#']],
  ]);
  expect(core.describeFit(db, core.linksOf(db)[0])).toEqual([
    '3 records of PAID belong to a record of CLUB.',
    '2 records have a WHO that is blank or not in CLUB.',
  ]);
  await core.unlinkDatabases(db, 'paid');
  expect([ends(db), ends(read('PAID'))]).toEqual([[], []]);
});

test('what cannot be linked is refused by its cause', async () => {
  const { open, path } = desk(clubFiles());
  const db = await open('CLUB');
  await expect(core.linkDatabases(db, 'NO', path('CLUB'), 'NO')).rejects.toThrow('linked to itself');
  await expect(core.linkDatabases(db, 'NO', path('PAID'), 'ZZ')).rejects.toThrow(
    'PAID: There is no field "ZZ"',
  );
  await expect(core.linkDatabases(db, 'NO', path('GONE'), 'WHO')).rejects.toThrow('Cannot open');
});

test('it survives the renaming of either field, and keeps both from being dropped', async () => {
  const { db, open } = await club();
  const renamed = (name) => (fields) => fields.with(0, { ...fields[0], name });
  await redesigned(db, renamed('ID#'));
  await redesigned(await open('PAID'), renamed('PAYER'));
  expect(valuesOf(db, 'COUNT(PAID)')).toEqual(COUNTS);
  await expect(redesigned(db, (fields) => fields.slice(1))).rejects.toThrow('ID# links to PAID.');
});

test('it survives a rename and a move of either database, under its old name and the new', async () => {
  const { db, open, path, disk, payers } = await club();
  disk.makeFolder(path('away'));
  await core.renameDatabase(await open('PAID'), path('FEES'));
  await core.renameDatabase(db, path('away/FOLK'));
  const moved = await open('away/FOLK');
  expect([valuesOf(moved, 'COUNT(PAID)'), valuesOf(moved, 'COUNT(FEES)')]).toEqual([COUNTS, COUNTS]);
  await core.deleteRecord(moved, seen(moved, 1), 'carry');
  expect(payers('FEES')).toEqual(['2', '9', '']);
});

test('it survives a rename by another program, and says so when the other is gone', async () => {
  const { db, names, disk, path } = await club();
  for (const name of names().filter((one) => one.startsWith('PAID')))
    disk.rename(path(name), path(name.replace('PAID', 'FEES')));
  expect(valuesOf(db, 'COUNT(PAID)')).toEqual(COUNTS);
  disk.remove(path('FEES.HDR'));
  expect(() => valuesOf(db, 'COUNT(PAID)')).toThrow(/is broken: .*PAID.HDR is gone/);
});

test('a copy reads the related records, but never changes them', async () => {
  const { db, open, path, payers } = await club();
  await core.copyDatabase(db, path('COPY'));
  const copy = await open('COPY');
  expect(valuesOf(copy, 'COUNT(PAID)')).toEqual(COUNTS);
  await core.deleteRecord(copy, seen(copy, 1), 'carry');
  expect(payers()).toHaveLength(5);
});

test('a copy in another folder takes the linked database along, and is linked to that', async () => {
  const { db, open, path, disk, payers } = await club();
  disk.makeFolder(path('away'));
  await core.copyDatabase(db, path('away/CLUB'));
  const copy = await open('away/CLUB');
  await core.deleteRecord(copy, seen(copy, 1), 'carry');
  expect([payers().length, payers('away/PAID').length]).toEqual([5, 3]);
});

test('the link that is offered is the one that a lookup follows, or else the one that the values show', async () => {
  const { read } = desk({
    ...filesOf(
      'CLUB',
      ['NAME:8', 'NO#:5'],
      [
        ['Ann', '1'],
        ['Bo', '2'],
      ],
    ),
    ...filesOf(
      'PAID',
      ['SUM#:4', 'WHO:3'],
      [
        ['30', '1'],
        ['5', '1'],
      ],
    ),
    ...filesOf('NOTE', ['FOR:8', 'N#:5 (@FOR,CLUB,NAME,NO#)'], []),
  });
  expect(['PAID', 'NOTE'].map((name) => core.suggestLink(read(name), read('CLUB')))).toEqual([
    { field: 'WHO', otherField: 'NO#', hasKey: false },
    { field: 'FOR', otherField: 'NAME', hasKey: false },
  ]);
});

test("a linked field offers the other database's keys", async () => {
  const paid = (await club()).read('PAID');
  expect((await core.suggestionsFor(paid, paid.fields[0])).items[1]).toEqual({ value: '2', answer: 'Bo' });
});

test('a link that takes the name of another replaces it at both ends, and says so', async () => {
  const { db, path, read } = await club();
  await core.linkDatabases(db, 'DUES', path('PAID'), 'AMOUNT');
  expect(db.takeNotices()).toContain('It replaces the link of NO# to WHO in PAID.');
  expect(core.linksOf(read('PAID')).map(({ field }) => field.name)).toEqual(['AMOUNT#']);
});
