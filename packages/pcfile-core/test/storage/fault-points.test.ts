import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import * as identityTable from '../../src/database/identity/identity-table.ts';
import * as core from '../../src/internal.ts';
import { notesIn } from '../notes-support.ts';
import { desk, filesFor } from '../support.ts';

// Every run of a change must come to the same bytes.
const ids = { given: 0 };
beforeAll(() => {
  // A spy, since another file may have loaded the module already.
  vi.spyOn(identityTable, 'randomId').mockImplementation(() => 2 ** 52 + ids.given++);
  vi.spyOn(Date, 'now').mockReturnValue(Date.UTC(2001, 0));
  return () => vi.restoreAllMocks();
});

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

const NOTED = notesIn('NAME');
const NOTE = ['Cy\nand a second line', '3'];
const writeNote = (db) => core.modifyRecord(db, { slot: 0, values: ROWS[0] }, NOTE);

const CHANGES = {
  add: { run: (db) => core.addTyped(db, [['NAME', 'Ed']]) },
  'first add': {
    files: { 'T.DTA': undefined, 'T.INX': undefined },
    run: (db) => core.addTyped(db, [['NAME', 'Ed']]),
  },
  modify: { run: (db) => core.modifyRecord(db, { slot: 0, values: ROWS[0] }, ['Cyril', '3']) },
  delete: { run: (db) => core.deleteRecord(db, { slot: 0, values: ROWS[0] }) },
  undelete: { run: (db) => core.undeleteById(db, db.idOf(1), 'A') },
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
  'first note': { files: NOTED, run: writeNote },
  'later note': {
    files: NOTED,
    prepare: writeNote,
    run: (db) => core.modifyRecord(db, { slot: 0, values: NOTE }, ['Cyril\nand more', '3']),
  },
  'undelete from the log': {
    prepare: (db) => core.packDatabase(db),
    run: async (db) => core.undeleteById(db, (await core.deletedIds(db))[0], 'A'),
  },
  'trim the log': { prepare: (db) => core.packDatabase(db), run: (db) => core.trimLog(db, 0) },
  'pack with notes': { files: NOTED, prepare: writeNote, run: (db) => core.packDatabase(db) },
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
  ids.given = 0;
  const folder = start(change.files);
  const db = await folder.open();
  await change.prepare?.(db);
  const before = folder.everything();
  const outcome = await failing(folder.disk, call, fault, () => change.run(db, folder));
  db.close();
  folder.disk.restart(survives());
  return { folder, before, ...outcome };
}

function reopened(folder) {
  folder.read();
  return folder.everything();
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
  const docs = readFileSync(new URL('../../../../docs/data-safety.md', import.meta.url), 'utf8');
  expect(docs).toContain(`${core.grouped(faultPoints)} fault points`);
});
