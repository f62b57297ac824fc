import { dirname, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { CONTAINER_LIMITS } from '../../src/containers/container-limits.ts';
import * as core from '../../src/internal.ts';
import { desk, filesFor, rowsOf } from '../support.ts';

const LIMITS = { ...CONTAINER_LIMITS };
afterEach(() => {
  vi.useRealTimers();
  Object.assign(CONTAINER_LIMITS, LIMITS);
});

/** T, with a way to work on it on a day of 2024, and to restore a backup. */
function daily(files = filesFor(['NAME:6'], [['Ann']])) {
  const made = desk(files);
  const { state } = made.options;
  const on = (day) => {
    vi.setSystemTime(new Date(2024, 0, day, 12));
    return made.open('T', { beforeWrite: core.backUpDaily });
  };
  const addOn = async (...days) => {
    for (const day of days) await core.addRecord(await on(day), [`D${day}`]);
  };
  const backups = () => core.listBackups(made.read()).toReversed();
  const restored = async (file) => {
    const options = { disk: state.disk, state };
    const { header, warnings } = await core.restoreBackup(file, `${file}.restored`, options);
    const db = await core.Database.open(header, { ...options, write: 'window' });
    const logged = [...db.slots].filter((slot) => core.recordHistory(db, db.idOf(slot)).length > 0);
    return { db, warnings, logged: logged.map((slot) => db.values(slot)[0]) };
  };
  const holdLog = () =>
    backups().map(({ path }) => Boolean(core.Database.read(path, { disk: state.disk }).opener('log')));
  return { ...made, state, on, addOn, backups, restored, holdLog };
}

const entriesOf = (db) => core.latestEntries(db, 1_000).length;

test('only the newest automatic backup holds the log, and each is restored with its own history', async () => {
  const { addOn, backups, restored, holdLog } = daily();
  await addOn(1, 2, 3, 4, 5);
  expect(holdLog()).toEqual([false, false, false, false, true]);
  const { db, warnings, logged } = await restored(backups()[2].file);
  expect([warnings, logged, entriesOf(db), db.takeNotices()]).toEqual([[], ['D1', 'D2'], 2, []]);
  await core.addRecord(db, ['New']);
  expect([entriesOf(db), (await core.checkDatabase(db)).findings]).toEqual([3, []]);
});

test('a backup keeps a log that the next one does not continue, for as long as an earlier one needs it', async () => {
  const { addOn, on, backups, restored } = daily();
  await addOn(1, 2, 3, 4, 5);
  await core.trimLog(await on(5), 0);
  await addOn(6, 7, 8, 9, 10, 11, 12, 13, 14);
  const [, fourth, fifth] = backups();
  expect([fourth, fifth].map(({ made }) => new Date(made).getDate())).toEqual([4, 5]);
  expect(await restored(fourth.file)).toMatchObject({ warnings: [], logged: ['D1', 'D2', 'D3'] });
});

test("one that is taken from the others is restored whole but for its history, and takes no other's", async () => {
  const { addOn, on, backups, restored, state } = daily();
  await addOn(1, 2, 3);
  await core.trimLog(await on(4), 0);
  await addOn(5);
  state.disk.remove(backups()[3].file);
  const { db, warnings, logged } = await restored(backups()[1].file);
  expect([rowsOf(db), logged]).toEqual([[['Ann'], ['D1']], []]);
  expect(warnings).toEqual([expect.stringContaining('their history is missing')]);
});

test('its history outlasts the loss of its first and last entries from the later log', async () => {
  const { addOn, on, backups, restored, state } = daily();
  await addOn(1, 2, 3, 4, 5);
  const db = await on(5);
  const gone = [1, 3].map((slot) => db.idOf(slot));
  for (const id of gone)
    await db.transact(() => ({ label: 'x', patches: [], rewritesLog: { without: new Set([id]) } }));
  await addOn(6);
  state.disk.remove(backups()[4].file);
  const { warnings, logged } = await restored(backups()[3].file);
  expect([logged, warnings]).toEqual([['D2'], [expect.stringContaining('may be missing')]]);
});

test('no size of the log stops a backup or its restore', async () => {
  const { addOn, on, backups, restored, get, path, options, read } = daily();
  const db = await on(1);
  for (let i = 0; i < 100; i++) await core.addRecord(db, [`N${i}`]);
  Object.assign(CONTAINER_LIMITS, { fileBytes: 5_000, totalBytes: 12_000 });
  expect(get('T.pcfile-log').length).toBeGreaterThan(24_000);
  await addOn(2, 3);
  for (const i of [1, 2]) expect((await restored(backups()[i].file)).logged).toHaveLength(99 + i);
  await core.backUp(read(), path('all.zip'));
  await core.restoreBackup(path('all.zip'), path('out'), options);
  expect(get(join('out', 'T.pcfile-log'))).toEqual(get('T.pcfile-log'));
});

test.each([
  ['with a unique number', { NO: { noRepeats: true } }],
  ['with no key', {}],
])(
  'a year of monthly replacements %s takes at most 12 times the DTA, in step with time',
  async (_, checks) => {
    const fields = ['NO:6', 'NAME:28', 'STREET:30', 'CITY:20', 'EMAIL:34', 'PHONE:12', 'DUE:8'];
    let seed = 1989;
    const below = (most) => {
      seed = (seed * 48_271) % (2 ** 31 - 1);
      return seed % most;
    };
    const syllables = 'an ber co del fi gar ho lin ma nor os pe ri son ta vik'.split(' ');
    const word = () => Array.from({ length: 3 }, () => syllables[below(16)]).join('');
    const rows = Array.from({ length: 1_000 }, (_, i) => {
      const name = [word(), word()];
      const place = [`${below(200)} ${word()} Road`, word()];
      return [
        `${i + 1}`,
        name.join(' '),
        ...place,
        `${name.join('.')}@example.org`,
        `555-${below(1e7)}`,
        '0',
      ];
    });
    const settings = { 'T.pcfile': JSON.stringify({ version: 2, checks }) };
    const { on, put, path, get, state, backups } = daily({ ...filesFor(fields, rows), ...settings });
    const sizeOf = (folder, pattern) =>
      [...state.disk.find(folder, pattern)].reduce((sum, { size }) => sum + size, 0);
    const totals = [];
    for (let month = 0; month < 12; month++) {
      for (let i = month % 10; i < rows.length; i += 10) rows[i][6] = `${1 + month + 20 * below(400)}`;
      put('in.csv', ['NO,NAME,STREET,CITY,EMAIL,PHONE,DUE', ...rows, ''].join('\n'));
      const db = await on(1 + month * 31);
      await core.importFile(db, path('in.csv'), { replace: true });
      const kept = sizeOf(db.store.folder, '*.patch') + sizeOf(dirname(backups()[0].file), '*.zip');
      totals.push(get('T.pcfile-log').length + kept);
    }
    expect(backups()).toHaveLength(12);
    expect(totals[11]).toBeLessThanOrEqual(12 * get('T.DTA').length);
    expect(totals[11] - totals[7]).toBeLessThan(1.1 * (totals[5] - totals[1]));
  },
);
