import { basename, extname, join } from 'node:path';
import { type Database, stateOf } from '../database/database.ts';
import { vacantFiles } from '../database/new-files.ts';
import type { Disk } from '../disk/disk.ts';
import { copyFile, quietly } from '../disk/io.ts';
import { foldName } from '../disk/wildcard.ts';
import { PcFileError } from '../errors.ts';
import type { Job } from '../job.ts';
import { databaseFiles, pathOf, ROLES, siblingNames } from '../storage/database-files.ts';
import { clearStore, newBin, storeOf } from '../storage/state-folder.ts';

const BELONGS = /^\.(hdr|dta|inx|pcfile|pcfile-views|pro|key|rep|ltr|lab)$/i;

/** The database's own files and its profile, smart keys and same-named formats. The header is last. */
export function belongings({ disk, files }: Database): string[] {
  const own = ROLES.map((role) => pathOf(files, role)).filter((path) => disk.stat(path));
  const ownExtensions = own.map((path) => foldName(extname(path)));
  const others = siblingNames(disk, files.folder, files.name)
    .filter((name) => BELONGS.test(extname(name)) && !ownExtensions.includes(foldName(extname(name))))
    .map((name) => join(files.folder, name));
  return [...others, ...own.toReversed()];
}

async function copyAll(database: Database, disk: Disk, stem: string, job?: Job): Promise<string> {
  const copies = belongings(database).map((source) => ({ source, target: stem + extname(source) }));
  const taken = copies.find(({ target }) => disk.stat(target));
  if (taken) throw new PcFileError('exists', `${taken.target} already exists. Choose another name.`);
  try {
    for (const { source, target } of copies) await copyFile(database.disk, source, disk, target, job);
    database.assertUnchanged();
  } catch (error) {
    for (const { target } of copies.toReversed()) quietly(() => disk.remove(target));
    throw error;
  }
  return stem + extname(database.files.header);
}

/** Returns the new header's path. */
export async function copyDatabase(database: Database, path: string, job?: Job): Promise<string> {
  return database.hold(
    'shared',
    async () => {
      if (database.disk.stat(database.files.journal)) {
        const why = 'has an unfinished change that cannot be taken back here. Clone it instead.';
        throw new PcFileError('read-only', `${database.files.name} ${why}`);
      }
      const { disk, files } = vacantFiles(path, database.options);
      const header = await copyAll(database, disk, join(files.folder, files.name), job);
      clearStore(storeOf(stateOf(database.options), disk, { ...files, header }));
      return header;
    },
    job,
  );
}

/** The header goes first: left alone, it would open as an empty database. */
function removeAll(database: Database): void {
  for (const path of belongings(database).toReversed()) database.disk.remove(path);
  database.disk.flushFolder(database.files.folder);
  database.close();
}

/** Copies and then removes, so that a whole database exists at every moment. Closes `database`. */
export async function renameDatabase(database: Database, path: string, job?: Job): Promise<string> {
  return database.hold(
    'exclusive',
    async () => {
      database.assertWritable();
      const header = await copyDatabase(database, path, job);
      const { store } = database;
      const next = storeOf(stateOf(database.options), database.disk, databaseFiles(database.disk, header));
      removeAll(database);
      quietly(() => {
        store.disk.makeFolder(next.folder, true);
        for (const { name } of [...store.disk.find(store.folder, '*')]) {
          store.disk.rename(join(store.folder, name), join(next.folder, name));
        }
      });
      return header;
    },
    job,
  );
}

/** Moves the files to the state folder, and returns where the header went. Closes `database`. */
export async function deleteDatabase(database: Database, job?: Job): Promise<string> {
  return database.hold(
    'exclusive',
    async () => {
      database.assertWritable();
      const { store } = database;
      const { disk, folder: bin } = newBin(stateOf(database.options));
      const header = await copyAll(database, disk, join(bin, basename(database.files.name)), job);
      removeAll(database);
      clearStore(store);
      return header;
    },
    job,
  );
}
