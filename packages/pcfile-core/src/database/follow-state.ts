import { basename, dirname, join } from 'node:path';
import type { Disk } from '../disk/disk.ts';
import { quietly } from '../disk/io.ts';
import type { DatabaseFiles } from '../storage/database-files.ts';
import { clearStore, type Store, shortHash } from '../storage/state-folder.ts';
import { forgetOwners, ownersOfPart, placesOfIdentity, rememberPlace } from '../storage/whereabouts.ts';
import { backupFolders, backupNames } from './backup-list.ts';
import { databasesIn } from './listing.ts';

interface Opened {
  disk: Disk;
  files: DatabaseFiles;
  state: Store;
  identity: string | undefined;
  options: { write?: string };
}

const partOf = ({ folder }: Store) => basename(folder);
const beside = ({ disk, folder }: Store, part: string) => ({ disk, folder: join(dirname(folder), part) });

/** Moves drafts, undo steps, the original's copy and the automatic backups, which all go by the header's path. */
export function moveState(state: Store, from: Store, to: Store): void {
  const { disk } = state;
  if (from.folder === to.folder) return;
  const move = (source: string, target: string | undefined, names: string[]) => {
    if (!target || names.length === 0) return;
    disk.makeFolder(target, true);
    for (const name of names) disk.rename(join(source, name), join(target, name));
  };
  quietly(() => {
    const names = [...disk.find(from.folder, '*')].map(({ name }) => name);
    move(from.folder, to.folder, names);
  });
  quietly(() => {
    const targets = backupFolders(state, to);
    for (const [i, folder] of backupFolders(state, from).entries())
      move(folder, targets[i], backupNames({ disk, folder }));
  });
  forgetOwners(state, partOf(from));
}

/** Empties a path's part for another database. The one that was there may only have moved, so its state is set aside. */
export function vacateState(state: Store, store: Store): void {
  const [owner] = ownersOfPart(state, partOf(store));
  quietly(() => {
    if (!owner) return;
    const part = `${partOf(store)}-${shortHash(owner.identity)}`;
    rememberPlace(state, { ...owner, part });
    moveState(state, store, beside(store, part));
  });
  clearStore(store);
}

/**
 * Brings a renamed or moved database's state to its new path. A copy has the same identity, so state
 * is taken only from a place where that identity no longer is. `identityAt` throws for a database that cannot be read.
 */
export function followState(
  { disk, files, identity, state, options }: Opened,
  store: Store,
  identityAt: (header: string) => string | undefined,
): void {
  if (identity === undefined) return;
  const part = partOf(store);
  const known = placesOfIdentity(state, identity);
  if (known.some((place) => place.part === part)) return;
  const has = (header: string, wanted: string, ifUnreadable: boolean) => {
    let answer = ifUnreadable;
    quietly(() => {
      answer = disk.stat(header) !== undefined && identityAt(header) === wanted;
    });
    return answer;
  };
  const here = disk.realPath(files.header);
  const [left, twin] = known.filter(({ header }) => header === here || !has(header, identity, true));
  const moved = twin ? undefined : left;
  // A repair can change an identity too, so this path's state is another's only if that one is seen elsewhere.
  const isAnothers = ownersOfPart(state, part).some((owner) =>
    databasesIn(files.folder, disk).some((header) => has(header, owner.identity, false)),
  );
  if (!moved && !isAnothers && !options.write) return;
  if (moved || isAnothers) vacateState(state, store);
  if (moved) moveState(state, beside(store, moved.part), store);
  forgetOwners(state, part);
  rememberPlace(state, { identity, header: here, part });
}
