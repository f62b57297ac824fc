import type { ReadableFile } from '../../disk/disk.ts';
import { asBuffer, readAt, readInto } from '../../disk/io.ts';

/** Reads `ahead` bytes at a time, for many small reads that mostly run forwards. */
export function windowed(file: ReadableFile, ahead: number): (position: number, length: number) => Buffer {
  let [start, bytes] = [0, Buffer.alloc(0) as Buffer];
  return (position, length) => {
    if (position < start || position + length > start + bytes.length)
      [start, bytes] = [position, asBuffer(readAt(file, position, Math.max(length, ahead)))];
    return bytes.subarray(position - start, position - start + length);
  };
}

/** The same in one buffer, which is quicker. What it gives is good only until the next call. */
export function passingWindow(
  file: ReadableFile,
  ahead: number,
): (position: number, length: number) => Uint8Array {
  let buffer = new Uint8Array(0);
  let [start, filled] = [0, 0];
  return (position, length) => {
    if (position < start || position + length > start + filled) {
      if (buffer.length < Math.max(length, ahead)) buffer = new Uint8Array(Math.max(length, ahead));
      start = position;
      filled = readInto(file, buffer, position).length;
    }
    return buffer.subarray(position - start, Math.min(filled, position - start + length));
  };
}
