import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { followLinks } from '../../../src/records/edit/follow-links.ts';
import { oneRecord, planRecords } from '../../../src/records/edit/patch-planner.ts';
import { club, clubFiles, filesOf, MEMBERS } from '../../linked-support.ts';
import { asAnotherUser, rowsOf, seen } from '../../support.ts';

const AT_FIRST = ['001', '2', '1.0', '9', ''];
const rekey = (db, key, related) => core.modifyRecord(db, seen(db, 1), [key, 'Ann', '30'], related);

test('deleting a record or changing its key says what is related, and changes nothing', async () => {
  const { db, everything } = await club();
  const before = everything();
  await expect(core.deleteRecord(db, seen(db, 1))).rejects.toMatchObject({
    code: 'has-related',
    message: 'PAID has 2 records for NO# "1", which is being deleted.',
  });
  await expect(rekey(db, '7')).rejects.toThrow('PAID has 2 records for NO# "1", which is being changed.');
  await expect(core.applyGlobal(db, core.ALL_RECORDS, { kind: 'delete' })).rejects.toThrow(
    'PAID has 3 records',
  );
  expect(everything()).toEqual(before);
});

test('nothing is asked without related records, for another spelling, or while a twin has the key', async () => {
  const { db, payers } = await club(clubFiles([...MEMBERS, ['2', 'Twin']]));
  await core.deleteRecord(db, seen(db, 3));
  await rekey(db, '01');
  await core.deleteRecord(db, seen(db, 2));
  expect([db.count, payers()]).toEqual([2, AT_FIRST]);
});

test.each(['CLUB', 'PAID'])('a carried change is one step, which %s undoes and redoes', async (name) => {
  const { db, open, snapshot, payers } = await club();
  const before = snapshot();
  await rekey(db, '7', 'carry');
  expect(payers()).toEqual(['7', '2', '7', '9', '']);
  const after = snapshot();
  await core.undo(await open(name));
  expect(snapshot()).toEqual(before);
  await core.redo(await open(name));
  expect(snapshot()).toEqual(after);
});

test('an undo waits for the later steps of the other database, and keeps the work of others', async () => {
  const { db, open, payers } = await club();
  await core.deleteRecord(db, seen(db, 1), 'carry');
  const paid = await open('PAID');
  await core.modifyRecord(paid, seen(paid, 1), ['3', '1', '']);
  await expect(core.undo(db)).rejects.toThrow('Open that, and undo "modify a record" first.');
  await core.undo(paid);
  const theirs = await open('PAID', asAnotherUser());
  await core.modifyRecord(theirs, seen(theirs, 1), ['3', '1', '']);
  await expect(core.undo(db)).rejects.toMatchObject({ code: 'changed-outside' });
  await core.undo(db, undefined, { anyway: true });
  expect([db.count, payers()]).toEqual([3, ['001', '3', '1.0', '9', '']]);
});

test('a key that cannot be carried stops the whole change', async () => {
  const { db, everything } = await club();
  const before = everything();
  await expect(rekey(db, '12345', 'carry')).rejects.toThrow(/^Nothing was changed. In PAID, WHO/);
  await expect(rekey(db, '', 'carry')).rejects.toThrow('would be blank');
  expect(everything()).toEqual(before);
});

test('records that are left are orphans in the error list', async () => {
  const { db, read } = await club();
  await core.deleteRecord(db, seen(db, 2), 'leave');
  const errors = [];
  await core.visitErrors(read('PAID'), (error) => errors.push(core.describeError(error)));
  expect(errors).toEqual([
    'Record 2, WHO holds "2", but CLUB has no such NO#. [link]',
    'Record 4, WHO holds "9", but CLUB has no such NO#. [link]',
  ]);
});

test('an unidentified gets the related records of one that is merged into it', async () => {
  const { db, payers } = await club();
  await db.transact(async () => {
    const records = oneRecord(0, db.readSlot(0).fill(0x2f, 0, 1));
    const linked = await followLinks(db, records, { related: 'carry', heirs: new Map([[0, 2]]) });
    return { label: 'merge', linked, ...(await planRecords(db, records)) };
  });
  expect(payers()).toEqual(['3', '2', '3', '9', '']);
});

test('a delete runs on through a second link, and one undo brings all three back', async () => {
  const folder = await club({ ...clubFiles(), ...filesOf('FEES', ['SUM#:8'], [['30'], ['5']]) });
  await core.linkDatabases(await folder.open('PAID'), 'AMOUNT', folder.path('FEES'), 'SUM');
  const before = folder.snapshot();
  await core.deleteRecord(folder.db, seen(folder.db, 2), 'carry');
  expect(rowsOf(folder.read('FEES'))).toEqual([['5']]);
  await core.undo(folder.db);
  expect(folder.snapshot()).toEqual(before);
});

test('replacing the records tells of the related ones that are left behind', async () => {
  const { db, put, path } = await club();
  put('new.csv', 'NO,NAME\n2,Bo\n');
  await core.importFile(db, path('new.csv'), { replace: true });
  expect(db.takeNotices()).toContain('PAID has 3 records that belong to none here. See its error list.');
});

const CALCULATED = ['WHO:3', 'REF:5 (WHO+100)', 'NAME:8 (@WHO,CLUB,NO#,NAME)', 'N#:2', 'TWICE#:3 (N#*2)'];
const withCalculations = () =>
  club({ ...clubFiles(), ...filesOf('PAID', CALCULATED, [['1', '101', 'Ann', '2', '9']]) });
const paid = (read) => rowsOf(read('PAID'))[0].map((value) => value.trim());

test('a carried key reruns the calculations that it changes, and no others', async () => {
  const { db, read } = await withCalculations();
  await rekey(db, '7', 'carry');
  expect(paid(read)).toEqual(['7', '107', 'Ann', '2', '9']);
});

test("after a merge, a related record's lookup gives the merged value", async () => {
  const { db, read } = await withCalculations();
  await core.mergeRecords(db, seen(db, 2), [seen(db, 1)], ['2', 'Bo Ann', '30']);
  expect(paid(read)).toEqual(['2', '102', 'Bo Ann', '2', '9']);
});
