import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import * as identityTable from '../../src/database/identity/identity-table.ts';
import * as seal from '../../src/database/identity/seal.ts';
import { restructure } from '../../src/definition/restructure.ts';
import * as core from '../../src/internal.ts';
import { notesIn } from '../notes-support.ts';
import { desk, filesFor } from '../support.ts';

// Every run of a change must come to the same bytes.
const ids = { given: 0 };
beforeAll(() => {
  // A spy, since another file may have loaded the module already.
  vi.spyOn(identityTable, 'randomId').mockImplementation(() => 2 ** 52 + ids.given++);
  vi.spyOn(seal, 'newIdentity').mockReturnValue('0'.repeat(32));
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
    run: (db) => restructure(db, { ...core.currentDesign(db.definition), description: 'A new one' }),
  },
  'code page': { run: (db) => core.changeSettings(db, { codePage: 850 }) },
  restructure: { run: (db) => restructure(db, widened(db)) },
  undo: { prepare: (db) => restructure(db, widened(db)), run: (db) => core.undo(db) },
  'restore the original': { prepare: (db) => core.packDatabase(db), run: (db) => core.restoreOriginal(db) },
  'restore a backup': {
    prepare: async (db) => {
      await core.backUp(db, join(db.files.folder, '../B.zip'));
      db.disk.flushFolder(resolve('/'));
      await core.packDatabase(db);
    },
    run: (_, { path, options }) =>
      core.restoreBackup(path('../B.zip'), path(''), { ...options, replace: true }),
  },
  'add, growing and converting': {
    files: { 'T.pcfile': JSON.stringify({ version: 4, grows: ['NAME'], anyLanguage: true }) },
    run: (db) => core.addTyped(db, [['NAME', 'Ж'.repeat(30)]]),
  },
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

const NONE = () => () => false;

/** What goes wrong at one call, and the choices of which unflushed writes outlive the power cut that follows. */
const FAULTS = {
  'write-fault': [NONE],
  short: [NONE],
  'power-cut': [NONE, () => () => true, () => everyOther(0), () => everyOther(1)],
};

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

async function prepared(change) {
  ids.given = 0;
  const folder = start(change.files);
  const db = await folder.open();
  await change.prepare?.(db);
  return { folder, db };
}

async function interrupted(change, call, fault) {
  const { folder, db } = await prepared(change);
  const outcome = await failing(folder.disk, call, fault, () => change.run(db, folder));
  db.close();
  return { folder, ...outcome };
}

/** A copy, so that one run serves every choice of the writes that survive. */
function restarted(folder, survives = NONE) {
  const copy = folder.copy();
  copy.disk.restart(survives());
  return copy;
}

function reopened(folder) {
  folder.read();
  return folder.everything();
}

/** All that a program can find out about a disk. */
function imageOf(disk, folder = resolve('/')) {
  const everyKind = 0xff;
  return [...disk.find(folder, '*', everyKind)].map(({ name, attributes, version }) => {
    const path = join(folder, name);
    const isFolder = attributes & core.Attribute.directory;
    const content = isFolder
      ? imageOf(disk, path)
      : Buffer.from(core.readWhole(disk, path)).toString('latin1');
    return `${name} ${attributes} ${version} ${content.length} ${content}`;
  });
}

/** Most faults leave the very same disks as another did, and `recover` can then only do the same again. */
function onceForEachImage(recover) {
  const results = new Map();
  return (folder) => {
    const image = `${imageOf(folder.disk)}${imageOf(folder.options.state.disk)}`;
    if (!results.has(image)) results.set(image, recover(folder));
    return results.get(image);
  };
}

let faultPoints = 0;

describe.each(Object.entries(CHANGES))('%s', (_, change) => {
  test('is whole or absent whichever disk call fails, also during recovery', async () => {
    const before = (await prepared(change)).folder.everything();
    const after = reopened(restarted((await interrupted(change, -1)).folder));
    expect(after).not.toEqual(before);
    const recovered = onceForEachImage((left) => ({
      notices: left.read('T', { leaveJournal: true }).takeNotices(),
      now: reopened(left),
    }));
    let deepest = 0;
    for (const [fault, choices] of Object.entries(FAULTS)) {
      for (let call = 0; ; call++) {
        const { folder, reached, saved } = await interrupted(change, call, fault);
        if (!reached) break;
        for (const survives of choices) {
          faultPoints++;
          const { notices, now } = recovered(restarted(folder, survives));
          if (survives === NONE && notices.some((notice) => notice.includes('interrupted'))) deepest = call;
          if (saved || fault !== 'power-cut') expect(now).toEqual(saved ? after : before);
          else expect([before, after]).toContainEqual(now);
        }
      }
    }
    await recoverWithFaults(change, deepest, before);
  });
});

/** `call` cuts the power when every file has been changed, and only the journal's end is missing. */
async function recoverWithFaults(change, call, before) {
  expect(call).toBeGreaterThan(0);
  const cut = (await interrupted(change, call, 'power-cut')).folder;
  const recovered = onceForEachImage(reopened);
  for (const [fault, choices] of Object.entries(FAULTS)) {
    for (let during = 0; ; during++) {
      const folder = restarted(cut);
      const { reached } = await failing(folder.disk, during, fault, () => folder.read());
      if (!reached) break;
      for (const survives of choices) {
        faultPoints++;
        expect(recovered(restarted(folder, survives))).toEqual(before);
      }
    }
  }
}

test('the docs give the number of fault points', () => {
  const docs = readFileSync(new URL('../../../../docs/data-safety.md', import.meta.url), 'utf8');
  expect(docs).toContain(`${core.grouped(faultPoints)} fault points`);
});
