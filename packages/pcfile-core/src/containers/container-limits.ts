import { PcFileError } from '../errors.ts';
import { grouped } from '../text.ts';

export const CONTAINER_LIMITS = {
  /** Images and archives inside one another. */
  nested: 4,
  files: 20_000,
  foldersDeep: 32,
  fileBytes: 2 ** 29,
  /** Of a file in an ARC, or packed by a method of PKZIP 1. These are slow to unpack. */
  oldFileBytes: 2 ** 26,
  totalBytes: 2 ** 31,
} as const;

export const megabytes = (bytes: number) => `${grouped(bytes / 2 ** 20)} MB`;

/** `what` is a sentence without its full stop. */
export function pastLimit(what: string): PcFileError {
  return new PcFileError('limit', `${what}. Unpack it with another program.`);
}

export function checkContainerSize(name: string, files: number, bytes = 0): void {
  if (files > CONTAINER_LIMITS.files)
    throw pastLimit(`${name} holds over ${grouped(CONTAINER_LIMITS.files)} files`);
  if (bytes > CONTAINER_LIMITS.totalBytes)
    throw pastLimit(`${name} unpacks to over ${megabytes(CONTAINER_LIMITS.totalBytes)}`);
}

export function damaged(name: string, why: string): PcFileError {
  return new PcFileError('bad-file', `${name} is damaged: ${why}.`);
}
