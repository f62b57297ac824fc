import { basename, dirname, join } from 'node:path';
import { ZipDisk } from '../../containers/archive/zip-disk.ts';
import { backupNames, listBackups } from '../../database/backup-list.ts';
import { Database, stateOf } from '../../database/database.ts';
import { Attribute, isFolder } from '../../disk/disk.ts';
import { quietly } from '../../disk/io.ts';
import { readManifest } from '../../storage/backup-manifest.ts';
import { backupSettings } from '../../storage/backup-settings.ts';
import type { Store } from '../../storage/state-folder.ts';

/** A database as it once was, which this user's state folder or automatic backups keep. */
export interface Copy {
  header: string;
  /** The backup that it lies in. */
  zip?: string;
  /** False where it may be another database, so that only ids can say who is in it. */
  own: boolean;
}

export function filesIn({ disk, folder }: Store, pattern = '*'): string[] {
  return disk.stat(folder) ? [...disk.find(folder, pattern)].map(({ name }) => join(folder, name)) : [];
}

function foldersIn({ disk, folder }: Store): Store[] {
  const entries = disk.stat(folder) ? [...disk.find(folder, '*', Attribute.directory)] : [];
  return entries.filter(isFolder).map(({ name }) => ({ disk, folder: join(folder, name) }));
}

/** What deleting and restoring have set aside. */
export function binsOf(database: Database): Store[] {
  const { disk, folder } = stateOf(database.options);
  return foldersIn({ disk, folder: join(folder, 'deleted') });
}

/** Other databases' automatic backups that took this one along. */
function inOthersBackups(database: Database, own: readonly string[]): Copy[] {
  const state = stateOf(database.options);
  const { folder, earlier } = backupSettings(state);
  const name = basename(database.files.header);
  const copies: Copy[] = [];
  for (const store of [folder, ...earlier].flatMap((one) => foldersIn({ ...state, folder: one })))
    for (const zip of backupNames(store).map((one) => join(store.folder, one)))
      quietly(() => {
        const others = own.includes(zip) ? [] : readManifest(new ZipDisk(state.disk, zip)).databases.slice(1);
        if (others.some(({ header }) => header === name))
          copies.push({ header: join(zip, name), zip, own: false });
      });
  return copies;
}

/** Its own backups come first, from the newest back. */
export function copiesOf(database: Database): Copy[] {
  const backups = listBackups(database);
  const zips = backups.map(({ file }) => file);
  const loose = [database.store, ...binsOf(database)].flatMap((store) => filesIn(store, '*.HDR'));
  const isOriginal = (header: string) =>
    dirname(header) === database.store.folder && basename(header).startsWith('ORIGINAL');
  return [
    ...backups.map(({ file, path }) => ({ header: path ?? file, zip: file, own: true })),
    ...loose.map((header) => ({ header, own: isOriginal(header) })),
    ...inOthersBackups(database, zips),
  ];
}

/** Opens one copy at a time. One that cannot be read is passed over, and the last search names it. */
export function* opened(database: Database, copies: readonly Copy[]): Generator<[Database, Copy]> {
  const state = stateOf(database.options);
  for (const copy of copies) {
    let read: Database | undefined;
    quietly(() => {
      read = Database.read(copy.header, { disk: state.disk, state });
    });
    if (read) yield [read, copy];
  }
}
