import { asBuffer, readWhole } from '../../disk/io.ts';
import { grouped } from '../../text.ts';
import type { TableSource } from '../table/table.ts';
import { badInput } from '../table/table.ts';
import { DESCRIPTOR_BYTES, DESCRIPTORS_END } from './layout.ts';

export interface Column {
  name: Buffer;
  type: string;
  offset: number;
  length: number;
  decimals: number;
  /** Visual FoxPro's bits in `_NullFlags`: the value is shorter than its column, and it is null. */
  shortBit?: number;
  nullBit?: number;
}

export interface Layout {
  /** The first byte, which names the program. */
  version: number;
  driver: number;
  count: number;
  /** The records that the file has room for. */
  present: number;
  headerBytes: number;
  recordBytes: number;
  columns: Column[];
}

/** The first byte of a deleted record. */
export const DELETED = 0x2a;

const DBF_VERSIONS = [0x03, 0x30, 0x31, 0x32, 0x43, 0x63, 0x83, 0x8b, 0xcb, 0xf5, 0xfb];

export function isVisualFoxPro(version: number): boolean {
  return version >> 4 === 3;
}

/** `long` is for Clipper and FoxPro, which keep the high byte of a text's length where the decimals go. */
function columnsIn(header: Buffer, long: boolean): Column[] {
  const columns: Column[] = [];
  let [offset, bits] = [1, 0];
  for (
    let at = DESCRIPTOR_BYTES;
    at + DESCRIPTOR_BYTES <= header.length && header[at] !== DESCRIPTORS_END;
    at += DESCRIPTOR_BYTES
  ) {
    const name = header.subarray(at, Math.min(at + 11, header.indexOf(0, at) >>> 0));
    const type = header.toString('latin1', at + 11, at + 12);
    const length = long && type === 'C' ? header.readUInt16LE(at + 16) : header.readUInt8(at + 16);
    const visual = isVisualFoxPro(header.readUInt8(0));
    const shortBit = visual && 'VQ'.includes(type) ? bits++ : undefined;
    columns.push({
      name,
      type,
      offset,
      length,
      decimals: /[NF]/.test(type) ? header.readUInt8(at + 17) : 0,
      shortBit,
      nullBit: visual && header.readUInt8(at + 18) & 2 ? bits++ : undefined,
    });
    offset += length;
  }
  return columns;
}

export function readLayout(source: TableSource): Layout {
  const start = asBuffer(readWhole(source.disk, source.path, 65_536));
  if (start.length < 65 || !DBF_VERSIONS.includes(start.readUInt8(0)))
    throw badInput(source, 'it is not a table of dBASE III or IV, Clipper or FoxPro');
  const [count, headerBytes, recordBytes] = [
    start.readUInt32LE(4),
    start.readUInt16LE(8),
    start.readUInt16LE(10),
  ];
  const spare = (columns: Column[]) => columns.reduce((left, { length }) => left - length, recordBytes - 1);
  // A few programs pad each record.
  const columns = [true, false]
    .map((long) => columnsIn(start.subarray(0, headerBytes), long))
    .find((found) => found.length > 0 && spare(found) >= 0 && spare(found) < 8);
  if (!columns) throw badInput(source, 'its fields do not add up to its record length');
  const present = Math.max(
    0,
    Math.floor(((source.disk.stat(source.path)?.size ?? 0) - headerBytes) / recordBytes),
  );
  if (present < count)
    throw badInput(source, `it is cut short: ${grouped(present)} of its ${grouped(count)} records are there`);
  return {
    version: start.readUInt8(0),
    driver: start.readUInt8(29),
    count,
    present,
    headerBytes,
    recordBytes,
    columns,
  };
}
