import { crc32 } from 'node:zlib';
import type { Disk } from '../disk/disk.ts';
import { asBuffer, readAt, readInto, using } from '../disk/io.ts';
import { type DatabaseFiles, type Role, UNDONE_ROLES } from './database-files.ts';
import type { FileOpener } from './file-views.ts';
import type { FilePatch } from './patch.ts';

// A fingerprint is a sum over blocks, so a save updates it by reading only the blocks it touches.
const BLOCK_BYTES = 32_768;
const MODULUS = 2 ** 52;

/** Some blocks of some files. Where no blocks are listed, the whole file is meant. */
type Blocks = [role: Role, blocks?: Iterable<number>][];

function blocksBetween(from: number, to: number): number[] {
  const first = Math.floor(from / BLOCK_BYTES);
  return Array.from({ length: Math.ceil(to / BLOCK_BYTES) - first }, (_, i) => first + i);
}

export function touchedBlocks(disk: Disk, files: DatabaseFiles, patches: FilePatch[]): Blocks {
  return patches.map(({ role, size, writes }) => {
    const sizes = [disk.stat(files[role])?.size ?? 0, size ?? 0];
    const resized = sizes[0] === sizes[1] ? [] : blocksBetween(Math.min(...sizes), Math.max(...sizes));
    const written = writes.flatMap((w) => blocksBetween(w.position, w.position + w.bytes.length));
    return [role, new Set([...resized, ...written])];
  });
}

/** Each block of each file has a weight of its own. Stored undo steps and journals depend on these very numbers. */
const FIRST_WEIGHTS: Record<Role, number> = {
  header: 1,
  ids: 2,
  data: 3,
  notes: 4,
  index: 5,
  log: 6,
  settings: 7,
};
const WEIGHT_PER_BLOCK = 8;

export function fingerprint(open: FileOpener, blocks: Blocks): number {
  const buffer = new Uint8Array(BLOCK_BYTES);
  let sum = 0;
  for (const [role, numbers] of blocks) {
    const file = open(role);
    if (!file) continue;
    using(file, () => {
      for (const block of numbers ?? blocksBetween(0, file.size())) {
        const bytes = readInto(file, buffer, block * BLOCK_BYTES);
        const weight = FIRST_WEIGHTS[role] + block * WEIGHT_PER_BLOCK;
        if (bytes.length > 0) sum = (sum + ((crc32(bytes) * weight) % MODULUS)) % MODULUS;
      }
    });
  }
  return sum;
}

export function wholeFingerprint(open: FileOpener): number {
  return fingerprint(
    open,
    UNDONE_ROLES.map((role) => [role]),
  );
}

/** The whole fingerprint after a change, from the sums of the touched blocks before it and after it. */
export function refingerprint(whole: number, before: number, after: number): number {
  return (((whole - before + MODULUS) % MODULUS) + after) % MODULUS;
}

const OPENING_BYTES = 4_096;

/** A checksum for each of the first records, taken together with the fields. While one of them stays, the files are taken for the same database. */
export function likenesses(open: FileOpener): number[] {
  const [header = '', data = ''] = (['header', 'data'] as const).map((role) => {
    const file = open(role);
    return file && asBuffer(using(file, () => readAt(file, 0, OPENING_BYTES))).toString('latin1');
  });
  // The first line counts the unique numbers.
  const fields = crc32(header.replace(/^PCF.*/, ''));
  const records = data.split('\r').slice(0, 16);
  return records
    .filter((record, i) => i === 0 || /^(?!\\).*[^ \x1a]/s.test(record))
    .map((record) => crc32(record, fields));
}
