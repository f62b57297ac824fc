import { extname } from 'node:path';
import { Attribute, isFolder } from '../../disk/disk.ts';
import { foldName } from '../../disk/wildcard.ts';
import { folderItem, type Item } from '../container-disk.ts';
import { wholeDeletedFiles } from './deleted-files.ts';
import type { FatEntry } from './fat-folder.ts';
import type { FatVolume, Salvaged } from './fat-volume.ts';

/** In a folder of an image, this hidden one has the deleted files that are still whole. */
export const DELETED_FOLDER = '(deleted)';

export interface FatItem extends Item {
  salvage?(): Salvaged;
}

/** Deleted files have lost their first letters, so their names can clash. */
function withOwnNames(items: Item[]): Item[] {
  const counts = new Map<string, number>();
  return items.map((item) => {
    const { name, attributes } = item.entry;
    if (attributes & Attribute.volumeLabel) return item;
    const count = (counts.get(foldName(name)) ?? 0) + 1;
    counts.set(foldName(name), count);
    const extension = extname(name);
    const own = `${name.slice(0, name.length - extension.length)} (${count})${extension}`;
    return count === 1 ? item : { ...item, entry: { ...item.entry, name: own } };
  });
}

/** A volume's root folder. */
export function fatItems(volume: FatVolume): Item[] {
  let whole: Set<FatEntry> | undefined;
  const isRescued = (entry: FatEntry) => {
    whole ??= wholeDeletedFiles(volume);
    return whole.has(entry);
  };
  const itemOf = (entry: FatEntry): FatItem => {
    if (isFolder(entry)) return { entry, alias: entry.shortName, children: () => itemsIn(entry) };
    const salvage = () => volume.salvage(entry);
    const read = () => {
      const { bytes, problem } = salvage();
      if (problem) throw problem;
      return bytes;
    };
    return { entry, alias: entry.shortName, read, salvage };
  };
  const itemsIn = (folder?: FatEntry): Item[] => {
    const entries = volume.list(folder);
    const deleted = () =>
      withOwnNames(
        entries.filter((entry) => entry.erased && (isFolder(entry) || isRescued(entry))).map(itemOf),
      );
    if (folder?.erased) return deleted();
    const items = entries.filter(({ erased }) => !erased).map(itemOf);
    if (items.length < entries.length) items.push(folderItem(DELETED_FOLDER, deleted, Attribute.hidden));
    return withOwnNames(items);
  };
  return itemsIn();
}
