import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { database, desk, filesFor, page437, rowsOf, SEEDED } from '../support.ts';

const FIELDS = ['NAME:5', 'N#:3'];
const ROWS = [
  ['Ann', '  1'],
  ['Bob', '  2'],
  ['Cy', '  3'],
];

test.each([
  [['/x', ''], /NAME: the first field cannot start with \//],
  [['\\x', ''], /marks the end/],
  [['toolong', ''], /NAME: "toolong" has 7 characters; the field holds 5/],
  [['Łódź', ''], /has no "Ł" \(U\+0141\); code page 852 has it/],
])('refuses %j', async (values, message) => {
  const { db, snapshot } = await database(FIELDS, ROWS);
  const before = snapshot();
  await expect(core.addRecord(db, values)).rejects.toThrow(message);
  expect(snapshot()).toEqual(before);
});

test('property: records and their index survive, for every byte value', async () => {
  const value = (most) =>
    fc.uint8Array({ maxLength: most }).map((bytes) => core.trimPadding(page437.decode(bytes)));
  const row = fc.tuple(
    value(4).filter((text) => !/^[/\\]/.test(text)),
    value(1),
    value(40),
  );
  const fields = ['A:4', 'B:1', 'C:40'];
  const property = fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 12 }), async (rows) => {
    const { db, read, snapshot } = await database(fields);
    for (const values of rows) await core.addRecord(db, values);
    expect(rowsOf(read())).toEqual(rows);
    expect(snapshot()).toEqual({
      ...desk(filesFor(fields, rows)).snapshot(),
      'T.pcfile-ids': expect.any(String),
    });
  });
  await fc.assert(property, SEEDED);
});
