import { basename, relative, resolve } from 'node:path';
import { ContainerDisk } from '../containers/container-disk.ts';
import { isContainerName, listContainer } from '../containers/containers.ts';
import { diskFor } from '../containers/disk-for.ts';
import type { OpenOptions } from '../database/database.ts';
import { Database } from '../database/database.ts';
import { isFolder } from '../disk/disk.ts';
import { hostDisk } from '../disk/host-disk.ts';
import { isMacExtra } from '../disk/mac-extras.ts';
import { PcFileError } from '../errors.ts';
import { describeHdb } from '../formats/hdb/header.ts';

export type Summary = { description: string; count: number } | { problem: string };

export function summarize(path: string, options: OpenOptions = {}): Summary {
  try {
    if (/\.hdb$/i.test(path)) {
      const { description, count } = describeHdb(path, options);
      return { description, count };
    }
    const database = Database.read(path, { ...options, leaveJournal: true });
    return { description: database.definition.description, count: database.count };
  } catch (error) {
    if (!(error instanceof PcFileError)) throw error;
    return { problem: error.message };
  }
}

export interface ContainerSummary {
  path: string;
  kind: string;
  /** A name is what follows the container's path. `deleted` says that the header is a deleted file. */
  databases: ({ name: string; deleted: boolean } & Summary)[];
  /** The images and archives inside, by their names. They are not opened. */
  containers: string[];
  problems: string[];
}

/** Undefined unless `given` is an image or an archive, or a folder in one. */
export function summarizeContainer(given: string, options: OpenOptions = {}): ContainerSummary | undefined {
  const path = resolve(given);
  const disk = diskFor(path, options.disk ?? hostDisk, options.codePage);
  if (!(disk instanceof ContainerDisk) || !isFolder(disk.stat(path))) return undefined;
  const { files, problems } = listContainer(disk, path);
  const named = files
    .filter((file) => !isMacExtra(basename(file.path)))
    .map((file) => ({ ...file, name: relative(path, file.path) }));
  named.sort((a, b) => Number(a.deleted) - Number(b.deleted) || (a.name < b.name ? -1 : 1));
  const databases = named
    .filter(({ name }) => /\.hd[rb]$/i.test(name))
    .map(({ path: header, name, deleted }) => ({
      ...{ name: name.replace(/\.hdr$/i, ''), deleted },
      ...summarize(header, { ...options, disk }),
    }));
  const containers = named.map(({ name }) => name).filter(isContainerName);
  return { path, kind: disk.kind, databases, containers, problems };
}
