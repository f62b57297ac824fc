import { resolve } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import * as core from '../../src/internal.ts';
import { outgrown } from '../../src/upkeep/daily-backup.ts';
import { desk, filesFor, rowsOf } from '../support.ts';

afterEach(() => vi.useRealTimers());

function daily() {
  const made = desk(filesFor(['NAME:6'], [['Ann']]));
  const addOn = async (day, value, name = 'T') => {
    vi.setSystemTime(new Date(2024, 2, day, 12));
    const db = await made.open(name, { beforeWrite: core.backUpDaily });
    await core.addRecord(db, [value]);
    return db;
  };
  return { ...made, addOn, state: made.options.state };
}

const counts = (db) => core.listBackups(db).map(({ records }) => records);

test('the first write of each day is preceded by a backup, which opens', async () => {
  const { addOn, state } = daily();
  await addOn(1, 'Bo');
  await addOn(1, 'Cy');
  const backups = core.listBackups(await addOn(2, 'Di'));
  expect(backups.map(({ made, records }) => [new Date(made).getDate(), records])).toEqual([
    [2, 3],
    [1, 1],
  ]);
  expect(rowsOf(core.Database.read(backups[1].path, { disk: state.disk }))).toEqual([['Ann']]);
});

test('they can be turned off, and are still listed after a new folder and a rename', async () => {
  const { addOn, state, path } = daily();
  await addOn(1, 'Bo');
  await core.changeBackupSettings(state, { automatic: false });
  expect(counts(await addOn(2, 'Cy'))).toEqual([1]);
  await core.changeBackupSettings(state, { automatic: true, folder: '/usb' });
  await core.renameDatabase(await addOn(3, 'Di'), path('U'));
  const db = await addOn(4, 'Ed', 'U');
  expect(counts(db)).toEqual([4, 3, 1]);
  expect(core.listBackups(db).map(({ file }) => file.startsWith(resolve('/usb')))).toEqual([
    true,
    true,
    false,
  ]);
});

test('a failure warns once, and the save goes on', async () => {
  const { addOn, state } = daily();
  state.disk.inject = (call) =>
    call.name === 'write' && call.path.includes('.zip') ? 'disk-full' : undefined;
  const db = await addOn(1, 'Bo');
  expect(db.takeNotices()).toEqual([expect.stringMatching(/backup of T could not be made.*full/)]);
  await core.addRecord(db, ['Cy']);
  expect([db.count, db.takeNotices(), counts(db)]).toEqual([3, [], []]);
});

test('old ones are removed', async () => {
  const { addOn } = daily();
  for (let day = 1; day < 12; day++) await addOn(day, 'Bo');
  expect(counts(await addOn(12, 'Bo'))).toEqual([12, 11, 10, 9, 8, 7, 6, 1]);
});

test('three years of daily backups thin to days, weeks, months and years', () => {
  let names = [];
  for (let i = 0; i < 1_096; i++) {
    const day = new Date(Date.UTC(2022, 0, 1 + i)).toISOString().slice(0, 10);
    names.push(`T-${day}.zip`);
    const old = outgrown(names, day);
    names = names.filter((name) => !old.includes(name));
  }
  const months = Array.from({ length: 11 }, (_, i) => `2024-${String(i + 1).padStart(2, '0')}-01`);
  const weeks = ['11-07', '11-14', '11-21', '11-28', '12-01', '12-05', '12-12', '12-19'];
  const days = [25, 26, 27, 28, 29, 30, 31].map((day) => `12-${day}`);
  expect(names.map((name) => name.slice(2, 12))).toEqual([
    ...['2022-01-01', '2023-01-01', ...months],
    ...[...weeks, ...days].map((day) => `2024-${day}`),
  ]);
});
