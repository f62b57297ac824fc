import { type Medium, partOf } from './medium.ts';

const SECTOR = 512;
const TABLE = 446;
const EXTENDED = [0x05, 0x0f];
/** DOS has the letters C to Z. */
const MOST_DRIVES = 24;

interface Slot {
  type: number;
  start: number;
  length: number;
}

/** The used slots of a partition table, or none if the sector has no table. */
export function partitionSlots(sector: Buffer): Slot[] {
  if (sector.length < SECTOR || sector.readUInt16LE(510) !== 0xaa55) return [];
  const rows = [0, 1, 2, 3].map((i) => sector.subarray(TABLE + 16 * i, TABLE + 16 * (i + 1)));
  if (rows.some((row) => row.readUInt8(0) & 0x7f)) return [];
  return rows
    .map((row) => ({
      type: row.readUInt8(4),
      start: row.readUInt32LE(8) * SECTOR,
      length: row.readUInt32LE(12) * SECTOR,
    }))
    .filter(({ type, start, length }) => type > 0 && start > 0 && length > 0);
}

const isExtended = ({ type }: Slot) => EXTENDED.includes(type);

/** A hard disk's primary partitions, and then the drives of its extended one. */
export function partitionsOf(disk: Medium): Medium[] {
  const tableAt = (position: number) => partitionSlots(disk.read(position, SECTOR));
  const primary = tableAt(0);
  const drives = primary.filter((slot) => !isExtended(slot));
  const extended = primary.find(isExtended)?.start;
  const visited = new Set<number>();
  for (let table = extended; table && !visited.has(table) && visited.size < MOST_DRIVES; ) {
    visited.add(table);
    const slots = tableAt(table);
    const [own, next] = [slots.find((slot) => !isExtended(slot)), slots.find(isExtended)];
    if (own) drives.push({ ...own, start: table + own.start });
    table = next && (extended ?? 0) + next.start;
  }
  return drives.slice(0, MOST_DRIVES).map(({ start, length }) => partOf(disk, start, length));
}
