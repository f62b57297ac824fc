import { expect, test } from 'vitest';
import { importFile, LIMITS, recordHistory, undo } from '../../../../src/internal.ts';
import { club as linkedClub } from '../../../linked-support.ts';
import { LONG, withNotes } from '../../../notes-support.ts';
import { database, filesFor, rowsOf } from '../../../support.ts';

const FIELDS = ['NO#:4', 'NAME:8', 'DUES#:5', 'LEFT:1'];
const ROWS = [
  ['007', 'Ann', '10', ''],
  ['8', 'Bo', '20', ''],
  ['9', 'Cy', '30', ''],
];

async function club(csv, fields = FIELDS, rows = ROWS, more = {}) {
  const made = await database(fields, rows, more);
  made.put('in.csv', Buffer.from(csv));
  const run = (update = {}, options = {}) =>
    importFile(made.db, made.path('in.csv'), { update: { match: ['NO'], ...update }, ...options });
  const lines = () => rowsOf(made.db).map((values) => values.map((value) => value.trim()).join('|'));
  return { ...made, run, lines };
}

const NEXT_MONTH = 'No,Name,Dues\n007,Anne,11\n8,Bo,20.0\n10,Di,40\n';

test('a dry run counts and lists the changes, and writes nothing', async () => {
  const { run, everything } = await club(NEXT_MONTH);
  const before = everything();
  const { update } = await run({}, { dryRun: true });
  expect(update).toMatchObject({ added: 1, changed: 1, unchanged: 1, absent: 1, listable: 3 });
  expect(update.changes).toMatchObject([
    {
      kind: 'changed',
      key: 'NO# "007"',
      row: 2,
      place: 1,
      fields: [
        { field: 1, from: 'Ann', to: 'Anne' },
        { field: 2, from: '10', to: '11' },
      ],
    },
    { kind: 'new', row: 4 },
    { kind: 'absent', place: 3, fields: [] },
  ]);
  expect((await run({ listFrom: 2 }, { dryRun: true })).update.changes).toMatchObject([{ kind: 'absent' }]);
  expect(everything()).toEqual(before);
});

test('an update is one undo step, and keeps identities and history', async () => {
  const { run, db, lines } = await club(NEXT_MONTH);
  await run({ absent: { field: 'LEFT', value: 'Y' } });
  const ids = [0, 1, 2].map((slot) => db.idOf(slot));
  expect(lines()).toEqual(['007|Anne|11|', '8|Bo|20|', '9|Cy|30|Y', '10|Di|40|']);
  await run({ absent: 'delete' });
  expect(lines()).toHaveLength(3);
  await undo(db);
  await undo(db);
  expect(lines()).toEqual(ROWS.map((cells) => cells.join('|')));
  expect([0, 1, 2].map((slot) => db.idOf(slot))).toEqual(ids);
  expect(JSON.stringify(await recordHistory(db, ids[0]))).toMatch(
    /update 3 records from a file.*"Ann".*"Anne"/,
  );
});

test('single changes can be left out', async () => {
  const { run, lines } = await club(NEXT_MONTH);
  const { previewSum } = (await run({ absent: 'delete' }, { dryRun: true })).update;
  await run({ absent: 'delete', previewSum, leftOut: [{ row: 2, field: 1 }, { row: 4 }, { slot: 2 }] });
  expect(lines()).toEqual(['007|Ann|11|', '8|Bo|20|', '9|Cy|30|']);
});

test('changes other than those of the preview are refused', async () => {
  const { run, put } = await club(NEXT_MONTH);
  const { previewSum } = (await run({}, { dryRun: true })).update;
  put('in.csv', NEXT_MONTH.replace('Anne', 'Anna'));
  await expect(run({ previewSum })).rejects.toThrow('changed since the preview');
});

test.each([
  ['No,Name\n8,A\n9,B\n08,C\n', { nearKeys: 'same' }, 'Rows 2 and 4 have the same key: NO# "08".'],
  ['No,Name\n1,A\n1,B\n1,C\n', {}, 'Rows 2, 3 and 4 have the same key'],
  ['No,Name\n,A\n', {}, 'Row 2, NO#: the key is blank.'],
  ['Name,Dues\nA,1\n', {}, 'No column goes to the key NO#.'],
])('%j is refused', async (csv, options, message) => {
  const { run, lines } = await club(csv);
  await expect(run({}, options)).rejects.toThrow(message);
  expect(lines()).toHaveLength(3);
});

test('a key that two records have is refused with them', async () => {
  const { run } = await club('No,Name\n9,X\n', FIELDS, [...ROWS, ['007', 'Al', '', '']]);
  await expect(run()).rejects.toThrow('Records 1 and 4 here have the same key: NO# "007".');
});

test('a key is never cut to match', async () => {
  const { run } = await club('Name,Dues\nAnnabelle,1\n', FIELDS, [['1', 'Annabell', '', '']]);
  await expect(run({ match: ['NAME'] }, { truncate: true })).rejects.toThrow('a key is never cut');
});

test('a row that is set aside does not make its record absent', async () => {
  const { run, lines, put, path } = await club('No,Name\n007,Far too long a name\n8,Bob\n');
  await run({ absent: 'delete' }, { rejects: path('out.csv') });
  expect(lines()).toEqual(['007|Ann|10|', '8|Bob|20|']);
  put('in.csv', 'No,Name\n7,Ann,Lee\n8,Bob\n');
  await expect(run({ absent: 'delete' }, { rejects: path('out.csv') })).rejects.toThrow('1 row unread');
});

test('calculations follow, and a code gets its zeros back', async () => {
  const fields = ['NO#:4', 'ZIP#:5', 'DUES#:5', 'TWICE#:5 (DUES*2)'];
  const { run, lines } = await club('No,Zip,Dues\n1,00501,4\n2,,5\n', fields, [['1', '501', '3', '6']]);
  const [change] = (await run({}, { dryRun: true })).update.changes;
  expect(change.fields.at(-1)).toEqual({ field: 3, from: '6', to: '8', follows: true });
  await run();
  expect(lines()).toEqual(['1|00501|4|8', '2||5|10']);
});

test('adding rows that are here already is asked about, but not after an undo', async () => {
  const { db, path, put } = await club('No,Name\n1,Al\n2,Jo\n');
  const add = () => importFile(db, path('in.csv'));
  expect((await add()).alreadyHere).toBeUndefined();
  await undo(db);
  expect((await add()).alreadyHere).toBeUndefined();
  await expect(add()).rejects.toThrow('every row is here already');
  expect(db.count).toBe(5);
  await importFile(db, path('in.csv'), { addAnyway: true });
  expect(db.count).toBe(7);
  put('in.csv', 'Name,No\nAl,1\nJo,3\n');
  expect((await add()).notices[0]).toBe("Here already: 1 of the file's 2 rows.");
});

test('notes are compared whole, and can grow, shrink, stay and be cleared', async () => {
  const { db, put, path } = await withNotes(['A', 'B', 'C', 'D'].map((name) => [name, '', LONG]));
  const [longer, start] = [`${LONG} Two.`, LONG.slice(0, 12).trim()];
  put('in.csv', `Name,City,Memo\nA,,"${longer}"\nB,,${start}\nC,Ely,"${LONG}"\nD,Rye,\n`);
  const run = (blankClears) => importFile(db, path('in.csv'), { update: { match: ['NAME'], blankClears } });
  await run(false);
  expect(rowsOf(db).map((values) => values[2])).toEqual([longer, start, LONG, LONG]);
  expect((await run(true)).update).toMatchObject({ changed: 1, unchanged: 3 });
  expect(rowsOf(db)[3]).toEqual(['D', 'Rye', '']);
});

test('a full database can be updated, but takes no new record', async () => {
  const rows = Array.from({ length: LIMITS.records }, (_, i) => [String(i), 'a']);
  const { run, put, db } = await club('No,Name\n65000,b\n', ['NO:5', 'NAME:1'], rows);
  await run();
  expect(db.values(65_000)).toEqual(['65000', 'b']);
  put('in.csv', 'No,Name\nx,b\n');
  await expect(run()).rejects.toThrow('Row 2: a database holds at most');
}, 30_000);

test('deleting absent records asks about their related ones, and can take them along', async () => {
  const { db, put, path, payers } = await linkedClub();
  put('in.csv', 'No,Name\n2,Bo\n3,Cy\n');
  const run = (related) =>
    importFile(db, path('in.csv'), { update: { match: ['NO'], absent: 'delete' }, related });
  await expect(run(undefined)).rejects.toMatchObject({ code: 'has-related' });
  await run('carry');
  expect([db.count, payers()]).toEqual([2, ['2', '9', '']]);
});

test('many scattered changes leave the files as a fresh start would, and each record its id', async () => {
  const rows = Array.from({ length: 600 }, (_, i) => [`k${i}`, 'old']);
  const fields = ['NO:5', 'NAME:3'];
  const next = rows.map(([key], i) => [key, i % 3 ? 'old' : 'new']);
  const csv = (some) => `No,Name\n${some.join('\n')}`;
  const { run, put, db, get, snapshot } = await club(csv([['k1', 'one']]), fields, rows);
  await run();
  const [ids, before] = [rows.map((_, slot) => db.idOf(slot)), snapshot()];
  put('in.csv', csv([...next.toReversed(), ['z', 'new']]));
  await run();
  const expected = filesFor(fields, [...next, ['z', 'new']]);
  expect([get('T.DTA'), get('T.INX')]).toEqual([expected['T.DTA'], expected['T.INX']]);
  expect(db.identities.stored.bytes).toEqual(db.identities.current.bytes);
  expect(rows.map((_, slot) => db.idOf(slot))).toEqual(ids);
  await undo(db);
  expect({ ...snapshot(), 'in.csv': '' }).toEqual({ ...before, 'in.csv': '' });
});
