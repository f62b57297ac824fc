import { PcFileError } from '../errors.ts';
import { loadCodePage } from '../format/code-pages.ts';
import { Attribute, type DiskEntry } from './disk.ts';
import { asBuffer } from './io.ts';

export interface FatEntry extends DiskEntry {
  cluster: number;
}

interface Geometry {
  sector: number;
  clusterSectors: number;
  reserved: number;
  fats: number;
  fatSectors: number;
  rootEntries: number;
}

const ENTRY_BYTES = 32;
const LONG_NAME = 0x0f;
const ERASED = 0xe5;

/** Disks from before DOS 2 have no parameter block: the FAT's first byte tells their shape. */
const BY_MEDIA_BYTE: Record<number, [cluster: number, fat: number, root: number]> = {
  254: [1, 1, 64],
  255: [2, 1, 112],
  252: [1, 2, 64],
  253: [2, 2, 112],
};

function geometryOf(image: Buffer): Geometry | undefined {
  if (image.length < 2048) return undefined;
  const block: Geometry = {
    sector: image.readUInt16LE(11),
    clusterSectors: image.readUInt8(13),
    reserved: image.readUInt16LE(14),
    fats: image.readUInt8(16),
    rootEntries: image.readUInt16LE(17),
    fatSectors: image.readUInt16LE(22),
  };
  const plausible =
    [512, 1024].includes(block.sector) &&
    [1, 2, 4, 8].includes(block.clusterSectors) &&
    [1, 2].includes(block.fats) &&
    block.reserved >= 1 &&
    block.rootEntries >= 16 &&
    block.fatSectors >= 1 &&
    block.fatSectors <= 12 &&
    image.readUInt8(21) >= 0xf0;
  if (plausible) return block;
  const shape = image.readUInt16LE(513) === 0xffff && BY_MEDIA_BYTE[image.readUInt8(512)];
  if (!shape) return undefined;
  const [clusterSectors, fatSectors, rootEntries] = shape;
  return { sector: 512, clusterSectors, reserved: 1, fats: 2, fatSectors, rootEntries };
}

export function isFatVolume(start: Uint8Array): boolean {
  return geometryOf(asBuffer(start)) !== undefined;
}

function parseEntry(bytes: Buffer): FatEntry {
  const raw = Uint8Array.from(bytes.subarray(0, 11));
  if (raw[0] === 0x05) raw[0] = ERASED;
  // A damaged name must not become a path when the file is copied out.
  const text = loadCodePage(437)
    .decode(raw)
    .replace(/[\p{Cc}/\\:]/gu, '_');
  const [stem, extension] = [text.slice(0, 8).trimEnd(), text.slice(8).trimEnd()];
  const [time, date] = [bytes.readUInt16LE(22), bytes.readUInt16LE(24)];
  const day = [1980 + (date >> 9), ((date >> 5) & 15) - 1, date & 31] as const;
  return {
    name: extension ? `${stem}.${extension}` : stem,
    attributes: bytes.readUInt8(11),
    modified: new Date(...day, time >> 11, (time >> 5) & 63, (time & 31) * 2).getTime(),
    cluster: bytes.readUInt16LE(26),
    size: bytes.readUInt32LE(28),
    version: '',
  };
}

/** The folders and files of a raw FAT12 floppy image. */
export class Fat12Volume {
  readonly #image: Buffer;
  readonly #fat: Buffer;
  readonly #root: Buffer;
  readonly #dataStart: number;
  readonly #clusterBytes: number;

  constructor(
    bytes: Uint8Array,
    private readonly imageName: string,
  ) {
    this.#image = asBuffer(bytes);
    const shape = geometryOf(this.#image);
    if (!shape) {
      const why = 'it has no FAT12 file system. Only raw images of DOS floppies can be opened';
      throw new PcFileError('bad-file', `${imageName} is not a floppy image: ${why}.`);
    }
    const fatStart = shape.reserved * shape.sector;
    const fatBytes = shape.fatSectors * shape.sector;
    const rootStart = fatStart + shape.fats * fatBytes;
    const rootBytes = Math.ceil((shape.rootEntries * ENTRY_BYTES) / shape.sector) * shape.sector;
    this.#dataStart = rootStart + rootBytes;
    if (this.#dataStart > bytes.length) throw this.#damaged('it ends inside its root folder');
    this.#fat = this.#image.subarray(fatStart, fatStart + fatBytes);
    this.#root = this.#image.subarray(rootStart, this.#dataStart);
    this.#clusterBytes = shape.clusterSectors * shape.sector;
  }

  #damaged(why: string): PcFileError {
    return new PcFileError('bad-file', `The floppy image ${this.imageName} is damaged: ${why}.`);
  }

  contents(entry: FatEntry): Buffer {
    const folder = (entry.attributes & Attribute.directory) !== 0;
    if (!folder && entry.size === 0) return Buffer.alloc(0);
    const parts = new Map<number, Buffer>();
    for (let cluster = entry.cluster; cluster < 0xff8; ) {
      if (parts.has(cluster)) throw this.#damaged(`the cluster chain of ${entry.name} loops`);
      const start = this.#dataStart + (cluster - 2) * this.#clusterBytes;
      const link = (cluster * 3) >> 1;
      if (cluster < 2 || start >= this.#image.length || link + 2 > this.#fat.length) {
        throw this.#damaged(`the cluster chain of ${entry.name} leads off the disk`);
      }
      parts.set(cluster, this.#image.subarray(start, start + this.#clusterBytes));
      const pair = this.#fat.readUInt16LE(link);
      cluster = cluster & 1 ? pair >> 4 : pair & 0xfff;
    }
    const bytes = Buffer.concat([...parts.values()]);
    if (folder) return bytes;
    if (bytes.length < entry.size) throw this.#damaged(`${entry.name} is cut short`);
    return bytes.subarray(0, entry.size);
  }

  /** Without a folder, the root. */
  list(folder?: FatEntry): FatEntry[] {
    const bytes = folder ? this.contents(folder) : this.#root;
    const entries: FatEntry[] = [];
    for (let start = 0; start + ENTRY_BYTES <= bytes.length && bytes[start]; start += ENTRY_BYTES) {
      const skipped = bytes[start] === ERASED || bytes[start] === 0x2e;
      if (skipped || bytes[start + 11] === LONG_NAME) continue;
      entries.push(parseEntry(bytes.subarray(start, start + ENTRY_BYTES)));
    }
    return entries;
  }
}
