import type { ReadableFile } from '../../disk/disk.ts';
import { asBuffer, readInto } from '../../disk/io.ts';

/** Reads `ahead` bytes at a time, for many small reads that mostly run forwards. */
export function windowed(file: ReadableFile, ahead: number): (position: number, length: number) => Buffer {
  let [start, bytes] = [0, Buffer.alloc(0) as Buffer];
  return (position, length) => {
    if (position < start || position + length > start + bytes.length)
      [start, bytes] = [
        position,
        asBuffer(readInto(file, Buffer.allocUnsafe(Math.max(0, length, ahead)), position)),
      ];
    return bytes.subarray(position - start, position - start + length);
  };
}
