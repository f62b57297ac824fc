import { setImmediate } from 'node:timers/promises';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import * as core from '../../src/internal.ts';
import * as jobs from '../../src/job.ts';
import { asAnotherUser, database, desk, exported, filesFor, rowsOf } from '../support.ts';

const FIELDS = ['NAME:20', 'N:2'];
const ROWS = [
  ['Cy', '3'],
  ['/nn', '1'],
  ['Bob', '2'],
];
const names = (rows) =>
  rows
    .map(([name]) => name)
    .sort()
    .join(' ');
const add = (name) => (db) => core.addRecord(db, [name, '']);

/** What the first user does, and the names that it leaves. */
const CHANGES = {
  add: [add('Di'), 'Bob Cy Di'],
  modify: [(db) => core.modifyRecord(db, { slot: 0, values: ROWS[0] }, ['Cyril', '3']), 'Bob Cyril'],
  delete: [(db) => core.deleteRecord(db, { slot: 0, values: ROWS[0] }), 'Bob'],
  pack: [(db) => core.packDatabase(db), 'Bob Cy'],
};

/** One process's view of a disk. When it is killed its calls fail, and the system lets go of its locks. */
function processOn(disk) {
  const locks = new Set();
  const state = { onCall() {}, killed: false };
  const watched = (target) =>
    new Proxy(target, {
      get(_, name) {
        if (typeof target[name] !== 'function' || name === 'realPath') return target[name];
        return (...args) => {
          state.onCall();
          if (state.killed) throw new core.DiskError('not-ready', 'killed');
          const result = target[name](...args);
          if (result?.release) locks.add(result);
          return name === 'open' || name === 'create' ? watched(result) : result;
        };
      },
    });
  const kill = () => {
    state.killed = true;
    for (const lock of locks) lock.release();
  };
  return Object.assign(state, { disk: watched(disk), kill });
}

/** Starts `second` at one disk call of `change`. Undefined once the change has no such call. */
async function interleaved(change, call, killing, second) {
  const folder = desk(filesFor(FIELDS, ROWS));
  const first = processOn(folder.disk);
  const [mine, theirs] = [
    await folder.open('T', { disk: first.disk }),
    await folder.open('T', asAnotherUser()),
  ];
  let [calls, started] = [0, undefined];
  first.onCall = () => {
    if (calls++ !== call) return;
    if (killing) first.kill();
    started = second(theirs, folder);
  };
  const saved = await change(mine).then(
    () => true,
    (error) => (killing ? false : Promise.reject(error)),
  );
  first.onCall = () => {};
  return started && { folder, mine, saved, result: await started };
}

describe.each(Object.entries(CHANGES))('at every disk call of %s', (_, [change, after]) => {
  // The disk is in memory, so whoever waits for the lock may try again at once.
  beforeAll(() => {
    const pause = vi.spyOn(jobs, 'pauseFor').mockImplementation(() => setImmediate());
    return () => pause.mockRestore();
  });
  const outcomes = (saved) => (saved ? [after] : ['Bob Cy', after]);

  test.each([false, true])(
    'a reader sees all of it or none, and harms nothing (killed: %s)',
    async (killing) => {
      const read = async (theirs, folder) => {
        const opened = names(rowsOf(folder.read('T', asAnotherUser())));
        const csv = String(await exported(theirs))
          .trim()
          .split('\r\n')
          .slice(1);
        return [opened, names(csv.map((line) => line.split(',')))];
      };
      let call = 0;
      for (; ; call++) {
        const run = await interleaved(change, call, killing, read);
        if (!run) break;
        for (const view of run.result) expect(outcomes(false)).toContain(view);
        expect(outcomes(run.saved)).toContain(names(rowsOf(run.folder.read())));
      }
      expect(call).toBeGreaterThan(40);
    },
  );

  test.each([false, true])(
    'a writer waits its turn, and neither save nor undo loses its record (killed: %s)',
    async (killing) => {
      let call = 0;
      for (; ; call++) {
        const run = await interleaved(change, call, killing, add('Zed'));
        if (!run) break;
        const { folder, mine, saved } = run;
        expect(outcomes(saved).map((left) => `${left} Zed`)).toContain(names(rowsOf(folder.read())));
        expect((await core.checkDatabase(folder.read())).findings).toEqual([]);
        if (!killing) await core.undo(mine).catch((error) => expect(error.code).toBe('changed-outside'));
        expect(names(rowsOf(folder.read()))).toContain('Zed');
      }
      expect(call).toBeGreaterThan(40);
    },
  );
});

test('a wait for the lock can be cancelled', async () => {
  const { db, open } = await database(FIELDS, ROWS);
  const second = await open();
  const job = new core.Job(() => job.cancel());
  await db.hold('exclusive', () =>
    expect(core.packDatabase(second, job)).rejects.toMatchObject({ code: 'cancelled' }),
  );
});

test('with a read-only header, writers and readers still exclude each other', async () => {
  const folder = desk(filesFor(FIELDS, ROWS));
  core.writeWhole(folder.disk, folder.path('T.HDR'), folder.get('T.HDR'), {
    attributes: core.Attribute.readOnly,
  });
  const [mine, theirs] = [await folder.open(), await folder.open()];
  const [, csv] = await Promise.all([
    add('Di')(mine),
    Promise.resolve().then(() => exported(theirs)),
    add('Ed')(theirs),
  ]);
  expect([String(csv), names(rowsOf(folder.read()))]).toEqual([
    expect.stringContaining('Di'),
    'Bob Cy Di Ed',
  ]);
});

test('on a disk without locks it says so once, and a lock file keeps writers apart', async () => {
  const folder = desk(filesFor(FIELDS, ROWS));
  folder.disk.lock = () => 'unsupported';
  const users = [await folder.open(), await folder.open('T', asAnotherUser())];
  await Promise.all(['D', 'E', 'F', 'G'].map((name, i) => add(name)(users[i % 2])));
  expect(names(rowsOf(folder.read()))).toBe('Bob Cy D E F G');
  expect(users[0].takeNotices().filter((notice) => notice.includes('no file locks'))).toHaveLength(1);
  await add('H')(users[0]);
  expect(users[0].takeNotices().join()).not.toContain('no file locks');
  expect(folder.names()).toEqual(['T.DTA', 'T.HDR', 'T.INX', 'T.pcfile-ids', 'T.pcfile-log']);
});

test('of two who create one database at once, one succeeds', async () => {
  const { path, options, read } = desk();
  const create = (name) =>
    core.createDatabase(path('T'), core.fastDefinition([core.newField(name, 5)]), options);
  const results = await Promise.allSettled([create('A'), create('B')]);
  expect([results.map(({ reason }) => reason?.code), read().shape]).toEqual([[undefined, 'exists'], 'A:5']);
});

test.each([0, 1])(
  "a writer with the system's lock and one with the lock file take turns (first: %i)",
  async (first) => {
    const folder = desk(filesFor(FIELDS, ROWS));
    const lockless = new Proxy(folder.disk, {
      get: (disk, name) => (name === 'lock' ? () => 'unsupported' : (disk[name]?.bind?.(disk) ?? disk[name])),
    });
    const users = [await folder.open(), await folder.open('T', { ...asAnotherUser(), disk: lockless })];
    const order = [];
    let second = Promise.resolve();
    await users[first].hold('exclusive', async () => {
      second = add('Ed')(users[1 - first]).then(() => order.push('second'));
      await new Promise((resume) => setTimeout(resume, 60));
      order.push('first');
    });
    await second;
    expect([order, names(rowsOf(folder.read()))]).toEqual([['first', 'second'], 'Bob Cy Ed']);
    expect(folder.names().filter((name) => /lock|writing/.test(name))).toEqual([]);
  },
);
