import { basename, join } from 'node:path';
import * as z from 'zod/mini';
import { isFault } from '../../disk/disk-error.ts';
import { quietly, readWhole, removeIfPresent, replaceFile } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import type { Layout } from '../../language/from-classic/spelling.ts';
import { storedFromClassic } from '../../language/from-classic/stored.ts';
import { siblingPath } from '../../storage/database-files.ts';
import type { Store } from '../../storage/state-folder.ts';
import { jsonFormat } from '../../storage/versioned-json.ts';
import type { Database } from '../database.ts';

export const VIEWS_EXTENSION = '.pcfile-views';
/** Sections by name. One that this release does not know is kept as it is. */
const FORMAT = jsonFormat(2, z.record(z.string(), z.unknown()));
const MOST_BYTES = 2 ** 24;
/** In version 1, the expressions in these sections are Classic. */
const WITH_EXPRESSIONS = ['views', 'selections', 'lists', 'reports'];

/** Entries by name. Whoever owns a section checks its values. */
export type ViewsSection = Map<string, unknown>;

type Change = (entries: ViewsSection) => void;
type Sections = Record<string, unknown>;
type Place = Pick<Store, 'disk'> & { path: string; layout: Layout };

const beside = ({ disk, files, contents }: Database, layout: Layout = contents): Place => ({
  disk,
  layout,
  path: siblingPath(disk, files, VIEWS_EXTENSION),
});
/** Holds what could not be written beside the database. There, null stands for a removed entry. */
const local = ({ store, contents }: Database, layout: Layout = contents): Place => ({
  disk: store.disk,
  layout,
  path: join(store.folder, 'views.json'),
});

function load({ disk, path, layout }: Place): Sections {
  if (!disk.stat(path)) return {};
  const stored = FORMAT.parse(readWhole(disk, path, MOST_BYTES), basename(path));
  if (!stored) throw new PcFileError('bad-file', `${basename(path)} is damaged. Mend it, or delete it.`);
  const { version, ...sections } = stored;
  if (version === 1)
    for (const name of WITH_EXPRESSIONS.filter((one) => one in sections))
      sections[name] = storedFromClassic(sections[name], layout);
  return sections;
}

function loadOrTell(database: Database, place: Place): Sections {
  try {
    return load(place);
  } catch (error) {
    if (!(error instanceof PcFileError)) throw error;
    database.notify(`Remembered options could not be read. ${error.message}`);
    return {};
  }
}

const entriesOf = (section: unknown) =>
  typeof section === 'object' && section ? Object.entries(section) : [];

function overlaid(section: unknown, overlay: unknown): ViewsSection {
  const entries = new Map([...entriesOf(section), ...entriesOf(overlay)]);
  return new Map([...entries].filter(([, value]) => value !== null));
}

async function store(
  { disk, path }: Omit<Place, 'layout'>,
  sections: Sections,
  like?: string,
): Promise<void> {
  const bytes = FORMAT.encode(sections);
  if (bytes.length > MOST_BYTES) throw new PcFileError('limit', `${basename(path)} would be over 16 MB.`);
  await replaceFile(disk, path, (sink) => sink(bytes), { like });
}

/** One section of `NAME.pcfile-views`, which holds how a database is looked at and printed. */
export function readViews(database: Database, section: string): ViewsSection {
  const [shared, own] = [beside(database), local(database)].map((at) => loadOrTell(database, at)[section]);
  return overlaid(shared, own);
}

async function changeBeside(database: Database, section: string, change: Change, layout: Layout) {
  const sections = load(beside(database, layout));
  const { [section]: overlay, ...others } = loadOrTell(database, local(database, layout));
  const entries = overlaid(sections[section], overlay);
  change(entries);
  const changed = Object.fromEntries(entries);
  if (JSON.stringify(changed) !== JSON.stringify(sections[section] ?? {}))
    await store(beside(database), { ...sections, [section]: changed }, database.files.header);
  if (!overlay) return;
  const { disk, path } = local(database);
  if (Object.keys(others).length > 0) await store({ disk, path }, others);
  else quietly(() => removeIfPresent(disk, path));
}

async function changeLocally(database: Database, section: string, change: Change, layout: Layout) {
  const shared = overlaid(loadOrTell(database, beside(database, layout))[section], undefined);
  const entries = overlaid(
    Object.fromEntries(shared),
    loadOrTell(database, local(database, layout))[section],
  );
  change(entries);
  const differences = [...new Set([...shared.keys(), ...entries.keys()])]
    .filter((key) => JSON.stringify(shared.get(key)) !== JSON.stringify(entries.get(key)))
    .map((key) => [key, entries.get(key) ?? null]);
  database.store.disk.makeFolder(database.store.folder, true);
  await store(local(database), {
    ...load(local(database, layout)),
    [section]: Object.fromEntries(differences),
  });
}

/**
 * Changes one section under the lock, and keeps the others. It is no undo step. Where the file
 * cannot be written, the change is kept in the state folder, and `change` may be called twice.
 * `layout` has the fields that the file names, if they have just been changed.
 */
export async function changeViews(
  database: Database,
  section: string,
  change: Change,
  layout: Layout = database.contents,
): Promise<void> {
  try {
    if (!database.readOnlyReason)
      return await database.hold('exclusive', () => changeBeside(database, section, change, layout));
  } catch (error) {
    const unwritable = error instanceof PcFileError && ['read-only', 'bad-file'].includes(error.code);
    if (!unwritable && !isFault(error, 'access-denied', 'write-protected')) throw error;
  }
  await changeLocally(database, section, change, layout);
}

/**
 * The file for a copy of the database, with what the state folder holds of it. Entries that are
 * named for a file follow it to its new name. Undefined where the file as it lies will do.
 */
export function viewsForCopy(
  database: Database,
  renamed: ReadonlyMap<string, string> = new Map(),
): Uint8Array | undefined {
  let bytes: Uint8Array | undefined;
  quietly(() => {
    const [shared, own] = [load(beside(database)), load(local(database))];
    const sections = { ...shared };
    for (const name of Object.keys({ ...shared, ...own })) {
      const entries = [...overlaid(shared[name], own[name])];
      const followers = entries.flatMap(([key, value]) =>
        renamed.has(key) ? [[renamed.get(key), value]] : [],
      );
      if (own[name] || followers.length > 0) sections[name] = Object.fromEntries([...entries, ...followers]);
    }
    if (JSON.stringify(sections) !== JSON.stringify(shared)) bytes = FORMAT.encode(sections);
  });
  return bytes;
}
