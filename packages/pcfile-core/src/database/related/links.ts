import { basename, dirname, extname, resolve } from 'node:path';
import type { Disk } from '../../disk/disk.ts';
import { quietly, readWhole } from '../../disk/io.ts';
import { foldName } from '../../disk/wildcard.ts';
import { PcFileError } from '../../errors.ts';
import type { StoredField } from '../../format/fields.ts';
import { databaseFiles } from '../../storage/database-files.ts';
import type { Database } from '../database.ts';
import { databasesIn, isDatabase } from '../listing.ts';
import { MOST_SETTINGS_BYTES, parseSettings, type StoredLink } from '../settings/settings-file.ts';
import { otherOfBackup } from './links-of-backups.ts';
import { type Neighbour, neighbourAt } from './neighbours.ts';

/** A link as one of its two databases sees it. */
export interface Link extends Pick<StoredLink, 'id' | 'name' | 'hasKey'> {
  field: StoredField;
  /** Open for reading. */
  other: Database;
  otherField: StoredField;
  neighbour: Neighbour;
  /** False unless the other points back. So a copy in its folder reads the other's records, but cannot change them. */
  mutual: boolean;
}

export function storedLinks({ contents }: Database): StoredLink[] {
  return contents.settings.links ?? [];
}

const isOtherEnd = (of: StoredLink) => (end: StoredLink) => end.id === of.id && end.hasKey !== of.hasKey;

function otherEndIn(disk: Disk, header: string, end: StoredLink): StoredLink | undefined {
  let found: StoredLink | undefined;
  quietly(() => {
    const { settings } = databaseFiles(disk, header);
    const { links = [] } = parseSettings(readWhole(disk, settings, MOST_SETTINGS_BYTES), settings);
    found = links.find(isOtherEnd(end));
  });
  return found;
}

/** The database in a folder that has the other end, unless there are several. */
function onlyOneIn(disk: Disk, folder: string, end: StoredLink): string | undefined {
  let found: string[] = [];
  quietly(() => {
    found = databasesIn(folder, disk).filter((one) => otherEndIn(disk, one, end));
  });
  return found.length === 1 ? found[0] : undefined;
}

/** The database that an end names, which another program may have renamed within its folder. */
function namedBy(disk: Disk, folder: string, end: StoredLink): string | undefined {
  const last = resolve(folder, end.database);
  return disk.stat(last) && otherEndIn(disk, last, end) ? last : onlyOneIn(disk, dirname(last), end);
}

/**
 * A link leads to another folder only if the database there points back at this very one. A copy has
 * its original's paths, so it gets the database beside it that has the other end.
 */
function headerOf(database: Database, end: StoredLink): string | undefined {
  const { disk, files } = database;
  const last = resolve(files.folder, end.database);
  const named = namedBy(disk, files.folder, end);
  if (dirname(last) === files.folder)
    return named ?? (isDatabase(last, disk) ? databaseFiles(disk, last).header : undefined);
  const theirs = named && otherEndIn(disk, named, end);
  const back = theirs && namedBy(disk, dirname(named), theirs);
  return back && isSameDatabase(database, back) ? named : onlyOneIn(disk, files.folder, end);
}

function whyBroken({ disk, files }: Database, end: StoredLink): string {
  const last = resolve(files.folder, end.database);
  return disk.stat(last)
    ? `${last} is not linked to this ${files.name}, which may be a copy. Copy that into this folder, or link them again.`
    : `${last} is gone. Put it back, or link them again.`;
}

/** Where a link leads, without opening that database. If it is gone, where it last was. */
export function farEnd(database: Database, end: StoredLink): { header: string; field: string } {
  const header = headerOf(database, end) ?? resolve(database.files.folder, end.database);
  return { header, field: otherEndIn(database.disk, header, end)?.field ?? end.otherField };
}

export function isSameDatabase({ disk, files }: Database, header: string): boolean {
  return disk.realPath(files.header) === disk.realPath(header);
}

export function openLink(database: Database, end: StoredLink): Link {
  const { id, name, hasKey } = end;
  const broken = (why: string) =>
    new PcFileError('not-found', `The link from ${database.files.name} to ${name} is broken: ${why}`);
  const sameLink = (live: Database) => linksOf(live).find((link) => link.id === id)?.other;
  const header = headerOf(database, end) ?? otherOfBackup(database, sameLink);
  if (!header || isSameDatabase(database, header)) throw broken(whyBroken(database, end));
  const neighbour = neighbourAt(database, header);
  const other = neighbour.database;
  other.refresh();
  const theirs = storedLinks(other).find(isOtherEnd(end));
  const fieldOf = ({ fields, files }: Database, wanted: string) => {
    const field = fields.find((one) => one.name === wanted);
    if (field) return field;
    throw broken(`${files.name} no longer has the field ${wanted}. Link them again.`);
  };
  const back = theirs && headerOf(other, theirs);
  return {
    ...{ id, name, hasKey, other, neighbour },
    field: fieldOf(database, end.field),
    otherField: fieldOf(other, theirs?.field ?? end.otherField),
    mutual: back !== undefined && isSameDatabase(database, back),
  };
}

/** A database's links, in both directions. One that is broken is left out, and `onBroken` hears why. */
export function linksOf(database: Database, onBroken?: (why: string) => void): Link[] {
  return storedLinks(database).flatMap((end) => {
    try {
      return openLink(database, end);
    } catch (error) {
      if (!(error instanceof PcFileError) || error.code === 'cancelled') throw error;
      onBroken?.(error.message);
      return [];
    }
  });
}

/** The end that a name means: by the link's own name, or else by what the other database is called now. */
export function endNamed(database: Database, name: string): StoredLink | undefined {
  const ends = storedLinks(database);
  const means = (one: string) => foldName(one) === foldName(name);
  const stem = (path = '') => basename(path, extname(path));
  const [only, twin] = ends.some((end) => means(end.name))
    ? ends.filter((end) => means(end.name))
    : ends.filter((end) => means(stem(headerOf(database, end))));
  return twin ? undefined : only;
}
