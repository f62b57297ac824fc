import { join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { ZipDisk } from '../../src/containers/archive/zip-disk.ts';
import { Attribute, isFolder } from '../../src/disk/disk.ts';
import { MemoryDisk } from '../../src/disk/memory-disk.ts';
import * as core from '../../src/internal.ts';
import { notesIn } from '../notes-support.ts';
import { asAnotherUser, desk, filesFor, rowsOf, seen } from '../support.ts';

afterEach(() => vi.useRealTimers());

const [HERS, HIS] = ['Zqxerased', 'Wvkstays'];
const FIELDS = ['NAME:12', 'CITY:8', 'PHONE:12', 'MEMO:12'];
const ROWS = [
  [HERS, 'Rome', `${HERS}1`, ''],
  [HIS, 'Rome', '555', ''],
];
const named = (name) => ({ kind: 'expression', text: `NAME="${name}"` });
const onDay = (day) => vi.setSystemTime(new Date(2024, 2, day, 12));
const row = (db, name) => seen(db, rowsOf(db).findIndex(([one]) => one.trim() === name) + 1);
const names = (db) => rowsOf(db).map(([name]) => name.trim());

/** Every file under a folder that has the text, with or without its first letter. */
function holding(disk, text, folder = resolve('/')) {
  return [...disk.find(folder, '*', Attribute.directory)].flatMap((entry) => {
    const path = join(folder, entry.name);
    if (isFolder(entry)) return holding(disk, text, path);
    if (path.endsWith('.zip')) return holding(new ZipDisk(disk, path), text, path);
    const bytes = Buffer.from(core.readWhole(disk, path));
    return (bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes).includes(text.slice(1))
      ? path
      : [];
  });
}

function club(disk = new MemoryDisk(), stateDisk = new MemoryDisk()) {
  onDay(1);
  const made = desk({ ...filesFor(FIELDS, ROWS), ...notesIn('MEMO') }, disk, stateDisk);
  return { ...made, as: (user = {}) => made.open('T', { beforeWrite: core.backUpDaily, ...user }) };
}

const eraseNamed = async (db, name, related = undefined) =>
  core.erase(await core.planErasing(db, await core.idsToErase(db, named(name)), related));

const modify = (db, name, field, text) => {
  const record = row(db, name);
  return core.modifyRecord(db, record, record.values.with(field, text));
};

function draft({ store }, name, content) {
  store.disk.makeFolder(store.folder, true);
  const bytes = Buffer.from(JSON.stringify({ version: 2, fields: [], ...content }));
  core.writeWhole(store.disk, join(store.folder, `draft-${name}.json`), bytes);
}

const WORK = [
  (db, n) => modify(db, HERS, 2, `${HERS}${n}`),
  (db, n) => modify(db, HERS, 3, `Note ${n} of\n${HERS} alone`),
  (db, n) => modify(db, HIS, 3, `Note ${n} of\n${HIS} alone`),
  async (db, n) => {
    await core.addRecord(db, [`${HERS}${n}`, 'Oslo', '', '']);
    await core.mergeRecords(db, row(db, HERS), [row(db, `${HERS}${n}`)], row(db, HERS).values);
  },
  async (db, n, { put, path, disk }) => {
    const rows = rowsOf(db).map((values) => values.with(1, `Town${n}`).map((one) => `"${one.trim()}"`));
    put('in.csv', ['NAME,CITY,PHONE,MEMO', ...rows].join('\n'));
    await core.importFile(db, path('in.csv'), { replace: true });
    disk.remove(path('in.csv'));
  },
  async (db, n) => {
    await core.addRecord(db, [`Other${n}`, 'Rome', '', '']);
    await core.deleteRecord(db, row(db, `Other${n}`));
  },
  (db) => core.packDatabase(db),
  (db) => core.trimLog(db, 0),
  (db) => core.setLog(db, !core.keepsLog(db)),
  (db, n) => draft(db, n, { fields: [{ text: HERS }, { text: 'Bern' }] }),
  (db, n) => draft(db, n, { held: [{ aim: {}, keys: [{ input: { text: HERS } }] }] }),
  (db, n) => core.changeViews(db, 'selections', (all) => all.set(`${n}.LTR`, named(HERS))),
  async (db, _, { options }) => {
    const [backup] = core.listBackups(db);
    if (!backup) return;
    // A database that is deleted lies in the state folder.
    const { disk } = options;
    disk.makeFolder(resolve('/old'), true);
    core.writeWhole(disk, resolve('/B.zip'), core.readWhole(db.store.disk, backup.file));
    await core.restoreBackup(resolve('/B.zip'), resolve('/old'), db.options);
    disk.remove(resolve('/B.zip'));
    await core.deleteDatabase(
      await core.Database.open(resolve('/old/T'), { ...db.options, beforeWrite: undefined }),
    );
  },
];

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'after random work by two users, no file has her, and he is whole: seed %i',
  async (seed) => {
    let state = seed * 7919;
    const random = (count) => {
      state = (state * 48271) % 2147483647;
      return state % count;
    };
    const made = club();
    const users = [made.options, asAnotherUser()].map(({ state }) => ({ state }));
    for (let n = 2; n < 22; n++) {
      onDay(1 + (n >> 2));
      await WORK[random(WORK.length)](await made.as(users[random(2)]), n, made);
    }
    const db = await made.as();
    if (seed % 2) await core.deleteRecord(db, row(db, HERS));
    if (seed % 4 === 1) for (const work of WORK.slice(6, 8)) await work(db);
    const his = row(db, HIS).values;
    const disks = [made.disk, ...users.map(({ state }) => state.disk)];
    expect(holding(disks[2], HERS).join()).toContain('.zip');
    expect(await eraseNamed(db, HERS)).toMatchObject({ clean: true });
    await core.finishErasing(await made.as(users[1]));
    expect(disks.flatMap((disk) => holding(disk, HERS))).toEqual([]);
    expect(rowsOf(made.read())).toEqual([his]);
    for (const { state } of users)
      for (const [i, { file }] of core.listBackups(made.read('T', { state })).entries()) {
        const [folder, options] = [resolve(`/back${i}`), { disk: state.disk, state }];
        state.disk.makeFolder(folder);
        await core.restoreBackup(file, folder, options);
        expect(names(core.Database.read(join(folder, 'T'), options))).toContain(HIS);
      }
  },
);

test('what only shares her town stays: a deleted neighbour, a view and a draft', async () => {
  const { as, options } = club();
  const db = await as();
  await core.addRecord(db, ['Neighbour', 'Rome', '', '']);
  await core.deleteRecord(db, row(db, 'Neighbour'));
  const filter = (value) => ({
    filters: [{ kind: 'condition', field: 'CITY', test: 'is', value }],
    order: [],
  });
  await core.changeViews(db, 'views', (all) => all.set('Town', filter('Rome')).set('Her', filter(HERS)));
  const ids = [db.idOf(0), db.idOf(1)];
  await core.changeViews(db, 'checked', (all) => all.set('records', { [ids[0]]: '1 2', [ids[1]]: '3 4' }));
  draft(db, 1, { fields: [{ text: 'Newcomer' }, { text: 'Rome' }] });
  await eraseNamed(db, HERS);
  expect([...core.readViews(db, 'views').keys()]).toEqual(['Town']);
  expect(core.readViews(db, 'checked').get('records')).toEqual({ [ids[1]]: '3 4' });
  expect(holding(options.state.disk, 'Newcomer')).toHaveLength(1);
  await core.undeleteById(db, (await core.deletedIds(db))[0]);
  expect(names(db)).toEqual([HIS, 'Neighbour']);
});

test.each([
  ['a relative is kept and named', `${HERS},Rome,555,Elm Road`, true],
  ['her own record with one more blank goes', `${HIS},Rome,555,`, false],
])('of the record that an import replaced, %s', async (_, line, kept) => {
  const { as, put, path } = club();
  const db = await as();
  const replaceWith = async (one) => {
    put('in.csv', `NAME,CITY,PHONE,MEMO\n${one}`);
    await core.importFile(db, path('in.csv'), { replace: true });
    return db.idOf(0);
  };
  const earlier = await replaceWith(`${HIS},Rome,555,Elm Road`);
  const { report } = await core.erase(await core.planErasing(db, [await replaceWith(line)]));
  expect((await core.deletedIds(db)).includes(earlier)).toBe(kept);
  expect(report.join().includes(`record ${earlier} is much like`)).toBe(kept);
});

test('the last search names what it could not change, and the backups made by hand', async () => {
  const { as, put, path } = club();
  const db = await as();
  put('T.LOST.TXT', `${HERS} Rome`);
  await core.rememberBackup(db, path('mine.zip'));
  const { clean, report } = await eraseNamed(db, HERS);
  expect(clean).toBe(false);
  expect(report).toEqual(expect.arrayContaining([`${path('T.LOST.TXT')} has "${HERS}"`, path('mine.zip')]));
});

test.each(['carry', 'leave'])('her deleted payments go, and the live ones as asked: %s', async (related) => {
  const { as, put, open, path, disk, options } = club();
  const payments = [
    [HERS, 'Gone1'],
    [HERS, 'Live2'],
    [HIS, 'Gone3'],
    [HIS, 'Live4'],
  ];
  for (const [name, bytes] of Object.entries(filesFor(['NAME:12', 'WHAT:8'], payments)))
    put(name.replace('T', 'P'), bytes);
  await core.linkDatabases(await as(), 'NAME', path('P'), 'NAME');
  const paid = await open('P', { beforeWrite: core.backUpDaily });
  for (const place of [3, 1]) await core.deleteRecord(paid, seen(paid, place));
  await expect(eraseNamed(await as(), HERS)).rejects.toMatchObject({ code: 'has-related' });
  await eraseNamed(await as(), HERS, related);
  const kept = (text) => [disk, options.state.disk].some((one) => holding(one, text).length > 0);
  expect([HERS, ...payments.map(([, what]) => what)].map(kept)).toEqual([
    related === 'leave',
    false,
    related === 'leave',
    true,
    true,
  ]);
});

test('after a power cut at any write, she is whole or the next open finishes erasing her', async () => {
  const shared = new MemoryDisk();
  const db = await club(shared, shared).as();
  await modify(db, HERS, 3, `A note of\n${HERS} alone`);
  shared.restart(() => true);
  let finished = 0;
  for (let call = 0, reached = true; reached; call++) {
    const disk = shared.copy();
    const { open } = desk({}, disk, disk);
    const parts = await core.planErasing(await open(), [db.idOf(0)]);
    let calls = 0;
    disk.inject = ({ name }) =>
      ['write', 'resize', 'rename', 'remove', 'flushFolder'].includes(name) && calls++ === call
        ? 'power-cut'
        : undefined;
    await core.erase(parts).catch((error) => expect(error).toBeInstanceOf(core.PcFileError));
    reached = calls > call;
    disk.restart(() => call % 2 === 0);
    const again = await open();
    await core.finishErasing(again);
    if (again.count === 2 && finished === 0) expect(rowsOf(again)).toEqual(rowsOf(db));
    else {
      expect([call, names(again), holding(disk, HERS)]).toEqual([call, [HIS], []]);
      expect(core.listBackups(again).map(({ records }) => records)).toEqual([1]);
      finished++;
    }
  }
  expect(finished).toBeGreaterThan(20);
});
