import { crc32 } from 'node:zlib';
import type { ReadableFile } from '../disk/disk.ts';
import { asBuffer, chunksOf, readAt, type Sink } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { ROLES, type Role } from './database-files.ts';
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
  tail?: Tail;
}

export type Range = [position: number, length: number];

/** More writes, too large to hold. They are made from the other files, and so before any of those changes. */
export interface Tail {
  ranges: Range[];
  /** One for each range, and good until the next is asked for. */
  pieces(): Iterable<Uint8Array>;
}

export interface SavedFile {
  role: Role;
  size: number | null;
  /** The most that the file can measure while the change is under way. */
  largest: number;
  ranges: Range[];
  /** Checksums of a few stretches that the change leaves alone. They tell this file from one that has replaced it. */
  witnesses: [position: number, checksum: number][];
  /** What the change makes of the file. A patch of version 1 does not say. */
  after?: { size: number | null; ranges: Range[] };
}

interface Manifest {
  files: SavedFile[];
  /** The fingerprint of all the files before the change, where it was known. */
  whole?: number;
  /** The new bytes are too many to keep, so there is a checksum for each of their sectors. */
  summed?: boolean;
  /** For a part of a change to several databases: the file that exists once all of them are written. */
  mark?: string;
}

export interface SavedPatch extends Manifest {
  /** These take the change back. */
  patches: FilePatch[];
  /** For each file, the change's own writes, or if `summed` their checksums. */
  written: Write[][];
}

export const MAGIC = Buffer.from('PCFJ');
const VERSION = 3;
const MOST_KEPT_BYTES = 2 ** 20;
/** An interrupted write is torn only between these. */
const SECTOR_BYTES = 512;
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

/** In the order of `writesOf`. */
function rangesOf({ writes, tail }: FilePatch): Range[] {
  return [...writes.map(({ position, bytes }): Range => [position, bytes.length]), ...(tail?.ranges ?? [])];
}

export function byteCount(patches: readonly FilePatch[]): number {
  return patches.flatMap(rangesOf).reduce((sum, [, length]) => sum + length, 0);
}

export function* writesOf({ writes, tail }: FilePatch): Generator<Write> {
  yield* writes;
  if (!tail) return;
  let made = 0;
  let asPlanned = true;
  for (const bytes of tail.pieces()) {
    const [position = 0, length] = tail.ranges[made++] ?? [];
    asPlanned = length === bytes.length;
    if (!asPlanned) break;
    yield { position, bytes };
  }
  if (asPlanned && made === tail.ranges.length) return;
  throw new PcFileError('changed-outside', 'Another program changed the files meanwhile. Nothing was saved.');
}

export function isUndone({ role }: { role: Role }): boolean {
  return role !== 'log';
}

function describe(patch: FilePatch, file: ReadableFile | undefined): SavedFile {
  const { role, size } = patch;
  const after = { size, ranges: rangesOf(patch) };
  if (!file) return { role, size: null, largest: size ?? 0, ranges: [], witnesses: [], after };
  const oldSize = file.size();
  const kept = Math.min(oldSize, size ?? 0);
  const ranges = after.ranges
    .filter(([position]) => position < kept)
    .map(([position, length]): Range => [position, Math.min(length, kept - position)]);
  const witnesses: SavedFile['witnesses'] = [];
  for (let i = 0; i < WITNESSES && kept >= WITNESS_BYTES; i++) {
    const from = Math.floor(((kept - WITNESS_BYTES) * i) / (WITNESSES - 1));
    const touched = ranges.some(([start, n]) => start < from + WITNESS_BYTES && from < start + n);
    if (!touched) witnesses.push([from, crc32(readAt(file, from, WITNESS_BYTES))]);
  }
  if (oldSize > kept) ranges.push([kept, oldSize - kept]);
  return { role, size: oldSize, largest: Math.max(oldSize, size ?? 0), ranges, witnesses, after };
}

function sectorCount([position, length]: Range): number {
  return length && Math.ceil((position + length) / SECTOR_BYTES) - Math.floor(position / SECTOR_BYTES);
}

/** Where a write's part in one of its sectors begins, counted from the write's own start. */
export function sectorStart(position: number, sector: number): number {
  return Math.max(0, sector * SECTOR_BYTES - (position % SECTOR_BYTES));
}

/** A sector's checksum. A call to zlib for each would cost more than writing the sector. */
export function sectorSum(view: DataView, from: number, to: number): number {
  let sum = to - from;
  let i = from;
  for (; i + 4 <= to; i += 4) sum = Math.imul((sum << 5) | (sum >>> 27), 0x01000193) ^ view.getInt32(i, true);
  for (; i < to; i++) sum = Math.imul(sum, 0x01000193) ^ view.getUint8(i);
  return sum >>> 0;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function sectorSums({ position, bytes }: Write): Uint8Array {
  const sums = Buffer.allocUnsafe(4 * sectorCount([position, bytes.length]));
  const view = viewOf(bytes);
  // A position that is not known to be a small integer would make the sum's loop five times slower.
  let to = sectorStart(position, 1) | 0;
  for (let from = 0, next = 0; next < sums.length; from = to, to += SECTOR_BYTES, next += 4)
    sums.writeUInt32LE(sectorSum(view, from, Math.min(bytes.length, to) | 0), next);
  return sums;
}

/** Writes a patch's opening at once, and its checksum at the end. */
function patchStream(sink: Sink, manifest: Manifest): { write: Sink; end(): void } {
  const output = buffered(sink);
  let checksum = 0;
  const write: Sink = (bytes) => {
    checksum = crc32(bytes, checksum);
    output.write(bytes);
  };
  const text = Buffer.from(JSON.stringify(manifest));
  const opening = Buffer.concat([MAGIC, Buffer.alloc(8), text]);
  opening.writeUInt32LE(VERSION, 4);
  opening.writeUInt32LE(text.length, 8);
  write(opening);
  const end = () => {
    const closing = Buffer.alloc(4);
    closing.writeUInt32LE(checksum);
    output.write(closing);
    output.end();
  };
  return { write, end };
}

/**
 * Writes the patch that takes `patches` back: `PCFJ`, the version, the length of a JSON manifest,
 * the manifest, the old bytes of each range, the new bytes or their checksums, and a CRC-32 of all
 * that. The undo step gets it without the log. It yields the length of each piece.
 */
export function* writeInverse(
  patches: readonly FilePatch[],
  files: Partial<Record<Role, ReadableFile>>,
  sinks: { journal: Sink; undo?: Sink },
  whole?: number,
  mark?: string,
): Generator<number> {
  const saved = patches.map((patch) => describe(patch, files[patch.role]));
  const isLarge = (some: readonly FilePatch[]) => byteCount(some) > MOST_KEPT_BYTES;
  const [summed, stepSummed] = [isLarge(patches), isLarge(patches.filter(isUndone))];
  const journal = patchStream(sinks.journal, { files: saved, whole, summed, mark });
  const step =
    sinks.undo && patchStream(sinks.undo, { files: saved.filter(isUndone), whole, summed: stepSummed });
  const small = new Uint8Array(4_096);
  for (const one of saved) {
    const file = files[one.role];
    if (!file) continue;
    for (const [position, length] of one.ranges) {
      for (const chunk of chunksOf(
        file,
        position,
        position + length,
        length > small.length ? undefined : small,
      )) {
        journal.write(chunk);
        if (isUndone(one)) step?.write(chunk);
        yield chunk.length;
      }
    }
  }
  for (const patch of patches) {
    for (const write of writesOf(patch)) {
      const proof = summed ? sectorSums(write) : write.bytes;
      journal.write(proof);
      if (isUndone(patch)) step?.write(stepSummed ? proof : write.bytes);
      yield proof.length;
    }
  }
  journal.end();
  step?.end();
}

/** Joins small pieces, since a change to many records has many short ranges. */
function buffered(sink: Sink): { write: Sink; end(): void } {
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

/** Undefined unless the patch is whole. */
export function parsePatch(bytes: Uint8Array, file: string): SavedPatch | undefined {
  const buffer = asBuffer(bytes);
  if (buffer.length < PREAMBLE_BYTES || !buffer.subarray(0, 4).equals(MAGIC)) return undefined;
  if (buffer.readUInt32LE(4) > VERSION) throw newerVersion(file);
  const end = buffer.length - 4;
  if (crc32(buffer.subarray(0, end)) !== buffer.readUInt32LE(end)) return undefined;
  let next = PREAMBLE_BYTES + buffer.readUInt32LE(8);
  const take = ([position, length]: Range): Write => {
    next += length;
    return { position, bytes: buffer.subarray(next - length, next) };
  };
  try {
    const manifest: Manifest = JSON.parse(buffer.toString('utf8', PREAMBLE_BYTES, next));
    const { files, summed } = manifest;
    const patches = files.map(({ role, size, ranges }) => ({ role, size, writes: ranges.map(take) }));
    const written = files.map(({ after }) =>
      (after?.ranges ?? []).map((range) => take(summed ? [range[0], 4 * sectorCount(range)] : range)),
    );
    return files.every(({ role }) => ROLES.includes(role)) ? { ...manifest, patches, written } : undefined;
  } catch {
    return undefined;
  }
}
