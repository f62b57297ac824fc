import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { LockAttempt, LockMode } from './disk.ts';
import { hostCode, onHost } from './host-errors.ts';

interface Addon {
  tryLock(handle: number, offset: number, length: number, exclusive: boolean): void;
  unlock(handle: number, offset: number, length: number): void;
}

/** Windows bars all reading of a locked range, so ours lies far past the end. A Mac locks only whole files. */
const RANGE: [offset: number, length: number] = process.platform === 'darwin' ? [0, 0] : [2 ** 30, 1];

let addon: Addon | null | undefined;

/** A bundle has the addon of fs-native-extensions in a folder beside its own. Null on a system that it is not built for. */
function loadAddon(): Addon | null {
  const bundled = join(
    fileURLToPath(import.meta.url),
    '../../native',
    `${process.platform}-${process.arch}.node`,
  );
  try {
    return createRequire(import.meta.url)(
      fs.existsSync(bundled) ? bundled : 'fs-native-extensions/binding.js',
    );
  } catch {
    return null;
  }
}

export function lockOnHost(path: string, mode: LockMode): LockAttempt {
  if (addon === undefined) addon = loadAddon();
  if (!addon) return 'unsupported';
  const { tryLock, unlock } = addon;
  // Without O_NONBLOCK, a pipe in the file's place would never open.
  const handle = fs.openSync(
    path,
    (mode === 'shared' ? fs.constants.O_RDONLY : fs.constants.O_RDWR) | (fs.constants.O_NONBLOCK ?? 0),
  );
  try {
    tryLock(handle, ...RANGE, mode === 'exclusive');
  } catch (error) {
    fs.closeSync(handle);
    return ['EAGAIN', 'EBUSY', 'EACCES', 'EINTR'].includes(hostCode(error)) ? 'busy' : 'unsupported';
  }
  const release = () => {
    try {
      // Windows may be slow to notice that a closed file was locked.
      unlock(handle, ...RANGE);
    } catch {}
    onHost(path, true, () => fs.closeSync(handle));
  };
  // Some file systems count no links for any file, even one that a path leads to.
  if (fs.fstatSync(handle).nlink > 0 || fs.statSync(path, { throwIfNoEntry: false })?.nlink === 0)
    return { release };
  // Its last holder removed it, so this lock would keep nobody out.
  release();
  return 'busy';
}
