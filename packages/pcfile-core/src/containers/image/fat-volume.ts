import { isFolder } from '../../disk/disk.ts';
import { PcFileError } from '../../errors.ts';
import { CONTAINER_LIMITS, checkContainerSize, megabytes, pastLimit } from '../container-limits.ts';
import { ENTRY_BYTES, type FatEntry, parseFolder } from './fat-folder.ts';
import type { Geometry } from './geometry.ts';
import type { Medium } from './medium.ts';

const FIRST_CLUSTER = 2;
const MOST_FAT12_CLUSTERS = 4084;
const MOST_FOLDER_BYTES = 65_536 * ENTRY_BYTES;

/** A file from its start up to the first damage, which `problem` names. */
export interface Salvaged {
  bytes: Buffer;
  problem?: PcFileError;
}

/** The folders and files of a FAT12 or FAT16 file system. */
export class FatVolume {
  readonly clusterBytes: number;
  /** One past the last cluster. */
  readonly clusterEnd: number;
  /** Folders that could be read only in part. */
  readonly problems: string[] = [];
  readonly #fat: Buffer;
  readonly #wide: boolean;
  readonly #root: Salvaged;
  readonly #dataStart: number;
  readonly #listings = new Map<FatEntry | undefined, FatEntry[] | PcFileError>();
  readonly #folderClusters = new Set<number>();
  #entryCount = 0;

  /** `kind` is the image's, as in "floppy image". */
  constructor(
    private readonly medium: Medium,
    shape: Geometry,
    private readonly name: string,
    private readonly kind: string,
  ) {
    const { sector } = shape;
    const [fatStart, fatBytes] = [shape.reserved * sector, shape.fatSectors * sector];
    const rootStart = fatStart + shape.fats * fatBytes;
    const rootBytes = Math.ceil((shape.rootEntries * ENTRY_BYTES) / sector) * sector;
    this.#dataStart = rootStart + rootBytes;
    if (this.#dataStart > medium.size) throw this.#damaged('it ends inside its root folder');
    this.clusterBytes = shape.clusterSectors * sector;
    const copies = Array.from({ length: shape.fats }, (_, i) =>
      medium.read(fatStart + i * fatBytes, fatBytes),
    );
    this.#fat = copies.reduce((best, copy) => (copy.length > best.length ? copy : best));
    const clustersIn = (size: number) => Math.floor((size - this.#dataStart) / this.clusterBytes);
    const stated = clustersIn(shape.sectors * sector || medium.size);
    this.#wide = stated > MOST_FAT12_CLUSTERS && fatBytes / 2 > MOST_FAT12_CLUSTERS;
    const links = Math.floor(this.#fat.length / (this.#wide ? 2 : 1.5));
    this.clusterEnd = Math.min(links, FIRST_CLUSTER + clustersIn(medium.size + this.clusterBytes - 1));
    const root = medium.read(rootStart, rootBytes);
    const problem = root.length < rootBytes ? this.#damaged('its root folder has a bad sector') : undefined;
    this.#root = { bytes: root, problem };
  }

  #damaged(why: string): PcFileError {
    return new PcFileError('bad-file', `The ${this.kind} ${this.name} is damaged: ${why}.`);
  }

  #badSector({ name }: FatEntry): PcFileError {
    return this.#damaged(`a sector of ${name} is bad or missing`);
  }

  #checked({ name }: FatEntry, bytes: number): number {
    if (bytes <= CONTAINER_LIMITS.fileBytes) return bytes;
    throw pastLimit(`${name} in ${this.name} is over ${megabytes(CONTAINER_LIMITS.fileBytes)}`);
  }

  /** The cluster that follows, 0 for a free one, or Infinity at a file's end. */
  link(cluster: number): number {
    const pair = this.#fat.readUInt16LE(this.#wide ? cluster * 2 : (cluster * 3) >> 1);
    const link = this.#wide ? pair : (pair >> (cluster & 1 ? 4 : 0)) & 0xfff;
    return link >= (this.#wide ? 0xfff8 : 0xff8) ? Number.POSITIVE_INFINITY : link;
  }

  /** Reads on through the clusters that lie behind `first`. */
  readFrom(first: number, length: number): Buffer {
    return this.medium.read(this.#dataStart + (first - FIRST_CLUSTER) * this.clusterBytes, length);
  }

  /** A chain's runs of adjoining clusters. Each cluster joins `taken`, and none may be there already. */
  #runs({ cluster: first, name }: FatEntry, most: number, taken: Set<number>) {
    const runs: { first: number; count: number }[] = [];
    for (let cluster = first, bytes = 0; Number.isFinite(cluster); cluster = this.link(cluster)) {
      if (taken.has(cluster)) return { runs, why: `the cluster chain of ${name} loops` };
      if (cluster < FIRST_CLUSTER || cluster >= this.clusterEnd)
        return { runs, why: `the cluster chain of ${name} leads off the disk` };
      taken.add(cluster);
      const run = runs.at(-1);
      if (run && run.first + run.count === cluster) run.count++;
      else runs.push({ first: cluster, count: 1 });
      bytes += this.clusterBytes;
      if (bytes >= most) break;
    }
    return { runs };
  }

  salvage(entry: FatEntry): Salvaged {
    const folder = isFolder(entry);
    let left = folder ? MOST_FOLDER_BYTES : entry.size;
    if (left === 0) return { bytes: Buffer.alloc(0) };
    if (entry.erased) {
      const bytes = this.readFrom(entry.cluster, this.#checked(entry, left));
      return { bytes, problem: bytes.length < left ? this.#badSector(entry) : undefined };
    }
    // Folders that share clusters could make a tree without end.
    const chain = this.#runs(entry, left, folder ? this.#folderClusters : new Set());
    this.#checked(
      entry,
      chain.runs.reduce((sum, { count }) => sum + count * this.clusterBytes, 0),
    );
    const parts: Buffer[] = [];
    let problem = chain.why ? this.#damaged(chain.why) : undefined;
    for (const { first, count } of chain.runs) {
      const wanted = Math.min(left, count * this.clusterBytes);
      const part = this.readFrom(first, wanted);
      parts.push(part);
      left -= part.length;
      if (part.length === wanted) continue;
      problem ??= this.#badSector(entry);
      break;
    }
    if (!folder && left > 0) problem ??= this.#damaged(`${entry.name} is cut short`);
    return { bytes: Buffer.concat(parts), problem };
  }

  /** Without a folder, the root. Of an erased folder, only the first cluster is known. */
  list(folder?: FatEntry): FatEntry[] {
    const listing = this.#listings.get(folder) ?? this.#readFolder(folder);
    this.#listings.set(folder, listing);
    checkContainerSize(this.name, this.#entryCount);
    if (listing instanceof PcFileError) throw listing;
    return listing;
  }

  #readFolder(folder?: FatEntry): FatEntry[] | PcFileError {
    checkContainerSize(this.name, this.#entryCount);
    const { bytes, problem } = folder?.erased
      ? this.#erasedFolder(folder)
      : folder
        ? this.salvage(folder)
        : this.#root;
    const { entries, ended } = parseFolder(bytes);
    if (folder?.erased) for (const entry of entries) entry.erased = true;
    this.#entryCount += entries.length;
    if (problem && !ended) {
      if (entries.length === 0) return problem;
      this.problems.push(problem.message);
    }
    return entries;
  }

  /** It is still a folder if its cluster is free, and begins with the entry `.` for that cluster. */
  #erasedFolder({ cluster }: FatEntry): Salvaged {
    const free = cluster >= FIRST_CLUSTER && cluster < this.clusterEnd && this.link(cluster) === 0;
    const bytes =
      free && !this.#folderClusters.has(cluster) ? this.readFrom(cluster, this.clusterBytes) : undefined;
    if (
      !bytes ||
      bytes.length < ENTRY_BYTES ||
      bytes.toString('latin1', 0, 2) !== '. ' ||
      bytes.readUInt16LE(26) !== cluster
    )
      return { bytes: Buffer.alloc(0) };
    this.#folderClusters.add(cluster);
    return { bytes };
  }
}
