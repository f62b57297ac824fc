import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { database } from '../support.ts';

const FIELDS = ['NAME:10', 'NAMESAKE:3', 'PAID:1', 'QTY#:4', '1st line:4'];
const ROWS = [
  ['Smith', 'a', 'Y', '  10', 'x'],
  ['SMITHERS', 'b', '', '   9'],
  ['Émile', '', 'N', ' 100'],
  ['Smyth', '', '', ''],
];
const found = async (selection, files) => [
  ...(await core.selectSlots((await database(FIELDS, ROWS, files)).db, selection)),
];

test.each([
  ['NAME="SMI"', [0, 1]],
  ['name="SMITH "', [0]],
  ['PAID=" "', [1, 3]],
  ['NAME="SM_TH "', [0, 3]],
  ['NAME=~ith~', [0, 1]],
  ['NAME!=~ith~', [2, 3]],
  ['NAME=?Smith?', [0, 3]],
  ['NAME="émile"', [2]],
  ['Q>9', [0, 2]],
  ['QTY#="10"', [0]],
  ['NAME>"SMI"', [2, 3]],
  ['NAME<="SMI"', [0, 1]],
  ['#=2', [1]],
  ['[1st line]="x"', [0]],
  ['NAMES="a"|PAID="N"&QTY>99', [0, 2]],
])('Classic %s', async (text, slots) => {
  expect(await found({ kind: 'expression', text, classic: true })).toEqual(slots);
});

test.each([
  [['smi'], [0, 1]],
  [['~MIT'], [0, 1]],
  [['?SMITH'], [0, 3]],
  [['_m_l'], [2]],
  [['', '', '', '10'], [0]],
  [['s', '', 'y'], [0]],
])('simple search %j', async (values, slots) => {
  expect(await found({ kind: 'simple', values })).toEqual(slots);
  expect(await found({ kind: 'simple', values, classic: true })).toEqual(slots);
});

test("a word in a numeric field is refused, and finds nothing in PC-File's own search", async () => {
  const values = ['', '', '', 'abc'];
  await expect(found({ kind: 'simple', values })).rejects.toThrow('is no number');
  expect(await found({ kind: 'simple', values, classic: true })).toEqual([]);
});

test('a numeric field that holds codes is compared with a quoted code as text', async () => {
  const { db } = await database(['PHONE#:9'], [[' 555-1234'], ['555-9999'], ['555.5']]);
  const slots = async (text) => [
    ...(await core.selectSlots(db, { kind: 'expression', text, classic: true })),
  ];
  expect([await slots('PHONE="555-1234"'), await slots('PHONE=555'), await slots('PHONE="555.50"')]).toEqual([
    [0],
    [0, 1],
    [2],
  ]);
});

test('anywhere looks for each word in every field, but not across two', async () => {
  expect(await found({ kind: 'anywhere', text: '10' })).toEqual([0, 2]);
  expect(await found({ kind: 'anywhere', text: 'S  b' })).toEqual([1]);
  const { db } = await database(['A:2', 'B:2'], [['ab', 'cd']]);
  expect(await core.selectSlots(db, { kind: 'anywhere', text: 'bc' })).toHaveLength(0);
});

test('/CASEFIND makes case count', async () => {
  expect(
    await found(
      { kind: 'expression', text: 'NAME="SMI"', classic: true },
      { 'PCFILE.PRO': '/FG,7,/CASEFIND' },
    ),
  ).toEqual([1]);
});

test.each([
  ['NA="x"', /could be NAME, NAMESAKE/],
  ['NMAE="x"', /Did you mean NAME\?/],
  ['NAME', /only text/],
])('%s is refused', async (text, message) => {
  await expect(found({ kind: 'expression', text })).rejects.toThrow(message);
});
