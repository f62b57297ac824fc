import { hostname, userInfo } from 'node:os';
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { previewRestructure } from '../../src/definition/restructure.ts';
import * as core from '../../src/internal.ts';
import { LONG, NOTE_FIELDS, redesign, rewriteAsDos, withNotes } from '../notes-support.ts';
import { asAnotherUser, database, exported, rowsOf, SEEDED, seen } from '../support.ts';

const [ADA, BO] = [
  ['Ada', 'Rome', LONG],
  ['Bo', 'Oslo', ''],
];
const ALL = { kind: 'all' };
const idAt = (db, place) => db.idOf(db.slotAt(place));
const told = (db, id) =>
  core
    .recordHistory(db, id)
    .map(({ label, action, changes }) => [
      label,
      action,
      ...changes.map(({ field, from, to }) => [field, from, to]),
    ]);
const lines = (db) => told(db, idAt(db, 1));
const labels = (db) => core.latestEntries(db, 100).map(({ label }) => label);
const widen = (db) => redesign(db, (fields) => fields.with(0, { ...fields[0], length: 10 }));

afterEach(() => vi.restoreAllMocks());

test('every user sees who changed which field, when, from what and to what', async () => {
  const { db, open } = await withNotes([ADA, BO]);
  vi.spyOn(Date, 'now').mockReturnValue(5_000);
  await core.modifyRecord(db, seen(db, 1), ['Ada', 'Paris', `${LONG} Paid.`]);
  const other = await open('T', asAnotherUser());
  expect(lines(other)).toEqual([
    ['modify a record', 'changed', ['CITY', 'Rome', 'Paris'], ['MEMO', LONG, `${LONG} Paid.`]],
    ['add a record', 'added', ['NAME', null, 'Ada'], ['CITY', null, 'Rome'], ['MEMO', null, LONG]],
  ]);
  expect(core.recordHistory(other, idAt(db, 1))[0]).toMatchObject({
    time: 5_000,
    user: userInfo().username,
    host: hostname(),
  });
});

test('undo, redo and restoring the original are entries too', async () => {
  const { db } = await database(NOTE_FIELDS, [BO]);
  await core.modifyRecord(db, seen(db, 1), ['Bo', 'Bern', '']);
  for (const step of [core.undo, core.redo, core.restoreOriginal]) await step(db);
  const [forth, back] = [
    ['CITY', 'Oslo', 'Bern'],
    ['CITY', 'Bern', 'Oslo'],
  ];
  expect(lines(db)).toEqual([
    ['restore the original', 'changed', back],
    ['redo: modify a record', 'changed', forth],
    ['undo: modify a record', 'changed', back],
    ['modify a record', 'changed', forth],
  ]);
});

test('entries follow a renamed field, also through its undo, and keep a dropped one', async () => {
  const { db } = await database(NOTE_FIELDS, [BO]);
  await core.modifyRecord(db, seen(db, 1), ['Bo', 'Bern', '']);
  await redesign(db, ([name, city, memo]) => [{ ...name, name: 'CITY' }, { ...city, name: 'TOWN' }, memo]);
  expect([lines(db)[0][2], core.latestEntries(db, 1)[0].remark]).toEqual([
    ['TOWN', 'Oslo', 'Bern'],
    'NAME is now CITY; CITY is now TOWN',
  ]);
  await core.undo(db);
  expect(lines(db)).toEqual([['modify a record', 'changed', ['CITY', 'Oslo', 'Bern']]]);
  await redesign(db, ([name, , memo]) => [memo, name], { allowLoss: true });
  expect(lines(db).map((line) => line.at(-1))).toEqual([
    ['CITY', 'Bern', null],
    ['CITY', 'Oslo', 'Bern'],
  ]);
});

test('a bulk change is one entry that opens, and each of its records has it', async () => {
  const { db, put, path } = await database(NOTE_FIELDS);
  put('in.csv', `NAME,CITY\n${Array.from({ length: 400 }, (_, i) => `N${i},Rome\n`).join('')}`);
  await core.importFile(db, path('in.csv'));
  await core.applyGlobal(db, ALL, { kind: 'modify', values: [['CITY', 'Bern']] });
  const entries = core.latestEntries(db, 5);
  expect(entries.map(({ label, count }) => [label, count])).toEqual([
    ['modify 400 records', 400],
    ['import 400 records', 400],
  ]);
  expect(core.entryRecords(db, entries[0].position, 398, 5)).toMatchObject([
    { title: 'N398, Bern', changes: [{ from: 'Rome', to: 'Bern' }] },
    { id: idAt(db, 400) },
  ]);
  expect(lines(db)).toEqual([
    ['modify 400 records', 'changed', ['CITY', 'Rome', 'Bern']],
    ['import 400 records', 'added'],
  ]);
  expect(core.recordVersion(db, idAt(db, 1), entries[1].position)).toEqual(['N0', 'Rome', '']);
});

test('a change by the DOS program is noted as such at the next save that meets it', async () => {
  const folder = await database(NOTE_FIELDS);
  const { db } = folder;
  for (const row of [['Ada', 'Rome', 'x'], BO]) await core.addRecord(db, row);
  rewriteAsDos(folder, [['Ada', 'Bonn', 'x'], BO, ['Cy', 'Graz', '']]);
  await core.modifyRecord(db, seen(db, 2), ['Bo', 'Bern', '']);
  expect([lines(db)[0], told(db, idAt(db, 3))[0][1], core.latestEntries(db, 2)[1].outside]).toEqual([
    ['changed by another program', 'changed', ['CITY', 'Rome', 'Bonn']],
    'added',
    true,
  ]);
});

test('a version is put back through the checks', async () => {
  const { db } = await withNotes([ADA]);
  await core.modifyRecord(db, seen(db, 1), ['Ada', 'Paris', '']);
  await core.modifyRecord(db, seen(db, 1), ['Adele', 'Bern', '']);
  const versions = core
    .recordHistory(db, idAt(db, 1))
    .map(({ id, position }) => core.recordVersion(db, id, position));
  expect(versions).toEqual([['Ada', 'Paris', ''], ADA, ADA]);
  await redesign(db, (fields) => fields.with(1, { ...fields[1], checks: { test: 'CITY!="Paris"' } }));
  await expect(core.putBack(db, seen(db, 1), versions[0])).rejects.toThrow('CITY');
  expect([await core.putBack(db, seen(db, 1), versions[1]), rowsOf(db)]).toEqual([true, [ADA]]);
});

test.each(
  Object.entries({
    'left alone': () => {},
    reused: (db) => core.addRecord(db, ['Cy', '', '']),
    packed: (db) => core.packDatabase(db),
    restructured: widen,
  }),
)('a record is undeleted with its id, note and history when its slot is %s', async (_, happen) => {
  const { db, open } = await withNotes([ADA, BO]);
  const id = idAt(db, 1);
  await core.deleteRecord(db, seen(db, 1));
  await happen(db);
  const other = await open('T', asAnotherUser());
  expect([await core.deletedIds(other), core.deletedValues(other, id)]).toEqual([
    [id],
    { values: ADA, asks: false },
  ]);
  await core.undeleteById(other, id);
  expect([other.values(other.slotOf(id)), told(other, id).map((line) => line[1])]).toEqual([
    ADA,
    ['undeleted', 'deleted', 'added'],
  ]);
  expect([await core.deletedIds(other), (await core.checkDatabase(other)).findings]).toEqual([[], []]);
  await expect(core.undeleteById(other, id)).rejects.toThrow('no longer a deleted one');
});

test('widening keeps what the DOS program deleted; with the log off, the preview counts it as lost', async () => {
  const { db } = await database(NOTE_FIELDS, [['/da', 'Rome', ''], BO]);
  const design = core.currentDesign(db.definition);
  const wider = { ...design, fields: design.fields.with(0, { ...design.fields[0], length: 9 }) };
  await core.setLog(db, false);
  expect((await previewRestructure(db, wider)).discarded).toBe(1);
  await core.setLog(db, true);
  await widen(db);
  const [id] = await core.deletedIds(db);
  expect(core.deletedValues(db, id)).toEqual({ values: ['?da', 'Rome', ''], asks: true });
  await core.undeleteById(db, id, 'A');
  expect(rowsOf(db)).toEqual([BO, ['Ada', 'Rome', '']]);
});

test('a deleted record that no longer fits is refused, not cut', async () => {
  const { db } = await database(NOTE_FIELDS, [['Adelheid', 'Rome', ''], BO]);
  await core.deleteRecord(db, seen(db, 1));
  await redesign(db, (fields) => fields.with(0, { ...fields[0], length: 3 }));
  await expect(core.undeleteById(db, (await core.deletedIds(db))[0])).rejects.toThrow(
    /NAME: "Adelheid" has 8/,
  );
});

test.each([true, false])(
  "undoing a delete after another's pack gives the note, or says so (log %s)",
  async (on) => {
    const { db, open } = await withNotes([...Array(20).fill(BO), ADA]);
    await core.setLog(db, on);
    await core.deleteRecord(db, seen(db, 21));
    await core.packDatabase(await open('T', asAnotherUser()));
    await core.undo(db, undefined, { anyway: true });
    expect([rowsOf(db)[20][2], db.takeNotices().join().includes('Only the start of MEMO')]).toEqual(
      on ? [LONG, false] : ['Met at the f', true],
    );
  },
);

test('the switch travels with the database, and trimming goes by age and leaves undo alone', async () => {
  const { db, open, get, path } = await database(NOTE_FIELDS);
  const now = vi.spyOn(Date, 'now').mockReturnValue(0);
  await core.addRecord(db, ['Early', '', '']);
  now.mockReturnValue(10 * 86_400_000);
  await core.addRecord(db, BO);
  expect([
    await core.trimLog(db, 11),
    await core.trimLog(db, 5),
    get('T.pcfile-log').includes('Early'),
  ]).toEqual([0, 1, false]);
  expect(await core.undo(db)).toBe('add a record');
  await core.setLog(db, false);
  await core.copyDatabase(db, path('U'));
  const copy = await open('U', asAnotherUser());
  await core.addRecord(copy, BO);
  expect(labels(copy)).toEqual([
    'turn the history off',
    'undo: add a record',
    'trim the history to 5 days',
    'add a record',
  ]);
});

test('whatever is wrong with the log, a save goes ahead, a check finds it and a repair mends it', async () => {
  const harms = fc.tuple(fc.constantFrom('cut', 'flip', 'append'), fc.nat());
  await fc.assert(
    fc.asyncProperty(harms, async ([harm, where]) => {
      const { db, get, put, open } = await withNotes([ADA, BO]);
      const log = get('T.pcfile-log');
      // Past the version: a later one is not damage.
      const position = 8 + (where % (log.length - 8));
      if (harm === 'flip') log[position] ^= 0x55;
      put(
        'T.pcfile-log',
        harm === 'cut'
          ? log.subarray(0, position)
          : harm === 'flip'
            ? log
            : Buffer.concat([log, log.subarray(position)]),
      );
      expect((await core.checkDatabase(db)).findings).toMatchObject([{ damage: true }]);
      const again = await open();
      await core.addRecord(again, ['Cy', '', '']);
      await core.repairDatabase(again);
      expect((await core.checkDatabase(again)).findings).toEqual([]);
      expect(told(again, idAt(again, 3))).toContainEqual(['add a record', 'added', ['NAME', null, 'Cy']]);
      const survivors = [1, 2].filter((place) => told(again, idAt(again, place)).length > 0);
      if (harm !== 'cut') expect(survivors.length).toBeGreaterThan(0);
    }),
    { ...SEEDED, numRuns: 150 },
  );
});

test('a save tells of a log that is missing, torn or newer, and leaves a newer one alone', async () => {
  const { db, disk, path, put, get } = await withNotes([BO]);
  const notices = () => core.addRecord(db, BO).then(() => db.takeNotices().join());
  disk.remove(path('T.pcfile-log'));
  expect(await notices()).toContain('was missing');
  put('T.pcfile-log', get('T.pcfile-log').subarray(0, -3));
  expect(await notices()).toContain('is damaged');
  put('T.pcfile-log', 'PCFL\x03\0\0\0later');
  expect([await notices(), get('T.pcfile-log').length]).toEqual([expect.stringContaining('newer'), 13]);
});

test('the pointers find what a scan finds, through several tables, and a save stays small', async () => {
  const { db, disk } = await database(
    NOTE_FIELDS,
    Array.from({ length: 200 }, (_, i) => [`N${i}`, '', '']),
  );
  const written = [];
  for (let round = 0; round < 40; round++) {
    await core.applyGlobal(
      db,
      { kind: 'expression', text: `#%${round + 1}=0` },
      { kind: 'modify', values: [['CITY', `C${round}`]] },
    );
    disk.bytesWritten = 0;
    await core.modifyRecord(db, seen(db, 1), ['N0', '', `M${round}`]);
    written.push(disk.bytesWritten);
  }
  const scanned = new Map();
  core.visitLog(db, undefined, ({ position }, records) => {
    for (const { id } of records) scanned.set(id, [position, ...(scanned.get(id) ?? [])]);
  });
  expect(scanned.size).toBe(200);
  for (const [id, positions] of scanned)
    expect(core.recordHistory(db, id).map(({ position }) => position)).toEqual(positions);
  expect([db.takeNotices(), (await core.checkDatabase(db)).findings]).toEqual([[], []]);
  expect(written.at(-1)).toBeLessThan(written[0] * 1.2);
});

describe('an entry that is too large to hold in memory', () => {
  const FIELDS = Array.from({ length: 16 }, (_, i) => `F${i}:250`);
  const ROWS = Array.from({ length: 8_400 }, (_, row) =>
    FIELDS.map((_, i) => `${row}${i ? '-' : '"é'}${i}`.padEnd(70, 'x')),
  );
  async function large() {
    const made = await database(FIELDS, ROWS, { 'in.csv': 'F0\nnew\n' });
    await core.deleteRecord(made.db, seen(made.db, 1));
    return { ...made, replace: () => core.importFile(made.db, made.path('in.csv'), { replace: true }) };
  }

  test('has every value of the records that it replaced', async () => {
    const { db, replace, get } = await large();
    const ids = [...db.slots].map((slot) => db.idOf(slot));
    await replace();
    expect(get('T.pcfile-log').length).toBeGreaterThan(2 ** 23);
    const last = (id) => core.recordHistory(db, id)[0].changes.map(({ from }) => from);
    expect(ids.map(last).join('\n') === ROWS.slice(1).join('\n')).toBe(true);
    expect([rowsOf(db).length, db.takeNotices()]).toEqual([1, []]);
  });

  test.each(['power-cut', 'short'])('is taken back whole after a %s in the middle of it', async (fault) => {
    const { disk, replace, read, get, names } = await large();
    const sums = () => names().map((name) => [name, crc32(get(name))]);
    const before = sums();
    let writes = 0;
    disk.inject = ({ name, path }) =>
      name === 'write' && path.endsWith('-log') && ++writes === 30 ? fault : undefined;
    await expect(replace()).rejects.toThrow();
    disk.restart(() => true);
    read();
    expect(sums()).toEqual(before);
  });
});

test.each([437, 65_001])("a deleted record's entry has what an export has, in code page %i", (codePage) => {
  const text = fc.string({ unit: fc.constantFrom(...' ab1"\\é░'), maxLength: 4 });
  const row = fc.tuple(
    text.map((one) => one.replace(/^\\+/, '')),
    fc.constantFrom('', '7', '-1.5'),
    text,
  );
  return fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 4 }), async (rows) => {
      const { db } = await database(['A:12', 'N#:6', 'B:12']);
      await core.changeSettings(db, { codePage });
      for (const values of rows) await core.addRecord(db, values);
      const ids = [...db.slots].map((slot) => db.idOf(slot));
      const records = JSON.parse(await exported(db, { format: 'json', selection: ALL }));
      await core.applyGlobal(db, ALL, { kind: 'delete' });
      expect(ids.map((id) => told(db, id)[0].slice(2))).toEqual(
        records.map((record) =>
          Object.entries(record).flatMap(([name, value]) => (value ? [[name, value, null]] : [])),
        ),
      );
    }),
    SEEDED,
  );
});
