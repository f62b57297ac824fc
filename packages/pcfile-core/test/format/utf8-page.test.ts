import { expect, test } from 'vitest';
import { deletedRecord } from '../../src/history/deleted-values.ts';
import * as core from '../../src/internal.ts';
import { created } from '../operations/support.ts';
import { database, printed, rowsOf, seen } from '../support.ts';

const NAMES = ['Zoë', 'Nguyễn', 'Émile', '山田太郎', 'dvořák', 'Ёлка', 'Eve', 'Yılmaz', 'жук'];

async function club() {
  const folder = await created(`Name,N\n${NAMES.map((name, i) => `${name},${i}\n`).join('')}`);
  return { ...folder, db: await folder.open() };
}

const names = (db, slots = db.slots) => [...slots].map((slot) => db.values(slot)[0]);

test.each([
  ['Name="NGUYỄN "', ['Nguyễn']],
  ['Name="ёл"', ['Ёлка']],
  ['Name=~ŘÁ~', ['dvořák']],
  ['Name=~田_郎~', ['山田太郎']],
  ['Name="YILMAZ"', ['Yılmaz']],
  ['[Name,2,2]="田太"', ['山田太郎']],
])('Classic %s finds %j', async (text, found) => {
  const { db } = await club();
  expect(names(db, await core.selectSlots(db, { kind: 'expression', text, classic: true }))).toEqual(found);
});

test('accents sort beside their base letter, both ways', async () => {
  const { db } = await club();
  const order = ['dvořák', 'Émile', 'Eve', 'Nguyễn', 'Yılmaz', 'Zoë', 'Ёлка', 'жук', '山田太郎'];
  await core.sortDatabase(db, ['Name']);
  expect(names(db)).toEqual(order);
  await core.sortDatabase(db, ['(Name):desc']);
  expect(names(db)).toEqual(order.toReversed());
});

test('a length counts bytes, a character is never split', async () => {
  const { db, put, path } = await database(['A:7'], [], { 'T.pcfile': '{"version":2,"codePage":65001}' });
  await expect(core.addRecord(db, ['山田太'])).rejects.toThrow('has 9 bytes; the field holds 7');
  put('in.csv', Buffer.from('A\n山田太\nab👨‍👩‍👧\n'));
  await core.importFile(db, path('in.csv'), { truncate: true });
  expect([names(db), (await core.checkDatabase(db)).findings]).toEqual([['山田', 'ab'], []]);
});

test('reports line up, and a deleted first character comes back whole', async () => {
  const { db } = await club();
  const format = { name: 'R', kind: 'report', text: '<Name>\n=12\n"|"\n[Name]\n"|"\n[Name]:@@@:\n"|"\n/1\n' };
  const lines = String(await printed(db, { format }))
    .trimEnd()
    .split('\r\n');
  expect(new Set(lines.map((line) => line.split('|').map(core.cellCount).join())).size).toBe(1);
  await core.deleteRecord(db, seen(db, 4));
  expect(deletedRecord(db, 3)).toMatchObject({ first: '山', values: ['山田太郎', expect.anything()] });
  await expect(core.undeleteById(db, db.idOf(3), 'x')).rejects.toThrow(
    'the one character that it began with',
  );
  await core.undeleteById(db, db.idOf(3), '山');
  expect(names(db)).toEqual(NAMES);
});

test('it is kept in NAME.pcfile, noticed when that file is lost, and checked for broken bytes', async () => {
  const { get, put, disk, path, read } = await club();
  expect(JSON.parse(get('T.pcfile'))).toMatchObject({ version: 4, codePage: 65001 });
  disk.remove(path('T.pcfile'));
  expect([names(read()), read().takeNotices()]).toEqual([
    NAMES,
    [expect.stringContaining('valid UTF-8'), expect.stringContaining('may be lost')],
  ]);
  put('T.DTA', get('T.DTA').fill(0xff, 3, 4));
  const broken = read('T', { codePage: 65001 });
  expect(
    (await core.checkDatabase(broken)).findings.filter(({ problem }) => !problem.includes('T.pcfile')),
  ).toMatchObject([{ problem: expect.stringContaining('not UTF-8 in record 1') }]);
  expect((await core.exportTo(broken, () => {})).notices).toEqual([expect.stringContaining('not UTF-8')]);
});

test('converting widens fields as needed, keeps masks and old reports, and is one undo step', async () => {
  const { db, snapshot } = await database(
    ['NAME:6 :azAZüÜ:', 'N#:3'],
    [
      ['Müllér', ' 12'],
      ['Al', '7'],
    ],
    { 'R.REP': '"╔═é"\r\n/1\r\n' },
  );
  const before = snapshot();
  await core.convertToUtf8(db);
  expect([db.shape, db.page.number, rowsOf(db)]).toEqual([
    'NAME:8|N#:3',
    65001,
    [
      ['Müllér', ' 12'],
      ['Al', '7'],
    ],
  ]);
  await core.addTyped(db, [['NAME', 'é']]);
  await core.undo(db);
  expect(core.readFormat(db, 'R', true).text).toBe('"╔═é"\n/1\n');
  await core.undo(db);
  expect(snapshot()).toEqual(before);
});

test('the nearest plain letters keep what marks they can', () => {
  expect(core.loadCodePage(437).nearest('Dvořák Nguyễn Łœ 山')).toEqual({
    text: 'Dvorák Nguyên Loe 山',
    replaced: 4,
  });
});
