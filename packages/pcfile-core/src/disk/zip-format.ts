import { isUtf8 } from 'node:buffer';
import { crc32, inflateRawSync } from 'node:zlib';
import { messageOf, PcFileError } from '../errors.ts';
import { loadCodePage } from '../format/code-pages.ts';
import { grouped } from '../text.ts';
import type { ReadableFile } from './disk.ts';
import { asBuffer, readAt } from './io.ts';

// yauzl reads only asynchronously, and a Disk cannot await.

export const ZIP_LIMITS = { entries: 20_000, fileBytes: 2 ** 29, totalBytes: 2 ** 31 } as const;

export interface ZipEntry {
  /** As the archive spells it, with its folders. */
  name: string;
  size: number;
  modified: number;
  packedSize: number;
  method: number;
  encrypted: boolean;
  crc: number;
  position: number;
}

const END = Buffer.from('PK\x05\x06');
const END_BYTES = 22;
const LISTED = 0x02014b50;
const LISTED_BYTES = 46;
const LOCAL = 0x04034b50;
const LOCAL_BYTES = 30;
const MOST_LIST_BYTES = 2 ** 24;
const IN_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

const damaged = (zip: string, why: string) => new PcFileError('bad-file', `${zip} is damaged: ${why}.`);
const megabytes = (bytes: number) => `${grouped(bytes / 2 ** 20)} MB`;

function dosTime(date: number, time: number): number {
  const [year, month, day] = [1980 + (date >> 9), ((date >> 5) & 15) - 1, date & 31];
  return new Date(year, month, day, time >> 11, (time >> 5) & 63, (time & 31) * 2).getTime();
}

/** From the list at the archive's end. Nothing is unpacked. */
export function zipEntries(file: ReadableFile, zip: string): ZipEntry[] {
  const tailStart = Math.max(0, file.size() - END_BYTES - 0xffff);
  const tail = asBuffer(readAt(file, tailStart, file.size() - tailStart));
  const end = tail.length < END_BYTES ? -1 : tail.lastIndexOf(END, tail.length - END_BYTES);
  if (end < 0) throw new PcFileError('bad-file', `${zip} is not a ZIP file, or its end is cut off.`);
  const count = tail.readUInt16LE(end + 10);
  const [length, stated] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  const unsupported = (what: string) =>
    new PcFileError('limit', `${zip} ${what}. Unpack it with another program.`);
  if (stated === IN_ZIP64 || (end >= 20 && tail.readUInt32LE(end - 20) === 0x07064b50))
    throw unsupported('is a ZIP64 file');
  if (tail.readUInt16LE(end + 4) > 0) throw unsupported('is one part of several');
  if (count > ZIP_LIMITS.entries || length > MOST_LIST_BYTES)
    throw unsupported(`holds over ${grouped(ZIP_LIMITS.entries)} files`);
  // A self-extracting archive has a program in front, which its positions may not count.
  const shift = tailStart + end - length - stated;
  if (shift < 0) throw damaged(zip, 'its start is cut off');
  const list = asBuffer(readAt(file, stated + shift, length));
  const entries: ZipEntry[] = [];
  for (let next = 0; entries.length < count; ) {
    if (next + LISTED_BYTES > list.length || list.readUInt32LE(next) !== LISTED)
      throw damaged(zip, 'its list of files cannot be read');
    const short = (offset: number) => list.readUInt16LE(next + offset);
    const long = (offset: number) => list.readUInt32LE(next + offset);
    const name = list.subarray(next + LISTED_BYTES, next + LISTED_BYTES + short(28));
    entries.push({
      name: isUtf8(name) ? name.toString() : loadCodePage(437).decode(name),
      ...{ encrypted: (short(8) & 1) === 1, method: short(10), modified: dosTime(short(14), short(12)) },
      ...{ crc: long(16), packedSize: long(20), size: long(24), position: long(42) + shift },
    });
    next += LISTED_BYTES + short(28) + short(30) + short(32);
  }
  if (entries.reduce((sum, { size }) => sum + size, 0) > ZIP_LIMITS.totalBytes)
    throw unsupported(`unpacks to over ${megabytes(ZIP_LIMITS.totalBytes)}`);
  return entries;
}

/** Never gives, or makes, more bytes than the entry states. */
export function unpack(file: ReadableFile, entry: ZipEntry, zip: string): Buffer {
  const { name, size, packedSize, method, position } = entry;
  const refuse = (why: string) =>
    new PcFileError('limit', `${name} in ${zip} ${why}. Unpack it with another program.`);
  if (entry.encrypted) throw refuse('needs a password');
  if (method !== STORED && method !== DEFLATED)
    throw refuse(`is packed by method ${method}, which is not known here`);
  if (Math.max(size, packedSize) > ZIP_LIMITS.fileBytes)
    throw refuse(`is over ${megabytes(ZIP_LIMITS.fileBytes)}`);
  const local = asBuffer(readAt(file, position, LOCAL_BYTES));
  if (local.length < LOCAL_BYTES || local.readUInt32LE(0) !== LOCAL || position + packedSize > file.size())
    throw damaged(zip, `${name} is not where it is listed`);
  const start = position + LOCAL_BYTES + local.readUInt16LE(26) + local.readUInt16LE(28);
  let bytes = asBuffer(readAt(file, start, packedSize));
  try {
    if (method === DEFLATED)
      bytes = inflateRawSync(bytes, { maxOutputLength: size + 1, chunkSize: Math.min(size + 64, 2 ** 25) });
  } catch (error) {
    throw damaged(zip, `${name} cannot be unpacked (${messageOf(error)})`);
  }
  if (bytes.length !== size || crc32(bytes) !== entry.crc) throw damaged(zip, `${name} fails its checksum`);
  return bytes;
}
