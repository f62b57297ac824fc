import { basename, dirname, join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { PcFileError } from '../errors.ts';
import { Job } from '../job.ts';
import type { CreateOptions, Disk, DiskFile, ReadableFile } from './disk.ts';
import { Attribute, isFolder } from './disk.ts';
import { DiskError, isFault } from './disk-error.ts';

/** Small enough to stay in the processor's cache between being read and being used. */
export const CHUNK_BYTES = 1 << 18;

/** Fills `into` unless the file ends first, and returns the part that was read. */
export function readInto(file: ReadableFile, into: Uint8Array, position: number): Uint8Array {
  let done = 0;
  while (done < into.length) {
    const count = file.read(into.subarray(done), position + done);
    if (count === 0) break;
    done += count;
  }
  return into.subarray(0, done);
}

export function readAt(file: ReadableFile, position: number, length: number): Uint8Array {
  return readInto(file, new Uint8Array(Math.max(0, length)), position);
}

export function writeAt(file: DiskFile, position: number, bytes: Uint8Array): void {
  if (file.write(bytes, position) < bytes.length) throw new DiskError('disk-full', file.path);
}

/** For cleaning up after a failure, where a second error would hide the first. */
export function quietly(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!(error instanceof PcFileError)) throw error;
  }
}

export function using<F extends ReadableFile, T>(file: F, use: (file: F) => T): T {
  let result: T;
  try {
    result = use(file);
  } catch (error) {
    quietly(() => file.close());
    throw error;
  }
  file.close();
  return result;
}

export async function usingAsync<F extends ReadableFile, T>(
  file: F,
  use: (file: F) => Promise<T>,
): Promise<T> {
  const result = await use(file).catch((error: unknown) => {
    quietly(() => file.close());
    throw error;
  });
  file.close();
  return result;
}

export function readWhole(disk: Disk, path: string, most = Number.POSITIVE_INFINITY): Uint8Array {
  return using(disk.open(path, 'read'), (file) => readAt(file, 0, Math.min(most, file.size())));
}

export function writeWhole(disk: Disk, path: string, bytes: Uint8Array, options?: CreateOptions) {
  using(disk.create(path, options), (file) => writeAt(file, 0, bytes));
}

export function removeIfPresent(disk: Disk, path: string): void {
  try {
    disk.remove(path);
  } catch (error) {
    if (!isFault(error, 'file-not-found')) throw error;
  }
}

/** Takes a file's bytes in order. It is done with them when it returns. */
export type Sink = (bytes: Uint8Array) => void;

export function sinkInto(file: DiskFile): Sink {
  let position = 0;
  return (bytes) => {
    writeAt(file, position, bytes);
    position += bytes.length;
  };
}

/** Refuses what a rename would replace all the same. */
export function assertReplaceable(disk: Disk, path: string): void {
  const entry = disk.stat(path);
  const refuse = (why: string) =>
    new PcFileError('read-only', `${path} is ${why}, so it is left alone. Choose another name.`);
  if (isFolder(entry)) throw new DiskError('access-denied', path, 'it is a folder, not a file.');
  if (entry && entry.attributes & Attribute.system) throw refuse('a pipe or a device');
  if (entry && entry.attributes & Attribute.readOnly) throw refuse('read-only');
}

const ABANDONED_MS = 3_600_000;

/** Removes what killed writers left of this target. A live one touches its draft more often than that. */
function clearDrafts(disk: Disk, target: string): void {
  const [folder, name] = [dirname(target), basename(target)];
  for (const entry of [...disk.find(folder, `${name}.*.part`)]) {
    const ours = entry.name.startsWith(name) && /^\.\d+(-\d+)?\.part$/.test(entry.name.slice(name.length));
    if (ours && entry.modified > 0 && Date.now() - entry.modified > ABANDONED_MS)
      disk.remove(join(folder, entry.name));
  }
}

/** Writes beside the target and then renames, so that a failure leaves the target as it was. A link stays a link. */
export async function replaceFile<T>(
  disk: Disk,
  path: string,
  produce: (sink: Sink) => Promise<T> | T,
  options: CreateOptions = {},
): Promise<T> {
  assertReplaceable(disk, path);
  const target = disk.realPath(path);
  const folder = dirname(target);
  if (!disk.stat(folder)) throw new DiskError('path-not-found', folder);
  if (!options.expendable) quietly(() => clearDrafts(disk, target));
  const draft = `${target}.${process.pid}${threadId ? `-${threadId}` : ''}.part`;
  try {
    const file = disk.create(draft, { like: options.expendable ? undefined : target, ...options });
    const result = await usingAsync(file, async () => produce(sinkInto(file)));
    disk.rename(draft, target);
    if (!options.expendable) disk.flushFolder(folder);
    return result;
  } catch (error) {
    quietly(() => disk.remove(draft));
    if (error instanceof DiskError && error.path === draft) throw new DiskError(error.fault, path);
    throw error;
  }
}

/** Each piece is valid only until the next one is asked for. */
export function* chunksOf(
  file: ReadableFile,
  from = 0,
  to = file.size(),
  buffer = new Uint8Array(Math.max(0, Math.min(CHUNK_BYTES, to - from))),
): Generator<Uint8Array> {
  for (let position = from; position < to; position += buffer.length) {
    yield readInto(file, buffer.subarray(0, Math.min(buffer.length, to - position)), position);
  }
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return Buffer.compare(a, b) === 0;
}

/** Gathers text, and passes it on in large pieces. */
export function textOutput(sink: Sink, encode: (text: string) => Uint8Array = (text) => Buffer.from(text)) {
  let pending = '';
  const end = () => {
    if (pending) sink(encode(pending));
    pending = '';
  };
  const write = (text: string) => {
    pending += text;
    if (pending.length > 32_768) end();
  };
  return { write, end };
}

export async function copyFile(from: Disk, source: string, to: Disk, target: string, job = new Job()) {
  await usingAsync(from.open(source, 'read'), (file) =>
    replaceFile(to, target, async (sink) => {
      const size = file.size();
      let done = 0;
      for (const chunk of chunksOf(file)) {
        sink(chunk);
        done += chunk.length;
        await job.step('Copying', done, size);
      }
    }),
  );
}
