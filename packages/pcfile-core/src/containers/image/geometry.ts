import type { Medium } from './medium.ts';

export interface Geometry {
  sector: number;
  clusterSectors: number;
  reserved: number;
  fats: number;
  fatSectors: number;
  rootEntries: number;
  /** These three are 0 where the disk does not say. */
  sectors: number;
  trackSectors: number;
  heads: number;
}

/** DOS 1 wrote no parameter block, and a virus may have replaced one. The FAT's first byte then tells the shape. */
const STANDARD_FLOPPIES = [
  // media byte, KB, heads, sectors of a track, of a cluster and of a FAT, root entries
  [0xfe, 160, 1, 8, 1, 1, 64],
  [0xfc, 180, 1, 9, 1, 2, 64],
  [0xff, 320, 2, 8, 2, 1, 112],
  [0xfd, 360, 2, 9, 2, 2, 112],
  [0xf9, 720, 2, 9, 2, 3, 112],
  [0xf9, 1200, 2, 15, 1, 7, 224],
  [0xf0, 1440, 2, 18, 1, 9, 224],
] as const;

/** From the parameter block of a FAT12 or FAT16 boot sector. */
export function statedGeometry(boot: Buffer): Geometry | undefined {
  if (boot.length < 36) return undefined;
  const block: Geometry = {
    sector: boot.readUInt16LE(11),
    clusterSectors: boot.readUInt8(13),
    reserved: boot.readUInt16LE(14),
    fats: boot.readUInt8(16),
    rootEntries: boot.readUInt16LE(17),
    sectors: boot.readUInt16LE(19) || boot.readUInt32LE(32),
    fatSectors: boot.readUInt16LE(22),
    trackSectors: boot.readUInt16LE(24),
    heads: boot.readUInt16LE(26),
  };
  const plausible =
    [512, 1024, 2048, 4096, 8192].includes(block.sector) &&
    Number.isInteger(Math.log2(block.clusterSectors)) &&
    [1, 2].includes(block.fats) &&
    block.reserved >= 1 &&
    block.rootEntries >= 16 &&
    block.fatSectors >= 1 &&
    block.fatSectors <= 512 &&
    boot.readUInt8(21) >= 0xf0;
  return plausible ? block : undefined;
}

/** The standard floppy with this start of a FAT. Of two, the one nearer in size. */
export function standardGeometry(fat: Buffer, size: number): Geometry | undefined {
  if (fat[1] !== 0xff || fat[2] !== 0xff) return undefined;
  const [shape] = STANDARD_FLOPPIES.filter(([media]) => media === fat[0]).sort(
    (a, b) => Math.abs(a[1] * 1024 - size) - Math.abs(b[1] * 1024 - size),
  );
  if (!shape) return undefined;
  const [, kilobytes, heads, trackSectors, clusterSectors, fatSectors, rootEntries] = shape;
  const own = { heads, trackSectors, clusterSectors, fatSectors, rootEntries };
  return { ...own, sector: 512, reserved: 1, fats: 2, sectors: kilobytes * 2 };
}

export function geometryOf(medium: Medium): Geometry | undefined {
  return statedGeometry(medium.read(0, 512)) ?? standardGeometry(medium.read(512, 3), medium.size);
}
