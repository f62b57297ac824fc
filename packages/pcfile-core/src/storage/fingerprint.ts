import { crc32 } from 'node:zlib';
import type { Disk } from '../disk/disk.ts';
import { readInto, using } from '../disk/io.ts';
import { type DatabaseFiles, ROLES, type Role } from './database-files.ts';
import type { FilePatch } from './patch.ts';

// A fingerprint is a sum over blocks, so a save updates it by reading only the blocks it touches.
const BLOCK_BYTES = 32_768;
const MODULUS = 2 ** 52;

type Blocks = [role: Role, blocks: Iterable<number>][];

function blocksBetween(from: number, to: number): number[] {
  const first = Math.floor(from / BLOCK_BYTES);
  return Array.from({ length: Math.ceil(to / BLOCK_BYTES) - first }, (_, i) => first + i);
}

export function allBlocks(disk: Disk, files: DatabaseFiles): Blocks {
  return ROLES.map((role) => [role, blocksBetween(0, disk.stat(files[role])?.size ?? 0)]);
}

export function touchedBlocks(disk: Disk, files: DatabaseFiles, patches: FilePatch[]): Blocks {
  return patches.map(({ role, size, writes }) => {
    const sizes = [disk.stat(files[role])?.size ?? 0, size ?? 0];
    const resized = sizes[0] === sizes[1] ? [] : blocksBetween(Math.min(...sizes), Math.max(...sizes));
    const written = writes.flatMap((w) => blocksBetween(w.position, w.position + w.bytes.length));
    return [role, new Set([...resized, ...written])];
  });
}

export function fingerprint(disk: Disk, files: DatabaseFiles, blocks: Blocks): number {
  const buffer = new Uint8Array(BLOCK_BYTES);
  let sum = 0;
  for (const [role, numbers] of blocks) {
    if (!disk.stat(files[role])) continue;
    using(disk.open(files[role], 'read'), (file) => {
      for (const block of numbers) {
        const bytes = readInto(file, buffer, block * BLOCK_BYTES);
        const weight = (block * ROLES.length + ROLES.indexOf(role)) * 2 + 1;
        if (bytes.length > 0) sum = (sum + ((crc32(bytes) * weight) % MODULUS)) % MODULUS;
      }
    });
  }
  return sum;
}

export function refingerprint(whole: number, before: number, after: number): number {
  return (((whole - before + MODULUS) % MODULUS) + after) % MODULUS;
}

/** A cheap sign of change: the files' sizes and times. */
export function stampOf(disk: Disk, files: DatabaseFiles): string {
  return ROLES.map((role) => disk.stat(files[role])?.version).join('|');
}
