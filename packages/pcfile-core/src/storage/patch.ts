import { crc32 } from 'node:zlib';
import type { ReadableFile } from '../disk/disk.ts';
import { asBuffer, chunksOf, readAt, type Sink } from '../disk/io.ts';
import { ROLES, type Role } from './database-files.ts';
import type { Owner } from './owner.ts';
import { newerVersion } from './versioned-json.ts';

export interface Write {
  position: number;
  bytes: Uint8Array;
}

/** A change to one file. A `size` of null removes the file. Writes do not overlap. */
export interface FilePatch {
  role: Role;
  size: number | null;
  writes: Write[];
}

type Range = [position: number, length: number];

interface SavedFile {
  role: Role;
  size: number | null;
  /** The most that the file can measure while the change is under way. */
  largest: number;
  ranges: Range[];
  /** Checksums of bytes that the change leaves alone, to tell these files from any others. */
  witnesses: [position: number, checksum: number][];
}

export interface SavedPatch {
  owner: Owner;
  files: SavedFile[];
  patches: FilePatch[];
}

export const MAGIC = Buffer.from('PCFJ');
const VERSION = 1;
const PREAMBLE_BYTES = 12;
const WITNESSES = 8;
export const WITNESS_BYTES = 64;

export function wholeFile(role: Role, ...parts: (Uint8Array | undefined)[]): FilePatch {
  if (parts[0] === undefined) return { role, size: null, writes: [] };
  const writes: Write[] = [];
  let position = 0;
  for (const bytes of parts) {
    if (bytes?.length) writes.push({ position, bytes });
    position += bytes?.length ?? 0;
  }
  return { role, size: position, writes };
}

function describe({ role, size, writes }: FilePatch, file: ReadableFile | undefined): SavedFile {
  if (!file) return { role, size: null, largest: size ?? 0, ranges: [], witnesses: [] };
  const oldSize = file.size();
  const kept = Math.min(oldSize, size ?? 0);
  const ranges = writes
    .filter(({ position }) => position < kept)
    .map(({ position, bytes }): Range => [position, Math.min(bytes.length, kept - position)]);
  const witnesses: SavedFile['witnesses'] = [];
  for (let i = 0; i < WITNESSES && kept >= WITNESS_BYTES; i++) {
    const from = Math.floor(((kept - WITNESS_BYTES) * i) / (WITNESSES - 1));
    const touched = ranges.some(([start, n]) => start < from + WITNESS_BYTES && from < start + n);
    if (!touched) witnesses.push([from, crc32(readAt(file, from, WITNESS_BYTES))]);
  }
  if (oldSize > kept) ranges.push([kept, oldSize - kept]);
  return { role, size: oldSize, largest: Math.max(oldSize, size ?? 0), ranges, witnesses };
}

/**
 * The bytes of a patch that takes `patches` back: `PCFJ`, the version, the length of a JSON
 * manifest, the manifest, the old bytes of each range, and a CRC-32 of all that.
 */
export function* inversePatch(
  patches: readonly FilePatch[],
  files: Partial<Record<Role, ReadableFile>>,
  owner: Owner,
): Generator<Uint8Array> {
  const saved = patches.map((patch) => describe(patch, files[patch.role]));
  const manifest = Buffer.from(JSON.stringify({ owner, files: saved }));
  const opening = Buffer.concat([MAGIC, Buffer.alloc(8), manifest]);
  opening.writeUInt32LE(VERSION, 4);
  opening.writeUInt32LE(manifest.length, 8);
  let checksum = crc32(opening);
  yield opening;
  for (const { role, ranges } of saved) {
    const file = files[role];
    if (!file) continue;
    for (const [position, length] of ranges) {
      for (const chunk of chunksOf(file, position, position + length)) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    }
  }
  const closing = Buffer.alloc(4);
  closing.writeUInt32LE(checksum);
  yield closing;
}

/** Joins small pieces, since a change to many records has many short ranges. */
export function buffered(sink: Sink): { write: Sink; end(): void } {
  const buffer = new Uint8Array(65_536);
  let used = 0;
  const end = () => {
    if (used > 0) sink(buffer.subarray(0, used));
    used = 0;
  };
  const write: Sink = (bytes) => {
    if (used + bytes.length > buffer.length) end();
    if (bytes.length > buffer.length) return sink(bytes);
    buffer.set(bytes, used);
    used += bytes.length;
  };
  return { write, end };
}

type Manifest = Pick<SavedPatch, 'owner' | 'files'>;

/** The manifest alone, which can be read while the rest is still being written. */
export function parseManifest(bytes: Uint8Array, file: string): Manifest | undefined {
  const buffer = asBuffer(bytes);
  if (buffer.length < PREAMBLE_BYTES || !buffer.subarray(0, 4).equals(MAGIC)) return undefined;
  if (buffer.readUInt32LE(4) > VERSION) throw newerVersion(file);
  try {
    const end = PREAMBLE_BYTES + buffer.readUInt32LE(8);
    const manifest: Manifest = JSON.parse(buffer.toString('utf8', PREAMBLE_BYTES, end));
    const sound = manifest.files.every((saved) => ROLES.includes(saved.role) && saved.ranges.map);
    return sound && Number.isInteger(manifest.owner.pid) ? manifest : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined unless the patch is whole. */
export function parsePatch(bytes: Uint8Array, file: string): SavedPatch | undefined {
  const manifest = parseManifest(bytes, file);
  const buffer = asBuffer(bytes);
  const end = buffer.length - 4;
  if (!manifest || crc32(buffer.subarray(0, end)) !== buffer.readUInt32LE(end)) return undefined;
  let next = PREAMBLE_BYTES + buffer.readUInt32LE(8);
  const patches = manifest.files.map(({ role, size, ranges }) => ({
    role,
    size,
    writes: ranges.map(([position, length]) => {
      next += length;
      return { position, bytes: buffer.subarray(next - length, next) };
    }),
  }));
  return { ...manifest, patches };
}

/** `file` as it would be with `patch` applied. */
export function patchedView(
  file: ReadableFile | undefined,
  { size, writes }: FilePatch,
): ReadableFile | undefined {
  if (size === null) {
    file?.close();
    return undefined;
  }
  return {
    size: () => size,
    close: () => file?.close(),
    read(into, position) {
      const part = into.subarray(0, Math.max(0, size - position)).fill(0);
      if (file) part.set(readAt(file, position, part.length));
      for (const write of writes) {
        const from = Math.max(position, write.position);
        const to = Math.min(position + part.length, write.position + write.bytes.length);
        if (from >= to) continue;
        part.set(write.bytes.subarray(from - write.position, to - write.position), from - position);
      }
      return part.length;
    },
  };
}
