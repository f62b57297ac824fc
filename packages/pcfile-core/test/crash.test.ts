import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as core from '../src/index.ts';
import { desk, filesFor, rowsOf, seen } from './support.ts';

const FIELDS = ['NAME:40', 'ID#:5 :UNIQUE*:'];
const ROWS = [
  ['Cy', '3'],
  ['/nn', '1'],
  ['Bob', '2'],
  ['Di', '4'],
];
const ALL = { kind: 'all' };
const start = (more = {}) => desk({ ...filesFor(FIELDS, ROWS), 'in.csv': 'NAME\nEd\nFlo\nGus\n', ...more });
const widened = (db) => {
  const design = core.currentDesign(db.definition);
  return {
    ...design,
    fields: [{ ...design.fields[0], length: 44 }, design.fields[1], core.newField('NEW', 3)],
  };
};

const CHANGES = {
  add: { run: (db) => core.addTyped(db, [['NAME', 'Ed']]) },
  'first add': {
    files: { 'T.DTA': undefined, 'T.INX': undefined },
    run: (db) => core.addTyped(db, [['NAME', 'Ed']]),
  },
  modify: { run: (db) => core.modifyRecord(db, { slot: 0, values: ROWS[0] }, ['Cyril', '3']) },
  delete: { run: (db) => core.deleteRecord(db, { slot: 0, values: ROWS[0] }) },
  undelete: { run: (db) => core.undeleteRecord(db, 1, 'A') },
  import: { run: (db, folder) => core.importFile(db, folder.path('in.csv')) },
  'import and replace': {
    run: (db, folder) => core.importFile(db, folder.path('in.csv'), { replace: true }),
  },
  sort: { run: (db) => core.sortDatabase(db, ['NAME']) },
  'global modify': { run: (db) => core.applyGlobal(db, ALL, { kind: 'modify', values: [['NAME', 'X_']] }) },
  pack: { run: (db) => core.packDatabase(db) },
  repair: { files: { 'T.INX': 'junk' }, run: (db) => core.repairDatabase(db) },
  header: {
    run: (db) => core.restructure(db, { ...core.currentDesign(db.definition), description: 'A new one' }),
  },
  'code page': { run: (db) => core.changeSettings(db, { codePage: 850 }) },
  restructure: { run: (db) => core.restructure(db, widened(db)) },
  undo: { prepare: (db) => core.restructure(db, widened(db)), run: (db) => core.undo(db) },
  'restore the original': { prepare: (db) => core.packDatabase(db), run: (db) => core.restoreOriginal(db) },
};

const everyOther = (first) => {
  let next = first;
  return () => next++ % 2 === 0;
};

/** What goes wrong at one call, and which unflushed writes outlive the power cut that follows. */
const FAULTS = [
  { fault: 'write-fault', survives: () => () => false },
  { fault: 'short', survives: () => () => false },
  { fault: 'power-cut', survives: () => () => false },
  { fault: 'power-cut', survives: () => () => true },
  { fault: 'power-cut', survives: () => everyOther(0) },
  { fault: 'power-cut', survives: () => everyOther(1) },
];

/** Returns whether the run was long enough to meet the fault, and whether it claimed success. */
async function failing(disk, call, fault, run) {
  let calls = 0;
  disk.inject = () => (calls++ === call ? fault : undefined);
  const saved = await Promise.resolve()
    .then(run)
    .then(
      () => true,
      (error) => (error instanceof core.PcFileError ? false : Promise.reject(error)),
    );
  return { reached: calls > call, saved };
}

async function interrupted(change, call, { fault, survives }) {
  const folder = start(change.files);
  const db = await folder.open();
  await change.prepare?.(db);
  const before = folder.snapshot();
  const outcome = await failing(folder.disk, call, fault, () => change.run(db, folder));
  db.close();
  folder.disk.restart(survives());
  return { folder, before, ...outcome };
}

function reopened(folder) {
  folder.read();
  return folder.snapshot();
}

let faultPoints = 0;

describe.each(Object.entries(CHANGES))('%s', (_, change) => {
  test('is whole or absent whichever disk call fails, also during recovery', async () => {
    const clean = await interrupted(change, -1, FAULTS[0]);
    const [before, after] = [clean.before, reopened(clean.folder)];
    expect(after).not.toEqual(before);
    let deepest = 0;
    for (const kind of FAULTS) {
      for (let call = 0; ; call++) {
        const { folder, reached, saved } = await interrupted(change, call, kind);
        if (!reached) break;
        faultPoints++;
        const notices = folder.read('T', { leaveJournal: true }).takeNotices();
        if (notices.some((notice) => notice.includes('interrupted'))) deepest = call;
        const now = reopened(folder);
        if (saved || kind.fault !== 'power-cut') expect(now).toEqual(saved ? after : before);
        else expect([before, after]).toContainEqual(now);
      }
      if (kind === FAULTS[2]) await recoverWithFaults(change, deepest, before);
    }
  });
});

/** `call` cuts the power when every file has been changed, and only the journal's end is missing. */
async function recoverWithFaults(change, call, before) {
  expect(call).toBeGreaterThan(0);
  for (const kind of FAULTS) {
    for (let during = 0; ; during++) {
      const { folder } = await interrupted(change, call, FAULTS[2]);
      const { reached } = await failing(folder.disk, during, kind.fault, () => folder.read());
      if (!reached) break;
      faultPoints++;
      folder.disk.restart(kind.survives());
      expect(reopened(folder)).toEqual(before);
    }
  }
}

test('the docs give the number of fault points', () => {
  const docs = readFileSync(new URL('../../../docs/data-safety.md', import.meta.url), 'utf8');
  expect(docs).toContain(`${core.grouped(faultPoints)} fault points`);
});

async function withHotJournal() {
  const folder = start();
  const db = await folder.open();
  const rows = rowsOf(db);
  folder.disk.inject = ({ name, path }) =>
    name === 'write' && path.endsWith('INX') ? 'power-cut' : undefined;
  await expect(core.deleteRecord(db, seen(db, 1))).rejects.toThrow('not ready');
  db.close();
  folder.disk.restart();
  expect(folder.text('T.DTA')[0]).toBe('/');
  return { folder, rows };
}

test('a reader on read-only media sees the state before an interrupted change', async () => {
  const { folder, rows } = await withHotJournal();
  const before = folder.snapshot();
  folder.disk.inject = ({ name }) =>
    ['write', 'create', 'remove', 'resize'].includes(name) ? 'write-protected' : undefined;
  const db = await folder.open();
  expect(rowsOf(db)).toEqual(rows);
  await expect(core.addTyped(db, [['NAME', 'Ed']])).rejects.toThrow('write-protected');
  expect(folder.snapshot()).toEqual(before);
  folder.disk.inject = () => undefined;
  await core.addTyped(db, [['NAME', 'Ed']]);
  db.close();
  expect(rowsOf(folder.read()).map(([name]) => name)).toEqual(['Cy', 'Ed', 'Bob', 'Di']);
});

test('a journal is not laid over files that have been replaced since', async () => {
  const { folder } = await withHotJournal();
  const others = [
    ['Quentin', '1'],
    ['Rosalind', '2'],
    ['Sam', '3'],
    ['Tess', '4'],
  ];
  for (const [name, bytes] of Object.entries(filesFor(FIELDS, others))) folder.put(name, bytes);
  const db = folder.read();
  expect([rowsOf(db), db.takeNotices()]).toEqual([
    others,
    [expect.stringContaining('changed the files since')],
  ]);
});

test('a journal from a newer version is neither used nor removed', async () => {
  const { folder } = await withHotJournal();
  folder.put('T.pcfile-journal', folder.get('T.pcfile-journal').fill(2, 4, 5));
  expect(() => folder.read()).toThrow('newer PCFile Desktop');
  expect(folder.names()).toContain('T.pcfile-journal');
});

test('saving one record writes bytes in proportion to the record', async () => {
  const written = async (count) => {
    const folder = desk(filesFor(FIELDS, Array(count).fill(['Ann', '0'])));
    const db = await folder.open();
    folder.disk.bytesWritten = 0;
    await core.addTyped(db, [['NAME', 'Ed']]);
    await core.modifyRecord(db, seen(db, 5), ['Flo', '0']);
    db.close();
    return folder.disk.bytesWritten;
  };
  expect(await written(20_000)).toBeLessThan((await written(200)) * 1.2);
});

test('a failure handler can retry after the disk is put right', async () => {
  const folder = start();
  const db = await folder.open();
  folder.disk.inject = ({ name }) => (name === 'write' ? 'disk-full' : undefined);
  const heard = [];
  const handler = (error) => {
    heard.push(error.dosCode);
    folder.disk.inject = () => undefined;
    return 'retry';
  };
  await core.withFailureHandler(handler, () => core.addTyped(db, [['NAME', 'Ed']]));
  db.close();
  expect([heard, db.count, db.takeNotices()]).toEqual([[20], 4, []]);
});
