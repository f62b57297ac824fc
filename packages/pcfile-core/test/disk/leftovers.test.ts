import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { hostDisk, replaceFile } from '../../src/internal.ts';

function folderWith(...names) {
  const folder = fs.mkdtempSync(join(tmpdir(), 'pcfile-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  for (const name of names) fs.writeFileSync(join(folder, name), 'x');
  return folder;
}

test("a killed export's draft goes with the next export, and no other file", async () => {
  const folder = folderWith('a.csv.1.part', 'a.csv.2.part', 'a.csv.mine.part');
  for (const old of ['a.csv.1.part', 'a.csv.mine.part']) fs.utimesSync(join(folder, old), 1, 1);
  await replaceFile(hostDisk, join(folder, 'a.csv'), () => {});
  expect(fs.readdirSync(folder).sort()).toEqual(['a.csv', 'a.csv.2.part', 'a.csv.mine.part']);
});

test('a file system that counts no links grants the lock', () => {
  const path = join(folderWith('T.HDR'), 'T.HDR');
  for (const name of ['fstatSync', 'statSync']) vi.spyOn(fs, name).mockReturnValue({ nlink: 0 });
  const lock = hostDisk.lock(path, 'exclusive');
  vi.restoreAllMocks();
  expect(lock).toHaveProperty('release');
  lock.release();
});
