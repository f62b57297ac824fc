import { basename, dirname, extname, join } from 'node:path';
import { resealed } from '../database/agreement/seal-change.ts';
import { readRole } from '../database/contents.ts';
import type { Database, OpenOptions } from '../database/database.ts';
import { newIdentity } from '../database/identity/seal.ts';
import { databasesIn } from '../database/listing.ts';
import { glanceAt, type Substitutes, withPresentLinks } from '../database/related/earlier-links.ts';
import { linksOf, storedLinks } from '../database/related/links.ts';
import { hostDisk } from '../disk/host-disk.ts';
import { foldName } from '../disk/wildcard.ts';
import { databaseFiles, ROLES } from '../storage/database-files.ts';
import { storeOf } from '../storage/state-folder.ts';
import { ownersOfPart } from '../storage/whereabouts.ts';

/** Where one of a backup's databases is restored. */
export interface RestorePlace {
  /** The header's name in the backup. */
  name: string;
  header: string;
  substitutes: Substitutes;
}

const stem = (name: string) => basename(name, extname(name));

/** The database in a folder that `earlier` has become, under whatever name. */
function laterSelf(earlier: Database, folder: string, options: OpenOptions): Database | undefined {
  const disk = options.disk ?? hostDisk;
  const present = databasesIn(folder, disk).flatMap((header) => glanceAt(header, options) ?? []);
  // An automatic backup lies in a folder that is named like its database's state.
  const owner = present.find(
    ({ store }) => basename(store.folder) === basename(dirname(earlier.files.folder)),
  );
  if (owner) return owner;
  const { identity } = earlier;
  const named = databaseFiles(disk, join(folder, basename(earlier.files.header)));
  const [only, twin] = present.filter((one) => identity !== undefined && one.identity === identity);
  const namesake = present.find(({ files }) => files.header === named.header);
  if (namesake && (!identity || (namesake.identity ?? identity) === identity)) return namesake;
  // A damaged database of its name is what wants restoring, and one with its identity may be a copy.
  const damaged = !namesake && ROLES.some((role) => disk.stat(named[role]));
  return damaged || twin ? undefined : only;
}

/** Gives a restored copy an identity of its own, or that of the database which it replaces or which was lost here. */
function setApart(earlier: Database, header: string, options: OpenOptions): Substitutes {
  const ids = readRole(earlier.opener, 'ids');
  if (!ids || !earlier.identity) return new Map();
  const disk = options.disk ?? hostDisk;
  const store = storeOf(earlier.state, disk, databaseFiles(disk, header));
  const wasHere = ownersOfPart(earlier.state, basename(store.folder)).some(
    ({ identity }) => identity === earlier.identity,
  );
  const identity = glanceAt(header, options)?.identity ?? (wasHere ? earlier.identity : newIdentity());
  return new Map([['ids', resealed(ids, { identity })]]);
}

/** Each goes over its later self, if the first has one in `folder`. The others are then found through its links too. */
export function restorePlaces(
  zipPath: string,
  names: string[],
  folder: string,
  options: OpenOptions,
): RestorePlace[] {
  const found: Database[] = [];
  return names.map((name, i) => {
    const earlier = glanceAt(join(zipPath, name), options);
    const ends = earlier ? storedLinks(earlier) : [];
    const linked = found
      .flatMap((one) => linksOf(one))
      .find(({ id, hasKey, mutual }) => mutual && ends.some((end) => end.id === id && end.hasKey !== hasKey));
    const now =
      earlier && (i === 0 || found.length > 0) && (linked?.other ?? laterSelf(earlier, folder, options));
    if (!now) {
      const header = join(folder, name);
      return { name, header, substitutes: earlier ? setApart(earlier, header, options) : new Map() };
    }
    found.push(now);
    // Without links of its own, it may have lost its settings.
    const links = storedLinks(storedLinks(now).length > 0 ? now : earlier);
    return { name, header: now.files.header, substitutes: withPresentLinks(earlier, links) };
  });
}

/** Where a backup's other file goes. One that is named for a database follows that, as in a rename. */
export function placeOfFile(name: string, places: RestorePlace[], folder: string): string {
  const its = places.find((place) => foldName(stem(place.name)) === foldName(stem(name)));
  if (!its || /\.(txt|doc|md)$/i.test(name)) return join(folder, name);
  return join(dirname(its.header), stem(its.header) + extname(name));
}
