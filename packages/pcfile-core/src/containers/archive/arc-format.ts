import type { ReadableFile } from '../../disk/disk.ts';
import { asBuffer, readAt } from '../../disk/io.ts';
import { CONTAINER_LIMITS, checkContainerSize, damaged, megabytes, pastLimit } from '../container-limits.ts';
import { dosText, dosTime } from '../dos-entry.ts';
import { ARC_METHODS } from './packing/arc-methods.ts';
import { PackingError, Unpacked } from './packing/bits.ts';

export interface ArcEntry {
  name: string;
  size: number;
  modified: number;
  packedSize: number;
  method: number;
  crc: number;
  /** Of the packed bytes. */
  position: number;
}

const MARK = 0x1a;
const HEADER_BYTES = 29;
/** ARC 6 has remarks from method 20 on, and folders. */
const [END, OLDEST, REMARK, FOLDER, FOLDER_END] = [0, 1, 20, 30, 31];

const CRC_TABLE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  return crc;
});

function crc16(bytes: Uint8Array): number {
  return bytes.reduce((crc, byte) => (crc >> 8) ^ (CRC_TABLE[(crc ^ byte) & 0xff] ?? 0), 0);
}

function parseHeader(header: Buffer, start: number): ArcEntry | undefined {
  const [mark, method = END] = header;
  const length = method === OLDEST ? HEADER_BYTES - 4 : HEADER_BYTES;
  const nameEnd = header.subarray(0, 15).indexOf(0, 2);
  if (mark !== MARK || method === END || method > FOLDER || header.length < length || nameEnd < 0)
    return undefined;
  const packedSize = header.readUInt32LE(15);
  return {
    name: dosText(header.subarray(2, nameEnd)),
    modified: dosTime(header.readUInt16LE(19), header.readUInt16LE(21)),
    size: method === OLDEST ? packedSize : header.readUInt32LE(25),
    ...{ method, packedSize, crc: header.readUInt16LE(23), position: start + length },
  };
}

/** ARC has no signature, so the first header must make sense. */
export function startsAsArc(start: Buffer): boolean {
  const entry = parseHeader(start, 0);
  if (!entry || entry.packedSize > CONTAINER_LIMITS.totalBytes) return false;
  return entry.method === REMARK || /^[^\p{Cc}]+$/u.test(entry.name);
}

/** There is no list: each header leads to the next. Damage ends the walk, and `problem` says where. */
export function arcEntries(file: ReadableFile, arc: string): { entries: ArcEntry[]; problem?: string } {
  const entries: ArcEntry[] = [];
  const folders: string[] = [];
  const fileSize = file.size();
  let [position, headers, total] = [0, 0, 0];
  for (;;) {
    const header = asBuffer(readAt(file, position, HEADER_BYTES));
    if (header[0] === MARK && (header[1] === END || header[1] === FOLDER_END)) {
      if (folders.pop() === undefined) return { entries };
      position += 2;
      continue;
    }
    const entry = parseHeader(header, position);
    if (!entry) {
      const last = entries.at(-1)?.name;
      if (!last) throw damaged(arc, 'it does not begin as an ARC file does');
      const why = position + HEADER_BYTES > fileSize ? 'it is cut off' : 'its list of files breaks off';
      return { entries, problem: damaged(arc, `${why}, so any files after ${last} are lost`).message };
    }
    position = entry.position + (entry.method === FOLDER ? 0 : entry.packedSize);
    if (entry.method === FOLDER && folders.push(entry.name) > CONTAINER_LIMITS.foldersDeep)
      throw pastLimit(`${arc} is over ${CONTAINER_LIMITS.foldersDeep} folders deep`);
    if (entry.method < REMARK) {
      entries.push({ ...entry, name: [...folders, entry.name].join('/') });
      total += entry.size;
    }
    checkContainerSize(arc, ++headers, total);
  }
}

export function unpackArc(file: ReadableFile, entry: ArcEntry, arc: string): Buffer {
  const { name, size, packedSize, method, position } = entry;
  const unpacker = ARC_METHODS[method];
  if (!unpacker) throw pastLimit(`${name} in ${arc} is packed by method ${method}, which is not known here`);
  if (Math.max(size, packedSize) > CONTAINER_LIMITS.oldFileBytes)
    throw pastLimit(`${name} in ${arc} is over ${megabytes(CONTAINER_LIMITS.oldFileBytes)}`);
  if (position + packedSize > file.size()) throw damaged(arc, `${name} is cut short`);
  const output = new Unpacked(size);
  // Nothing in an ARC file tells a password from damage.
  const failed = (why: string) => damaged(arc, `${name} ${why}, unless it needs a password`);
  try {
    if (size > 0) unpacker(readAt(file, position, packedSize), output);
  } catch (error) {
    throw error instanceof PackingError ? failed(error.message) : error;
  }
  if (!output.full || crc16(output.bytes) !== entry.crc) throw failed('fails its checksum');
  return output.bytes;
}
