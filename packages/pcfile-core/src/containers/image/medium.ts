import type { Disk } from '../../disk/disk.ts';
import { asBuffer, readAt, readWhole, using } from '../../disk/io.ts';

/** A disk's sectors, in order. */
export interface Medium {
  size: number;
  /** Gives fewer bytes where the medium ends, or has a sector that could not be read. */
  read(position: number, length: number): Buffer;
}

export const LARGEST_FLOPPY = 2_949_120;

export function mediumOf(bytes: Uint8Array): Medium {
  const buffer = asBuffer(bytes);
  return { size: bytes.length, read: (position, length) => buffer.subarray(position, position + length) };
}

/** A floppy's image is read at once, and a hard disk's as it is needed. */
export function mediumAt(disk: Disk, path: string): Medium {
  const size = disk.stat(path)?.size ?? 0;
  if (size <= LARGEST_FLOPPY) return mediumOf(readWhole(disk, path));
  const read = (position: number, length: number) =>
    using(disk.open(path, 'read'), (file) =>
      asBuffer(readAt(file, position, Math.min(length, size - position))),
    );
  return { size, read };
}

export function partOf(medium: Medium, start: number, length: number): Medium {
  const size = Math.max(0, Math.min(length, medium.size - start));
  return {
    size,
    read: (position, wanted) => medium.read(start + position, Math.max(0, Math.min(wanted, size - position))),
  };
}
