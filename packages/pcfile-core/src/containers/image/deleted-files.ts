import { Attribute, isFolder } from '../../disk/disk.ts';
import { quietly } from '../../disk/io.ts';
import { CONTAINER_LIMITS } from '../container-limits.ts';
import type { FatEntry } from './fat-folder.ts';
import type { FatVolume } from './fat-volume.ts';

function erasedFiles(volume: FatVolume): FatEntry[] {
  const found: FatEntry[] = [];
  const visit = (folder: FatEntry | undefined, depth: number) =>
    // A folder's damage is told when it is listed.
    quietly(() => {
      for (const entry of volume.list(folder)) {
        if (entry.attributes & Attribute.volumeLabel) continue;
        if (!isFolder(entry) && entry.erased && entry.size > 0) found.push(entry);
        if (isFolder(entry) && depth < CONTAINER_LIMITS.foldersDeep) visit(entry, depth + 1);
      }
    });
  visit(undefined, 0);
  return found;
}

/**
 * Deleting keeps a file's first cluster and size, but not its chain. It counts as whole if the clusters from there
 * on are free, and no other deleted file can have been written over it or between its parts.
 */
export function wholeDeletedFiles(volume: FatVolume): Set<FatEntry> {
  const usedBefore = new Uint32Array(volume.clusterEnd + 1);
  for (let cluster = 0; cluster < volume.clusterEnd; cluster++)
    usedBefore[cluster + 1] = (usedBefore[cluster] ?? 0) + Number(cluster < 2 || volume.link(cluster) !== 0);
  const erased = erasedFiles(volume).map((entry) => {
    const { cluster: start, size, modified } = entry;
    return { entry, start, size, modified, end: start + Math.ceil(size / volume.clusterBytes) };
  });
  const whole = erased.filter(({ start, end, size, modified }) => {
    if (end > volume.clusterEnd || usedBefore[end] !== usedBefore[start]) return false;
    return erased.every((other) => {
      if (other.start >= end || other.end <= start) return true;
      const sameFile = other.start === start && other.size === size && other.modified === modified;
      return sameFile || (other.start <= start && other.modified < modified);
    });
  });
  return new Set(whole.map(({ entry }) => entry));
}
