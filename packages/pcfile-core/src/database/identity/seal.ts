import { crc32 } from 'node:zlib';
import type { ReadableFile } from '../../disk/disk.ts';
import { asBuffer, readAt } from '../../disk/io.ts';

/** A slot, and the entry that it had before a save, in hexadecimal. */
export type Former = [slot: number, entry: string];

/** The end of NAME.pcfile-ids: whose files these are, and what the last save left in the others. */
export interface Seal {
  identity: string;
  /** Checksums of NAME.pcfile: its bytes, what decides how values are read, and its rules. Absent if there is no file. */
  settings?: [bytes: number, meaning: number, rules: number];
  /** The size of the notes file, and a checksum of its end. */
  notes?: [size: number, end: number];
  /** The size of the log. */
  log?: number;
  /** Checksums of the fields' names and lengths, the present ones first. */
  layouts: number[];
  /** Records as they were before the latest saves, by which an older DTA is known. */
  replaced: Former[];
  /** The same for saves that changed how values are read. */
  converted: Former[];
}

/** The seal's length and the CRC-32 of its text. */
const FOOT_BYTES = 8;
/** A seal fills whole entries, none of which can be read as having an id. */
const UNIT_BYTES = 32;
const MOST_BYTES = 65_536;

export function newIdentity(): string {
  return Buffer.from(crypto.getRandomValues(new Uint8Array(16))).toString('hex');
}

export function encodeSeal(seal: Seal): Uint8Array {
  const text = JSON.stringify(seal);
  const bytes = Buffer.alloc(Math.ceil((text.length + FOOT_BYTES) / UNIT_BYTES) * UNIT_BYTES, ' ');
  const foot = bytes.length - FOOT_BYTES;
  bytes.write(text);
  bytes.writeUInt32LE(bytes.length, foot);
  bytes.writeUInt32LE(crc32(bytes.subarray(0, foot)), foot + 4);
  return bytes;
}

/** The seal of an ids file, and where it begins. Undefined unless the file ends in a whole one. */
export function sealIn(file: ReadableFile): { seal: Seal; position: number } | undefined {
  const size = file.size();
  const foot = asBuffer(readAt(file, Math.max(0, size - FOOT_BYTES), FOOT_BYTES));
  const length = foot.length === FOOT_BYTES ? foot.readUInt32LE(0) : 0;
  if (length < UNIT_BYTES || length > Math.min(size, MOST_BYTES)) return undefined;
  const text = asBuffer(readAt(file, size - length, length - FOOT_BYTES));
  if (crc32(text) !== foot.readUInt32LE(4)) return undefined;
  return { seal: JSON.parse(text.toString()), position: size - length };
}
