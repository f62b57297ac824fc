import { isUtf8 } from 'node:buffer';
import { crc32, inflateRawSync } from 'node:zlib';
import type { ReadableFile } from '../../disk/disk.ts';
import { asBuffer, readAt } from '../../disk/io.ts';
import { messageOf, PcFileError } from '../../errors.ts';
import { CONTAINER_LIMITS, checkContainerSize, damaged, megabytes, pastLimit } from '../container-limits.ts';
import { dosText, dosTime } from '../dos-entry.ts';
import { PackingError, Unpacked, type Unpacker } from './packing/bits.ts';
import { explode } from './packing/implode.ts';
import { unreduce } from './packing/reduce.ts';
import { unshrink } from './packing/shrink.ts';

// yauzl reads only asynchronously, and a Disk cannot await.

export interface ZipEntry {
  /** As the archive spells it, with its folders. */
  name: string;
  size: number;
  modified: number;
  packedSize: number;
  method: number;
  flags: number;
  crc: number;
  position: number;
}

const END = Buffer.from('PK\x05\x06');
const END_BYTES = 22;
const LISTED = 0x02014b50;
const LISTED_BYTES = 46;
const END_64 = 0x06064b50;
const END_64_BYTES = 56;
const LOCATOR = 0x07064b50;
const LOCATOR_BYTES = 20;
export const LOCAL = 0x04034b50;
export const LOCAL_BYTES = 30;
const MOST_LIST_BYTES = 2 ** 24;
const IN_ZIP64 = 0xffffffff;
const [STORED, SHRUNK, IMPLODED, DEFLATED] = [0, 1, 6, 8];
const ENCRYPTED = 1;
const [WIDE_FIGURES, UNICODE_PATH] = [1, 0x7075];

function tailOf(file: ReadableFile) {
  const tailStart = Math.max(0, file.size() - END_BYTES - 0xffff);
  const tail = asBuffer(readAt(file, tailStart, file.size() - tailStart));
  const end = tail.length < END_BYTES ? -1 : tail.lastIndexOf(END, tail.length - END_BYTES);
  return { tail, tailStart, end };
}

/** Also a program that unpacks itself. `start` is the file's first bytes. */
export function isZip(file: ReadableFile, start: Buffer): boolean {
  const mark = start.toString('latin1', 0, 4);
  if (['PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08'].includes(mark)) return true;
  if (!mark.startsWith('MZ')) return false;
  // An archiver's own code holds the end's mark too, but no list lies before it.
  const { tail, tailStart, end } = tailOf(file);
  const list = end < 0 ? -1 : tailStart + end - tail.readUInt32LE(end + 12);
  return list >= 0 && asBuffer(readAt(file, list, 4)).readUInt32LE(0) === LISTED;
}

/** Whether it starts as a ZIP file, but lacks its end. An end in its midst is that of a ZIP file stored inside it. */
export function isCutOff(file: ReadableFile): boolean {
  const start = asBuffer(readAt(file, 0, LOCAL_BYTES));
  if (start.length < LOCAL_BYTES || start.readUInt32LE(0) !== LOCAL) return false;
  const { tail, tailStart, end } = tailOf(file);
  if (end < 0) return true;
  const wide = end >= LOCATOR_BYTES && tail.readUInt32LE(end - LOCATOR_BYTES) === LOCATOR;
  return !wide && tailStart + end > tail.readUInt32LE(end + 12) + tail.readUInt32LE(end + 16);
}

function extraField(extra: Buffer, id: number): Buffer | undefined {
  for (let next = 0; next + 4 <= extra.length; next += 4 + extra.readUInt16LE(next + 2))
    if (extra.readUInt16LE(next) === id)
      return extra.subarray(next + 4, next + 4 + extra.readUInt16LE(next + 2));
  return undefined;
}

/** A Unicode name among the `extra` bytes counts only with the plain name's checksum, since a renaming leaves it stale. */
export function entryName(bytes: Buffer, extra: Buffer, codePage?: number): string {
  const unicode = extraField(extra, UNICODE_PATH);
  if (unicode && unicode.length > 5 && unicode[0] === 1 && unicode.readUInt32LE(1) === crc32(bytes))
    return unicode.toString('utf8', 5);
  return isUtf8(bytes) ? bytes.toString() : dosText(bytes, codePage);
}

/** Puts in the figures that ZIP64 keeps among an entry's `extra` bytes. */
export function withWideFigures(entry: ZipEntry, extra: Buffer): ZipEntry {
  const figures = extraField(extra, WIDE_FIGURES);
  const wide = (['size', 'packedSize', 'position'] as const).filter((key) => entry[key] === IN_ZIP64);
  for (const [i, key] of wide.entries())
    if (figures && i * 8 + 8 <= figures.length) entry[key] = Number(figures.readBigUInt64LE(i * 8));
  return entry;
}

/** What the archive's end says of its list. `listEnd` is where that list really stops. */
function listPlace(file: ReadableFile, zip: string) {
  const { tail, tailStart, end } = tailOf(file);
  if (end < 0) throw new PcFileError('bad-file', `${zip} is not a ZIP file, or its end is cut off.`);
  if (end < LOCATOR_BYTES || tail.readUInt32LE(end - LOCATOR_BYTES) !== LOCATOR) {
    const [part, count] = [tail.readUInt16LE(end + 4), tail.readUInt16LE(end + 10)];
    const [length, stated] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
    return { part, count, length, stated, listEnd: tailStart + end };
  }
  const listEnd = tailStart + end - LOCATOR_BYTES - END_64_BYTES;
  const wide = listEnd < 0 ? undefined : asBuffer(readAt(file, listEnd, END_64_BYTES));
  if (wide?.readUInt32LE(0) !== END_64) throw damaged(zip, 'its list of files cannot be read');
  const figure = (offset: number) => Number(wide.readBigUInt64LE(offset));
  return { part: wide.readUInt32LE(16), count: figure(32), length: figure(40), stated: figure(48), listEnd };
}

/** From the list at the archive's end. Nothing is unpacked. */
export function zipEntries(file: ReadableFile, zip: string, codePage?: number): ZipEntry[] {
  const { part, count, length, stated, listEnd } = listPlace(file, zip);
  const unsupported = (what: string) => pastLimit(`${zip} ${what}`);
  if (part > 0) throw unsupported('is one part of several');
  checkContainerSize(zip, count);
  if (length > MOST_LIST_BYTES)
    throw unsupported(`has a list of files of over ${megabytes(MOST_LIST_BYTES)}`);
  // A self-extracting archive has a program in front, which its positions may not count.
  const shift = listEnd - length - stated;
  if (shift < 0) throw damaged(zip, 'its start is cut off');
  const list = asBuffer(readAt(file, stated + shift, length));
  const entries: ZipEntry[] = [];
  for (let next = 0; entries.length < count; ) {
    if (next + LISTED_BYTES > list.length || list.readUInt32LE(next) !== LISTED)
      throw damaged(zip, 'its list of files cannot be read');
    const short = (offset: number) => list.readUInt16LE(next + offset);
    const long = (offset: number) => list.readUInt32LE(next + offset);
    const nameEnd = next + LISTED_BYTES + short(28);
    const extra = list.subarray(nameEnd, nameEnd + short(30));
    const entry = withWideFigures(
      {
        name: entryName(list.subarray(next + LISTED_BYTES, nameEnd), extra, codePage),
        ...{ flags: short(8), method: short(10), modified: dosTime(short(14), short(12)) },
        ...{ crc: long(16), packedSize: long(20), size: long(24), position: long(42) },
      },
      extra,
    );
    entries.push({ ...entry, position: entry.position + shift });
    next += LISTED_BYTES + short(28) + short(30) + short(32);
  }
  const total = entries.reduce((sum, { size }) => sum + size, 0);
  // What is stored as it is cannot grow when unpacked, so it does not count, if the archive has room for it.
  const stored = entries.reduce((sum, { size, method }) => sum + (method === STORED ? size : 0), 0);
  checkContainerSize(zip, count, total - (stored <= file.size() ? stored : 0));
  return entries;
}

/** The methods of PKZIP before version 2, which no library reads. */
function oldMethod({ method, flags }: ZipEntry): Unpacker | undefined {
  if (method === SHRUNK) return unshrink;
  if (method === IMPLODED) return explode(flags);
  return method > SHRUNK && method < IMPLODED ? unreduce(method - SHRUNK) : undefined;
}

/** Never gives, or makes, more bytes than the entry states. */
export function unpack(file: ReadableFile, entry: ZipEntry, zip: string): Buffer {
  const { name, size, packedSize, method, position } = entry;
  const refuse = (why: string) => pastLimit(`${name} in ${zip} ${why}`);
  const old = oldMethod(entry);
  if (entry.flags & ENCRYPTED) throw refuse('needs a password');
  if (!old && method !== STORED && method !== DEFLATED)
    throw refuse(`is packed by method ${method}, which is not known here`);
  const most = old ? CONTAINER_LIMITS.oldFileBytes : CONTAINER_LIMITS.fileBytes;
  if (Math.max(size, packedSize) > most) throw refuse(`is over ${megabytes(most)}`);
  const local = asBuffer(readAt(file, Math.min(position, file.size()), LOCAL_BYTES));
  if (local.length < LOCAL_BYTES || local.readUInt32LE(0) !== LOCAL)
    throw damaged(zip, `${name} is not where it is listed`);
  const start = position + LOCAL_BYTES + local.readUInt16LE(26) + local.readUInt16LE(28);
  if (start + packedSize > file.size()) throw damaged(zip, `${name} is cut off`);
  let bytes = asBuffer(readAt(file, start, packedSize));
  try {
    if (method === DEFLATED)
      bytes = inflateRawSync(bytes, { maxOutputLength: size + 1, chunkSize: Math.min(size + 64, 2 ** 25) });
    if (old) {
      const output = new Unpacked(size);
      if (size > 0) old(bytes, output);
      bytes = output.bytes;
    }
  } catch (error) {
    if (error instanceof PackingError) throw damaged(zip, `${name} ${error.message}`);
    throw damaged(zip, `${name} cannot be unpacked (${messageOf(error)})`);
  }
  if (bytes.length !== size || crc32(bytes) !== entry.crc) throw damaged(zip, `${name} fails its checksum`);
  return bytes;
}
