import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { DiskError, type DiskFault } from './disk-error.ts';

const FAULT_OF_CODE: Record<string, DiskFault> = {
  ENOTDIR: 'path-not-found',
  ELOOP: 'path-not-found',
  EMFILE: 'no-handle',
  ENFILE: 'no-handle',
  EACCES: 'access-denied',
  EPERM: 'access-denied',
  EBUSY: 'access-denied',
  EEXIST: 'file-exists',
  EBADF: 'invalid-handle',
  ESPIPE: 'seek-error',
  ENOSPC: 'disk-full',
  EDQUOT: 'disk-full',
  EFBIG: 'disk-full',
  EROFS: 'write-protected',
  ENODEV: 'not-ready',
  ENXIO: 'not-ready',
  ENOMEDIUM: 'not-ready',
  ESTALE: 'not-ready',
  ENOTCONN: 'not-ready',
  ETIMEDOUT: 'not-ready',
  EMEDIUMTYPE: 'unknown-media',
  ENOTSUP: 'unknown-command',
  ENOSYS: 'unknown-command',
  EBADMSG: 'bad-crc',
  EINVAL: 'bad-request',
};

export function hostCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

export function fromHostError(error: unknown, path: string, writing: boolean): DiskError {
  const code = hostCode(error);
  if (code === 'ENOENT') {
    const folder = dirname(path);
    if (existsSync(folder)) return new DiskError('file-not-found', path);
    return new DiskError('path-not-found', folder);
  }
  if (code === 'EISDIR') return new DiskError('access-denied', path, 'it is a folder, not a file.');
  if (code === 'ENAMETOOLONG') return new DiskError('path-not-found', path, 'the name is too long.');
  if (code === 'ERR_INVALID_ARG_VALUE') return new DiskError('path-not-found', path);
  if (code === 'EIO') return new DiskError(writing ? 'write-fault' : 'read-fault', path);
  return new DiskError(FAULT_OF_CODE[code] ?? 'general-failure', path);
}

export function onHost<T>(path: string, writing: boolean, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw error instanceof DiskError ? error : fromHostError(error, path, writing);
  }
}
