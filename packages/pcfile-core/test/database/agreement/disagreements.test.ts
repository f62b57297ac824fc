import { expect, test } from 'vitest';
import { withNewIdentity } from '../../../src/database/agreement/seal-change.ts';
import * as core from '../../../src/internal.ts';
import { redesign, rewriteAsDos } from '../../notes-support.ts';
import { database, rowsOf, seen } from '../../support.ts';
import { clinic, FIELDS, folderWith, meant, retype } from './support.ts';

const ADA = ['Ada', '03/04/2020', 'Allergy: none known'];
const BOB = ['Bob', '05/06/2021', 'Seen today. Bob has gout.'];
const EVE = ['Eve', '05/06/2021', 'Seen today. Eve is expecting.'];
const [IDS, NOTES, LOG, SETTINGS] = ['T.pcfile-ids', 'T.pcfile-notes', 'T.pcfile-log', 'T.pcfile'];

/** The files after `change`, with some of them as they were before it. */
async function putBack(names, change) {
  const { db, everything } = await clinic([ADA, BOB]);
  const before = everything();
  await change(db);
  return folderWith({ ...everything(), ...Object.fromEntries(names.map((name) => [name, before[name]])) });
}

async function eveForBob(db) {
  await core.deleteRecord(db, seen(db, 2));
  await core.addRecord(db, EVE);
}
const penicillin = (db) => core.modifyRecord(db, seen(db, 1), ADA.with(2, 'Allergy: nonE: PENICILLIN'));
const dayFirst = (db) => retype(db, 'SEEN', { kind: 'date', form: 'DD/MM/YYYY' });
const renamed = (db) => redesign(db, (all) => all.with(2, { ...all[2], name: 'REMARK' }));

test.each([
  [['T.DTA'], eveForBob, 'T.DTA is older'],
  [['T.DTA', 'T.INX'], eveForBob, 'T.DTA is older'],
  [[IDS], eveForBob, 'T.pcfile-ids is older'],
  [[NOTES], eveForBob, 'T.pcfile-notes is not the one'],
  [[IDS, NOTES], eveForBob, 'T.pcfile-ids is older'],
  [[NOTES], penicillin, 'T.pcfile-notes is not the one'],
  [[SETTINGS], dayFirst, 'T.pcfile is not the one'],
  [[SETTINGS, IDS], dayFirst, 'T.pcfile-ids is older'],
  [['T.DTA'], dayFirst, 'T.DTA is older'],
  [['T.HDR'], renamed, 'T.HDR is older'],
])('an older %j is refused by name (%#)', async (names, change, words) => {
  const { read } = await putBack(names, change);
  expect(read).toThrow(words);
});

test.each([
  [NOTES, () => '', 'T.pcfile-notes is cut short'],
  [NOTES, () => undefined, 'T.pcfile-notes is missing'],
  [SETTINGS, () => undefined, 'T.pcfile is missing'],
  [IDS, () => undefined, 'T.pcfile-ids is missing'],
  [IDS, (text) => text.slice(0, -1), 'T.pcfile-ids is cut short'],
  ['T.DTA', (text) => text.slice(0, 31), 'T.DTA is cut short'],
])('a lost or cut %s is refused, and nothing is saved over it (%#)', async (name, spoil, words) => {
  const files = (await clinic([ADA, BOB])).everything();
  const { read, open, everything } = folderWith({ ...files, [name]: spoil(files[name]) });
  expect(read).toThrow(words);
  const [db, before] = [await open('T', { forRepair: true }), everything()];
  await expect(core.addRecord(db, ['Cy', '', ''])).rejects.toThrow(words);
  expect(everything()).toEqual(before);
});

test('a DTA with its dates in another order is refused, also after an undo or other edits', async () => {
  const { db, everything } = await clinic([ADA, BOB]);
  const readWith = (data) => folderWith({ ...everything(), 'T.DTA': data }).read;
  const monthFirst = everything()['T.DTA'];
  for (const place of [1, 2])
    await core.modifyRecord(db, seen(db, place), seen(db, place).values.with(0, `No${place}`));
  await dayFirst(db);
  expect(readWith(monthFirst)).toThrow('T.DTA is older');
  const converted = everything()['T.DTA'];
  await core.undo(db);
  expect(readWith(converted)).toThrow('T.DTA is older');
  // One date that was put right in the DOS program is no conversion.
  const corrected = everything()['T.DTA'].replace('03/04/2020', '04/03/2020');
  expect(readWith(corrected)().disagreements).toEqual([]);
});

test("another database's notes are refused", async () => {
  const [ours, theirs] = [await clinic([ADA]), await clinic([ADA])];
  ours.put(NOTES, theirs.get(NOTES));
  expect(ours.read).toThrow('T.pcfile-notes is not the one');
});

test('a change that mends accepts the files as they are, and can be undone', async () => {
  const { open, read } = await putBack([NOTES], penicillin);
  const db = await open('T', { forRepair: true });
  await db.transact(() => ({ label: 'repair', patches: [], mends: true }));
  expect(read().disagreements).toEqual([]);
  await core.undo(db);
  expect(read).toThrow('T.pcfile-notes');
});

test('what is not affected refuses nothing', async () => {
  const files = (await clinic([ADA, BOB])).everything();
  const edited = JSON.stringify({ ...JSON.parse(files[SETTINGS]), headings: { NAME: 'Patient' } });
  for (const other of [
    {},
    { [LOG]: undefined },
    { [LOG]: 'PC' },
    { 'T.INX': undefined },
    { [SETTINGS]: edited },
  ])
    expect(rowsOf(folderWith({ ...files, ...other }).read())).toEqual([ADA, BOB]);
  const alone = folderWith({ 'T.HDR': files['T.HDR'], 'T.DTA': files['T.DTA'], 'T.INX': files['T.INX'] });
  await core.addRecord(await alone.open(), ['Cy', '', '']);
  expect(alone.read().count).toBe(3);
});

test('the DOS program can add, change, delete and pack in between, also after an undo', async () => {
  const start = (row) => row.with(2, row[2].slice(0, 12));
  const cy = ['Cy', '01/02/2003', 'new'];
  for (const rows of [[ADA, EVE, cy], [ADA, EVE.with(1, '07/08/2022')], [ADA.with(0, '/da'), EVE], [EVE]]) {
    const made = await clinic([ADA, BOB]);
    await eveForBob(made.db);
    await dayFirst(made.db);
    await core.undo(made.db);
    rewriteAsDos(made, rows.map(start), FIELDS);
    await core.addRecord(made.db, BOB);
    const db = made.read();
    expect([db.disagreements, meant(db).find(([name]) => name === 'Eve')[2]]).toEqual([[], EVE[2]]);
  }
});

test('the first save gives an identity, which stays; a copy can be given its own', async () => {
  const { db, get, put, read } = await database(FIELDS, [['Ada']]);
  expect(db.identity).toBeUndefined();
  await core.addRecord(db, ['Bob', '', '']);
  const { identity } = db;
  await core.deleteRecord(db, seen(db, 1));
  await core.packDatabase(db);
  expect([identity?.length, read().identity]).toEqual([32, identity]);
  put(IDS, withNewIdentity(get(IDS)));
  expect([read().identity === identity, read().disagreements]).toEqual([false, []]);
});
