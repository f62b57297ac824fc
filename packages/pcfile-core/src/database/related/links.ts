import { basename, dirname, extname, resolve } from 'node:path';
import { quietly, readWhole } from '../../disk/io.ts';
import { foldName } from '../../disk/wildcard.ts';
import { PcFileError } from '../../errors.ts';
import type { StoredField } from '../../format/fields.ts';
import { databaseFiles } from '../../storage/database-files.ts';
import type { Database } from '../database.ts';
import { databasesIn, isDatabase } from '../listing.ts';
import { MOST_SETTINGS_BYTES, parseSettings, type StoredLink } from '../settings/settings-file.ts';
import { type Neighbour, neighbourAt } from './neighbours.ts';

/** A link as one of its two databases sees it. */
export interface Link extends Pick<StoredLink, 'id' | 'name' | 'hasKey'> {
  field: StoredField;
  /** Open for reading. */
  other: Database;
  otherField: StoredField;
  neighbour: Neighbour;
  /** False for a copy of a linked database. It reads the other's records, but they are not its own to change. */
  mutual: boolean;
}

export function storedLinks({ contents }: Database): StoredLink[] {
  return contents.settings.links ?? [];
}

const isOtherEnd = (of: StoredLink) => (end: StoredLink) => end.id === of.id && end.hasKey !== of.hasKey;

function otherEndIn({ disk }: Database, header: string, end: StoredLink): StoredLink | undefined {
  let found: StoredLink | undefined;
  quietly(() => {
    const { settings } = databaseFiles(disk, header);
    const { links = [] } = parseSettings(readWhole(disk, settings, MOST_SETTINGS_BYTES), settings);
    found = links.find(isOtherEnd(end));
  });
  return found;
}

/** Where it was; else, renamed or moved by another program, the one database beside this that has the other end. */
function headerOf(database: Database, end: StoredLink): string | undefined {
  const { disk, files } = database;
  const last = resolve(files.folder, end.database);
  // A settings file alone must not send us to another folder.
  const beside = dirname(last) === files.folder;
  if (disk.stat(last) && otherEndIn(database, last, end)) return last;
  const [only, twin] = databasesIn(files.folder, disk).filter((one) => otherEndIn(database, one, end));
  if (only && !twin) return only;
  return beside && isDatabase(last, disk) ? databaseFiles(disk, last).header : undefined;
}

/** Where a link leads, without opening that database. If it is gone, where it last was. */
export function farEnd(database: Database, end: StoredLink): { header: string; field: string } {
  const header = headerOf(database, end) ?? resolve(database.files.folder, end.database);
  return { header, field: otherEndIn(database, header, end)?.field ?? end.otherField };
}

export function isSameDatabase({ disk, files }: Database, header: string): boolean {
  return disk.realPath(files.header) === disk.realPath(header);
}

export function openLink(database: Database, end: StoredLink): Link {
  const { id, name, hasKey } = end;
  const broken = (why: string) =>
    new PcFileError('not-found', `The link from ${database.files.name} to ${name} is broken: ${why}`);
  const header = headerOf(database, end);
  if (!header || isSameDatabase(database, header))
    throw broken(`${resolve(database.files.folder, end.database)} is gone. Put it back, or link them again.`);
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
    mutual: !back || isSameDatabase(database, back),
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
