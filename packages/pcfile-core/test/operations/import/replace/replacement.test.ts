import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeWhole } from '../../../../src/disk/io.ts';
import * as core from '../../../../src/internal.ts';
import { club } from '../../../linked-support.ts';
import { LONG, redesign, withNotes } from '../../../notes-support.ts';
import { database, rowsOf, SEEDED } from '../../../support.ts';

const FIELDS = ['NO:5', 'NAME:8', 'CITY:8'];
const ROWS = ['1,Ann,Rome', '2,Bo,Oslo', '3,Cy,Bern'];
const unique = (...names) => ({
  'T.pcfile': JSON.stringify({
    version: 2,
    checks: Object.fromEntries(names.map((name) => [name, { noRepeats: true }])),
  }),
});
const cells = (lines) => lines.map((line) => line.split(','));
const idsOf = (db) => [...db.slots].map((slot) => db.idOf(slot));

/** Replaces the records, and gives the place that each had before; -1 for a new one. */
async function replaced({ db, put, path }, lines, heading = 'NO,NAME,CITY') {
  const before = idsOf(db);
  put('in.csv', `${[heading, ...lines].join('\n')}\n`);
  await core.importFile(db, path('in.csv'), { replace: true });
  return idsOf(db).map((id) => before.indexOf(id));
}

test.each([
  ['equal rows, moved, added and removed', {}, ['3,Cy,Bern', '4,Di,Rome', '1,Ann,Rome'], [2, -1, 0]],
  ['no changed row without a key', {}, ['1,Al,Rome', '2,Bo,Oslo'], [-1, 1]],
  ['a changed row by its unique field', unique('NO'), ['3,Cy,Paris', '1,Al,Rome', '4,Bo,Oslo'], [2, 0, -1]],
  ['nobody in a file that is numbered afresh', unique('NO'), ['1,Bo,Oslo', '2,Cy,Bern'], [-1, -1]],
  ['nobody whose keys disagree', unique('NO', 'NAME'), ['1,Bo,Paris', '3,Cy,Paris'], [-1, 2]],
  ['nobody whom two rows claim', unique('NO', 'NAME'), ['1,Di,Paris', '9,Ann,Graz'], [-1, -1]],
])('it recognises %s', async (_, settings, lines, expected) => {
  const made = await database(FIELDS, cells(ROWS), settings);
  expect(await replaced(made, lines)).toEqual(expected);
  expect(rowsOf(made.db)).toEqual(cells(lines));
});

test('a blank key names nobody, and of equal records none is picked to stay', async () => {
  const made = await database(FIELDS, cells([',Ann,Rome', ',Bo,Oslo', ',Bo,Oslo']), unique('NO'));
  expect(await replaced(made, [',Bo,Oslo', ',Bo,Oslo', ',Al,Rome'])).toEqual([1, 2, -1]);
  expect(await replaced(made, [',Bo,Oslo', ',Di,Rome'])).toEqual([-1, -1]);
});

test('an automatic number is a key only if the file has it', async () => {
  const made = await database(['NO:5 :UNIQUE*:', 'NAME:8', 'CITY:8'], cells(ROWS));
  expect(await replaced(made, ['2,Bo,Paris', '1,Ann,Rome'])).toEqual([1, 0]);
  expect(await replaced(made, ['Di,Graz', 'Ann,Rome'], 'NAME,CITY')).toEqual([-1, 1]);
});

test("a link's key is a key, and the field that points at it is none", async () => {
  const made = await club();
  expect(await replaced(made, ['2,Bo,45', '1,Ann,20'], 'NO#,NAME,DUES#')).toEqual([1, 0]);
  const paid = { ...made, db: await made.open('PAID') };
  expect(await replaced(paid, ['2,99,'], 'WHO,AMOUNT#,ON')).toEqual([-1]);
});

test("a note is the file's: kept, changed beyond its start, or gone", async () => {
  const made = await withNotes(['Ann', 'Bo', 'Cy'].map((name) => [name, 'Rome', LONG]));
  await redesign(made.db, ([name, ...rest]) => [{ ...name, checks: { noRepeats: true } }, ...rest]);
  const notes = [LONG, `${LONG} Paid.`, 'Met at the f'];
  const lines = ['Ann', 'Bo', 'Cy'].map((name, i) => `${name},Rome,"${notes[i]}"`);
  expect(await replaced(made, lines, 'NAME,CITY,MEMO')).toEqual([0, 1, 2]);
  expect(rowsOf(made.read()).map((row) => row[2])).toEqual(notes);
  const last = idsOf(made.db).map((id) => core.recordHistory(made.db, id)[0]);
  expect(last.map(({ action }) => action)).toEqual(['added', 'changed', 'changed']);
  expect(last[2].changes).toMatchObject([{ from: LONG, to: notes[2] }]);
  await replaced(made, lines, 'NAME,CITY,MEMO');
  const { undoSteps } = made.db;
  const roles = undoSteps.inverseOf(undoSteps.steps('undo').at(-1)).patches.map(({ role }) => role);
  expect(roles).not.toContain('notes');
});

test('an identical file adds next to nothing to the log and the undo steps', async () => {
  const lines = Array.from({ length: 500 }, (_, i) => `${i},N${i},Rome`);
  const made = await database(FIELDS, cells(lines));
  await replaced(made, lines);
  const logged = made.get('T.pcfile-log').length;
  await replaced(made, lines);
  expect(made.get('T.pcfile-log').length - logged).toBeLessThan(300);
  expect(made.db.undoSteps.steps('undo').at(-1).bytes).toBeLessThan(2_000);
});

test('whatever the rows, the log has just the differences, and undo brings all back', async () => {
  const lines = fc.array(fc.constantFrom(...ROWS, '1,Al,Rome', '4,Di,Graz'), { minLength: 1, maxLength: 7 });
  const check = async (first, second) => {
    const made = await database(FIELDS);
    const { db } = made;
    await replaced(made, first);
    const [before, files] = [idsOf(db), made.snapshot()];
    const places = await replaced(made, second);
    expect(rowsOf(made.read())).toEqual(cells(second));
    expect((await core.checkDatabase(db)).findings).toEqual([]);
    for (const [i, place] of places.entries()) if (place >= 0) expect(first[place]).toBe(second[i]);
    const actions = (id) => core.recordHistory(db, id).map(({ action }) => action);
    for (const id of idsOf(db)) expect(actions(id)).toEqual(['added']);
    for (const [i, id] of before.entries())
      if (!places.includes(i)) expect(actions(id)).toEqual(['deleted', 'added']);
    await core.undo(db);
    expect([idsOf(db), made.snapshot()['T.DTA']]).toEqual([before, files['T.DTA']]);
  };
  await fc.assert(fc.asyncProperty(lines, lines, check), SEEDED);
});

test('a damaged undo step of a replacement is refused, and nothing changes', async () => {
  const made = await database(FIELDS, cells(ROWS));
  await replaced(made, ['4,Di,Graz']);
  const { disk, folder } = made.db.store;
  const path = `${folder}/${made.db.undoSteps.steps('undo').at(-1).id}.patch`;
  writeWhole(disk, path, core.readWhole(disk, path).subarray(0, 60));
  await expect(core.undo(made.db)).rejects.toThrow('its undo step is damaged');
  expect(rowsOf(made.read())).toEqual([['4', 'Di', 'Graz']]);
});
