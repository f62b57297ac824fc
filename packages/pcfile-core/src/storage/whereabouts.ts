import { basename, join } from 'node:path';
import * as z from 'zod/mini';
import { quietly, readWhole, writeWhole } from '../disk/io.ts';
import { type Store, shortHash } from './state-folder.ts';
import { jsonFormat } from './versioned-json.ts';

/** Where this user last had a database, and the name of its part of the state folder. */
export interface Whereabouts {
  identity: string;
  header: string;
  part: string;
}

const FORMAT = jsonFormat(1, z.object({ identity: z.string(), header: z.string() }));

const folderIn = (state: Store) => join(state.folder, 'places');

// The name has both keys, so that a search by either reads no other file.
const pathOf = (state: Store, { identity, part }: Whereabouts) =>
  join(folderIn(state), `${shortHash(identity)}_${part}.json`);

function matching(state: Store, pattern: string): Whereabouts[] {
  const [{ disk }, folder] = [state, folderIn(state)];
  const found: Whereabouts[] = [];
  quietly(() => {
    for (const { name } of [...disk.find(folder, pattern)]) {
      const stored = FORMAT.parse(readWhole(disk, join(folder, name)), name);
      if (stored) found.push({ ...stored, part: basename(name, '.json').replace(/.*_/, '') });
    }
  });
  return found;
}

/** Several where the database has been copied by another program. */
export function placesOfIdentity(state: Store, identity: string): Whereabouts[] {
  return matching(state, `${shortHash(identity)}_*.json`).filter((one) => one.identity === identity);
}

/** The databases that a part of the state folder has served. */
export function ownersOfPart(state: Store, part: string): Whereabouts[] {
  return matching(state, `*_${part}.json`);
}

export function rememberPlace(state: Store, place: Whereabouts): void {
  state.disk.makeFolder(folderIn(state), true);
  writeWhole(
    state.disk,
    pathOf(state, place),
    FORMAT.encode({ identity: place.identity, header: place.header }),
  );
}

export function forgetOwners(state: Store, part: string): void {
  for (const place of ownersOfPart(state, part)) quietly(() => state.disk.remove(pathOf(state, place)));
}
