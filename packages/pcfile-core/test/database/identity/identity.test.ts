import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { NOTE_FIELDS, notesIn, redesign, rewriteAsDos, withNotes } from '../../notes-support.ts';
import { asAnotherUser, database, SEEDED, seen } from '../../support.ts';

const [ADA, BO, CY, DI] = [
  ['Ada', 'Paris', 'one'],
  ['Bo', 'Rome', 'two'],
  ['Cy', 'Oslo', 'three'],
  ['Di', 'Bern', 'four'],
];
const ROWS = [ADA, BO, CY, DI];
const idsOf = (db) => Array.from(db.contents.inventory.deleted, (_, slot) => db.idOf(slot));
const byName = (db) => Object.fromEntries([...db.slots].map((slot) => [db.values(slot)[0], db.idOf(slot)]));

test('an id outlasts edits, sorts, packs, restructuring, UTF-8, undo and redo', async () => {
  const { db, read } = await withNotes(ROWS);
  const { Ada, ...ids } = byName(db);
  await core.deleteRecord(db, seen(db, 1));
  const changes = [
    () => core.modifyRecord(db, seen(db, 1), ['Bo', 'Lima', 'all new']),
    () => core.sortDatabase(db, ['CITY']),
    () => core.packDatabase(db),
    () => redesign(db, ([name, city, memo]) => [name, memo, { ...city, length: 20 }]),
    () => core.convertToUtf8(db),
    ...new Array(4).fill(() => core.undo(db)),
    ...new Array(4).fill(() => core.redo(db)),
  ];
  for (const change of changes) {
    await change();
    expect([byName(db), byName(read())]).toEqual([ids, ids]);
  }
  expect([db.slotOf(ids.Cy), db.slotOf(Ada), new Set(Object.values(ids)).size]).toEqual([1, undefined, 3]);
});

test('undelete keeps the id; a record in a reused slot, or added again after an undo, gets a new one', async () => {
  const { db } = await withNotes(ROWS);
  const given = [db.idOf(1)];
  await core.deleteRecord(db, seen(db, 2));
  await core.undeleteById(db, db.idOf(1), 'B');
  expect(db.idOf(1)).toBe(given[0]);
  await core.deleteRecord(db, seen(db, 2));
  given.push(db.idOf(await core.addRecord(db, BO)));
  await core.undo(db);
  given.push(db.idOf(await core.addRecord(db, BO)));
  expect([new Set(given).size, given.every(Number.isSafeInteger), db.slotOf(given[2])]).toEqual([3, true, 1]);
});

test('the first save writes the file, and the ids are the same before and after', async () => {
  const { db, read, names } = await database(NOTE_FIELDS, ROWS);
  const before = idsOf(read());
  expect([names(), db.slotOf(before[2])]).toEqual([['T.DTA', 'T.HDR', 'T.INX'], 2]);
  await core.modifyRecord(db, seen(db, 1), ['Ann', 'Paris', '']);
  expect([idsOf(read()), names().slice(3)]).toEqual([before, ['T.pcfile-ids', 'T.pcfile-log']]);
});

test('opening reads a few entries, and a save writes as little of them however many records there are', async () => {
  const costs = [];
  const looks = [];
  for (const count of [100, 900]) {
    const rows = Array.from({ length: count }, (_, i) => [`N${i}`, 'X', '']);
    const { db, disk, read } = await database(NOTE_FIELDS, rows, notesIn('MEMO'));
    await core.applyGlobal(
      db,
      { kind: 'all' },
      { kind: 'modify', values: [['MEMO', 'a\nlong note for all']] },
    );
    const touched = [];
    disk.inject = ({ name, path }) => void (name === 'read' && touched.push(path));
    read();
    looks.push(touched.filter((path) => /ids$|notes$/.test(path)).length);
    await core.modifyRecord(db, seen(db, 50), ['Ed', 'Y', 'another\nnote']);
    const { patches, written } = db.undoSteps.inverseOf(db.undoSteps.steps('undo').at(-1));
    costs.push(patches.map(({ role }, i) => [role, written[i].map(({ bytes }) => bytes.length)]).slice(2));
  }
  expect(looks[1]).toBe(looks[0]);
  expect(costs).toEqual(
    new Array(2).fill([
      ['notes', [48]],
      ['ids', [32, expect.toSatisfy((seal) => seal < 1_024)]],
    ]),
  );
});

const TWIN = ['Twin', 'Kiev', 'same'];
const NEW = -1;

test.each([
  ['packs', ROWS, [ADA, CY, DI], [0, 2, 3]],
  ['adds', ROWS, [...ROWS, TWIN], [0, 1, 2, 3, NEW]],
  ['writes them in another order', ROWS, [DI, BO, ADA, CY], [3, 1, 0, 2]],
  ['deletes', ROWS, [ADA, ['/o', 'Rome', 'two'], CY, DI], [0, 1, 2, 3]],
  ['changes a field', ROWS, [ADA, ['Bo', 'Lima', 'two'], CY, DI], [0, 1, 2, 3]],
  ['changes one and packs', ROWS, [BO, ['Cyril', 'Oslo', 'three'], DI], [1, 2, 3]],
  ['changes the last and adds', ROWS, [ADA, BO, CY, ['Di', 'Bern', ''], TWIN], [0, 1, 2, 3, NEW]],
  ['changes them all', ROWS, ROWS.map((row) => row.with(1, 'Lima')), [0, 1, 2, 3]],
  ['reuses a slot', ROWS, [ADA, ['Ed', 'Rome', 'five'], CY, DI], [0, NEW, 2, 3]],
  ['changes one beside one that it packs away', ROWS, [ADA, ['Cy', 'Lima', 'three'], DI], [0, NEW, 3]],
  ['moves twins', [ADA, TWIN, TWIN], [TWIN, TWIN], [1, 2]],
  ['removes a twin that its neighbours tell', [TWIN, ADA, TWIN, BO], [ADA, TWIN, BO], [1, 2, 3]],
  ['removes one of two twins', [ADA, TWIN, TWIN, BO], [ADA, TWIN, BO], [0, NEW, 3]],
  [
    'changes two that are alike',
    [TWIN.with(0, 'A'), TWIN.with(0, 'B')],
    [TWIN.with(0, 'C'), TWIN.with(0, 'D')],
    [NEW, NEW],
  ],
])('when the DOS program %s, records are matched or else are new', async (_, before, after, origins) => {
  const made = await withNotes(before);
  const old = idsOf(made.db);
  rewriteAsDos(made, after);
  const ids = idsOf(made.db);
  expect([ids.map((id) => old.indexOf(id)), new Set(ids).size]).toEqual([origins, after.length]);
  expect(ids.map((id) => made.read().slotOf(id))).toEqual([...ids.keys()]);
  await core.sortDatabase(made.db, ['NAME']);
  await core.modifyRecord(made.db, seen(made.db, 1), ['Zed', 'Z', 'z']);
  expect(idsOf(made.read())).toEqual(ids);
});

test('a repair of shifted or hidden records gives them their ids back', async () => {
  const damages = [
    (data) => Buffer.from(data.toString('latin1').replaceAll('\r', '\r\n'), 'latin1'),
    (data) => data.fill('\\', 29, 30),
  ];
  for (const damage of damages) {
    const { db, get, put, open } = await withNotes(ROWS);
    const ids = byName(db);
    put('T.DTA', damage(get('T.DTA')));
    const damaged = await open('T', { forRepair: true });
    await core.repairDatabase(damaged);
    expect(byName(damaged)).toEqual(ids);
  }
});

test('a file from a newer release is refused by name, and is not written over', async () => {
  const { db, get, put } = await withNotes(ROWS);
  put('T.pcfile-ids', get('T.pcfile-ids').fill(3, 4, 5));
  await expect(core.addRecord(db, TWIN)).rejects.toThrow('T.pcfile-ids is from a newer PCFile Desktop');
});

test('whatever two users do, each record keeps its id and its own note', async () => {
  const steps = fc.array(fc.tuple(fc.nat(1), fc.nat(7), fc.nat(20)), { minLength: 10, maxLength: 25 });
  const run = async (moves) => {
    const made = await withNotes([]);
    const users = [made.db, await made.open('T', asAnotherUser())];
    const ids = new Map();
    for (const [n, [user, move, pick]] of moves.entries()) {
      const db = users[user];
      db.refresh();
      const one = db.count > 0 && seen(db, 1 + (pick % db.count));
      const noteOf = (name) => `The same start, for ${name}\nat step ${n}`;
      const refused = (error) => expect(error.code).toMatch(/record-changed|not-found/);
      if (move < 2 || !one) await core.addRecord(db, [`N${n}`, 'X', noteOf(`N${n}`)]);
      else if (move === 2) await core.modifyRecord(db, one, one.values.with(2, noteOf(one.values[0])));
      else if (move === 3) await core.deleteRecord(db, one);
      else if (move === 4) await core.packDatabase(db);
      else if (move === 5) await redesign(db, (all) => all.with(2, { ...all[2], length: 5 + (pick % 10) }));
      else await (move === 6 ? core.undo : core.redo)(db, undefined, { anyway: true }).catch(refused);
      const fresh = made.read();
      for (const [name, id] of Object.entries(byName(fresh))) {
        expect(id).toBe(ids.get(name) ?? id);
        expect(fresh.values(fresh.slotOf(id))[2]).toContain(`for ${name}\n`);
        ids.set(name, id);
      }
      expect((await core.checkDatabase(fresh)).findings).toEqual([]);
    }
  };
  await fc.assert(fc.asyncProperty(steps, run), SEEDED);
});
