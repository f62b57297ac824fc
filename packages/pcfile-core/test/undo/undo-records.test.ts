import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { asAnotherUser, database, filesFor, rowsOf, seen } from '../support.ts';

const FIELDS = ['NAME:40'];
const ROWS = [...'ABCDEFGHIJKLMNOP'].map((name) => [name]);
const ANYWAY = [undefined, { anyway: true }];

async function shared() {
  const folder = await database(FIELDS, ROWS);
  return {
    ...folder,
    theirs: await folder.open('T', asAnotherUser()),
    now: () => rowsOf(folder.read()).flat().sort().join(''),
  };
}

test("each of my steps is taken back and redone around someone else's", async () => {
  const { db, theirs, now } = await shared();
  await core.addRecord(db, ['x']);
  await core.addRecord(theirs, ['1']);
  await core.modifyRecord(db, seen(db, 1), ['y']);
  await core.deleteRecord(db, seen(db, 2));
  await core.addRecord(theirs, ['2']);
  await expect(core.undo(db)).rejects.toThrow('changed by another program or user');
  for (let i = 0; i < 3; i++) await core.undo(db, ...ANYWAY);
  expect(now()).toBe('12ABCDEFGHIJKLMNOP');
  for (let i = 0; i < 3; i++) await core.redo(db, ...ANYWAY);
  expect([now(), (await core.checkDatabase(db)).findings]).toEqual(['12CDEFGHIJKLMNOPxy', []]);
});

test('a record that someone else has changed since is left, and so is a change of more than records', async () => {
  const { db, theirs, now } = await shared();
  await core.addRecord(db, ['x']);
  await core.applyGlobal(
    theirs,
    { kind: 'expression', text: 'NAME="x"' },
    { kind: 'modify', values: [['NAME', 'z']] },
  );
  await expect(core.undo(db, ...ANYWAY)).rejects.toThrow('someone else has changed or moved that record');
  await core.sortDatabase(db, ['NAME:desc']);
  await core.addRecord(theirs, ['1']);
  await expect(core.undo(db, ...ANYWAY)).rejects.toThrow("someone else's later work");
  expect(now()).toBe('1ABCDEFGHIJKLMNOPz');
});

test('a deleted record is not brought back into another database at that path', async () => {
  const { db, put } = await shared();
  await core.deleteRecord(db, seen(db, 2));
  for (const [name, bytes] of Object.entries(
    filesFor(
      FIELDS,
      ROWS.map(([name]) => [name.repeat(30)]),
    ),
  ))
    put(name, bytes);
  await expect(core.undo(db, ...ANYWAY)).rejects.toMatchObject({ code: 'record-changed' });
});
