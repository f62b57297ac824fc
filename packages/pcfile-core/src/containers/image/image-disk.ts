import { basename } from 'node:path';
import type { Disk } from '../../disk/disk.ts';
import { PcFileError } from '../../errors.ts';
import { ContainerDisk, folderItem, type Item } from '../container-disk.ts';
import { type FatItem, fatItems } from './fat-items.ts';
import { FatVolume, type Salvaged } from './fat-volume.ts';
import { geometryOf, standardGeometry, statedGeometry } from './geometry.ts';
import { imdMedium, startsAsImd } from './imd.ts';
import { LARGEST_FLOPPY, type Medium, mediumAt, mediumOf } from './medium.ts';
import { partitionSlots, partitionsOf } from './partitions.ts';

/** `start` is the file's first kilobyte. */
export function startsAsImage(start: Buffer, size: number): boolean {
  if (startsAsImd(start) || statedGeometry(start) || partitionSlots(start).length > 0) return true;
  // Three bytes of a FAT prove little, so the size must fit too.
  return standardGeometry(start.subarray(512), size)?.sectors === size / 512;
}

/** A floppy or a hard disk. Where a hard disk has several drives, they are the folders C, D and so on. */
export class ImageDisk extends ContainerDisk {
  readonly #drives: { letter: string; volume: FatVolume }[] = [];
  readonly #problems: string[] = [];

  /** `source` is the image's bytes, or the disk that has it at `imagePath`. */
  constructor(
    source: Uint8Array | Disk,
    readonly imagePath: string,
  ) {
    const name = basename(imagePath);
    const file = source instanceof Uint8Array ? mediumOf(source) : mediumAt(source, imagePath);
    const medium = startsAsImd(file.read(0, 4)) ? imdMedium(file, name) : file;
    const partitions = statedGeometry(medium.read(0, 512)) ? [] : partitionsOf(medium);
    const kind = partitions.length > 0 || medium.size > LARGEST_FLOPPY ? 'hard disk image' : 'floppy image';
    super(imagePath, `a ${kind}`);
    const shape = partitions.length === 0 && geometryOf(medium);
    if (shape) this.#drives.push({ letter: 'A', volume: new FatVolume(medium, shape, name, kind) });
    for (const [i, partition] of partitions.entries()) this.#addDrive(partition, i, name, kind);
    if (this.#drives.length > 0) return;
    const why =
      this.#problems.join(' ') || `${name} is not a ${kind} of DOS: it has no FAT12 or FAT16 file system.`;
    throw new PcFileError('bad-file', why);
  }

  #addDrive(partition: Medium, index: number, name: string, kind: string): void {
    const shape = statedGeometry(partition.read(0, 512));
    const letter = String.fromCharCode('C'.charCodeAt(0) + this.#drives.length);
    const why = partition.size > 0 ? 'has no FAT12 or FAT16 file system' : "lies past the file's end";
    try {
      if (shape) this.#drives.push({ letter, volume: new FatVolume(partition, shape, name, kind) });
      else this.#problems.push(`Partition ${index + 1} of ${name} ${why}.`);
    } catch (error) {
      if (!(error instanceof PcFileError) || error.code !== 'bad-file') throw error;
      this.#problems.push(`Partition ${index + 1}: ${error.message}`);
    }
  }

  protected rootItems(): Item[] {
    const [first, second] = this.#drives;
    if (first && !second) return fatItems(first.volume);
    return this.#drives.map(({ letter, volume }) => folderItem(letter, () => fatItems(volume)));
  }

  problems(): string[] {
    return [...this.#problems, ...this.#drives.flatMap(({ volume }) => volume.problems)];
  }

  /** What can be read of a file that `open` refuses as damaged. */
  salvage(path: string): Salvaged | undefined {
    const item: FatItem | undefined = this.item(path);
    return item?.salvage?.();
  }
}
