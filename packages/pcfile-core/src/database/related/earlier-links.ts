import { isDeepStrictEqual } from 'node:util';
import { quietly } from '../../disk/io.ts';
import type { Role } from '../../storage/database-files.ts';
import { patchedOpener } from '../../storage/file-views.ts';
import { wholeFile } from '../../storage/patch.ts';
import { settingsSums } from '../agreement/file-sums.ts';
import { resealed } from '../agreement/seal-change.ts';
import { readRole } from '../contents.ts';
import { Database, type OpenOptions } from '../database.ts';
import { encodeSettings, type StoredLink } from '../settings/settings-file.ts';
import { storedLinks } from './links.ts';

/** Files that take the place of an earlier copy's own. Undefined bytes mean no file. */
export type Substitutes = ReadonlyMap<Role, Uint8Array | undefined>;

/** A database as far as it can be read at once. One that is to be restored may be past reading. */
export function glanceAt(header: string, { disk, state }: OpenOptions): Database | undefined {
  let database: Database | undefined;
  quietly(() => {
    database = Database.read(header, { disk, state, forRepair: true, leaveJournal: true });
  });
  return database;
}

/** By role, what gives an earlier copy today's links, since their other ends are not put back with it. */
export function withPresentLinks(earlier: Database, present: readonly StoredLink[]): Substitutes {
  const former = storedLinks(earlier);
  // The field may have had another name then.
  const links = present.map((end) =>
    earlier.fields.some(({ name }) => name === end.field)
      ? end
      : { ...end, field: former.find(({ id }) => id === end.id)?.field ?? end.field },
  );
  if (isDeepStrictEqual(links, former)) return new Map();
  const settings = encodeSettings({
    codePage: earlier.page.number,
    ...earlier.contents.settings,
    links: links.length > 0 ? links : undefined,
  });
  const sums = settingsSums(patchedOpener(earlier.opener, [wholeFile('settings', settings)]));
  const ids = readRole(earlier.opener, 'ids');
  return new Map<Role, Uint8Array | undefined>([
    ['settings', settings],
    ['ids', ids && resealed(ids, { settings: sums })],
  ]);
}
