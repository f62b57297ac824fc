import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { database, desk, filesFor, rowsOf } from '../support.ts';

const FIELDS = ['NAME:5', 'N#:3'];
const ROWS = [
  ['Ann', '  1'],
  ['Bob', '  2'],
  ['Cy', '  3'],
];
const RECORDS = 'Ann    1\rBob    2\rCy     3\r';

test.each([
  ['all backslashes', '\\'.repeat(9)],
  ['no CR', '\\        '],
  ['a copy of the last record', '\\y     3\r'],
  ['shorter than a record', '\\\\\r'],
  ['padded with NUL', `\\       \r${'\0'.repeat(90)}`],
  ['padded with Ctrl+Z', `\\       \r${'\x1a'.repeat(90)}`],
  ['two end records', '\\       \r\\       \r'],
])('%s', async (_, end) => {
  const { db, text } = await database(FIELDS, ROWS, { 'T.DTA': RECORDS + end });
  expect([rowsOf(db), db.takeNotices()]).toEqual([ROWS, []]);
  await core.addRecord(db, ['Di', '4']);
  expect(text('T.DTA')).toBe(`${RECORDS}Di     4\r\\       \r`);
});

test.each(['', '\x1a', '\0'.repeat(40)])('a missing end record is reported (%#)', async (end) => {
  const { db } = await database(FIELDS, ROWS, { 'T.DTA': RECORDS + end });
  expect([rowsOf(db), db.takeNotices()]).toEqual([ROWS, [expect.stringContaining('no end record')]]);
});

test('a header alone, or with an empty DTA, is an empty database; new files take its case', async () => {
  expect(desk({ 'T.HDR': 'A\r\n5\r\n', 'T.DTA': '' }).read().count).toBe(0);
  const folder = desk({ 'Old.hdr': 'A\r\n5\r\n' });
  await core.addRecord(await folder.open('OLD.DTA'), ['x']);
  expect(folder.names()).toEqual(['Old.dta', 'Old.hdr', 'Old.inx', 'Old.pcfile-ids', 'Old.pcfile-log']);
});

test.each(['NAME\r\n6\r\nN#\r\n3\r\n', 'NAME\r\n17\r\n', 'NAME\r\n2\r\n', 'NAME\r\n200\r\n'])(
  'data that does not fit header %# is refused',
  (header) => {
    const folder = desk({ ...filesFor(FIELDS, [...ROWS, ...ROWS]), 'T.HDR': header });
    expect(() => folder.read()).toThrow(/T.DTA does not fit T.HDR: record 1 /);
  },
);

test('missing files are named', () => {
  expect(() => desk({ ...filesFor(FIELDS, ROWS), 'T.DTA': undefined }).read()).toThrow(/T.DTA is missing/);
  expect(() => desk({ 'T.HDB': 'x' }).read('T.HDB')).toThrow('pcfile import NEW T.HDB --create');
  expect(() => desk().read('none/T')).toThrow(/none: there is no such folder/);
});
