import { basename, extname, join } from 'node:path';
import * as z from 'zod/mini';
import { readRole } from '../database/contents.ts';
import type { Database } from '../database/database.ts';
import { databasesIn } from '../database/listing.ts';
import { VIEWS_EXTENSION, viewsForCopy } from '../database/settings/views-file.ts';
import { quietly, readWhole } from '../disk/io.ts';
import { foldName } from '../disk/wildcard.ts';
import { tryField } from '../language/names.ts';
import { selectionSchema } from '../language/selection-schema.ts';
import { fits, neighboursOf } from '../report/dependents.ts';
import { formatKindOf, isPcFile3Report, KINDS, listFormats, readFormat } from '../report/format-files.ts';
import { GRAPH_EXTENSION } from '../report/manage-formats.ts';
import { ROLES, type Role, siblingNames } from '../storage/database-files.ts';
import { jsonFormat } from '../storage/versioned-json.ts';

/** A file in the database's folder that a backup, a copy and a move take along. */
export interface Belonging {
  name: string;
  /** `stored` files have a role in every save. `folder` files are there for others too. */
  kind: 'stored' | 'own' | 'format' | 'folder';
  role?: Role;
  /** What follows the database's name, in a file that is named for it. */
  suffix?: string;
}

const OWN = /^\.(pro|key|pcfile-views|lost\d*\.txt)$/i;
const NOTES_TEXT = /^\.(txt|doc|md)$/i;
const FOLDER_PROFILE = /^pc-?file\.pro$/i;

const isFormat = (name: string) =>
  Boolean(formatKindOf(name)) || isPcFile3Report(name) || extname(name) === GRAPH_EXTENSION;

/** Whether a backup could hold a file of this name. */
export function couldBelong(name: string): boolean {
  return (
    isFormat(name) ||
    [OWN, NOTES_TEXT, /^\.(hdr|dta|inx|pcfile(-[a-z]+)?)$/i].some((ending) => ending.test(extname(name)))
  );
}

function suffixOf({ files }: Database, name: string): string | undefined {
  const suffix = /(\.lost\d*)?\.[^.]+$/i.exec(name)?.[0];
  return suffix && foldName(name.slice(0, -suffix.length)) === foldName(files.name) ? suffix : undefined;
}

/** The parts of a saved graph that name fields. They are read from a file of any version. */
const GRAPH_NAMES = jsonFormat(
  Infinity,
  z.object({
    request: z.object({
      by: z.optional(z.string()),
      sums: z.optional(z.array(z.string())),
      selection: z.catch(z.optional(selectionSchema), undefined),
    }),
  }),
);

/** What a saved graph asks for. Undefined if it is damaged. */
export function graphRequest({ disk, files }: Database, name: string) {
  return GRAPH_NAMES.parse(readWhole(disk, join(files.folder, name), 2 ** 20), name)?.request;
}

/** Whether the database has every field that a report, letter, label or graph names. */
function canUse(database: Database, name: string): boolean {
  let usable = false;
  quietly(() => {
    if (extname(name) !== GRAPH_EXTENSION) usable = fits(readFormat(database, name, true), database);
    else {
      const request = graphRequest(database, name);
      const named = [request?.by ?? [], request?.sums ?? []].flat();
      // A graph may go by a part of a field.
      usable =
        Boolean(request) && named.every((field) => tryField(database.fields, field.replace(/,.*/, '')));
    }
  });
  return usable;
}

/** The one list of what belongs to a database, with its header last. The databases that it looks up have their own. */
export function belongingsOf(database: Database): Belonging[] {
  const { disk, files } = database;
  const stored = ROLES.toReversed()
    .filter((role) => disk.stat(files[role]))
    .map((role): Belonging => {
      const name = basename(files[role]);
      return { name, kind: 'stored', role, suffix: extname(name) };
    });
  const formats = new Set(KINDS.flatMap((kind) => listFormats(database, kind)).map(({ name }) => name));
  const names = [...disk.find(files.folder, '*')].map(({ name }) => name).sort();
  const others = names.flatMap((name): Belonging | [] => {
    const suffix = suffixOf(database, name);
    if (FOLDER_PROFILE.test(name) || NOTES_TEXT.test(suffix ?? '')) return { name, kind: 'folder' };
    if (OWN.test(suffix ?? '')) return { name, kind: 'own', suffix };
    const listed = formats.has(name) || extname(name) === GRAPH_EXTENSION;
    return (suffix && isFormat(name)) || (listed && canUse(database, name))
      ? { name, kind: 'format', suffix }
      : [];
  });
  // Views that are kept only in the state folder are copied too.
  if (!others.some(isViews) && viewsForCopy(database))
    others.push({ name: files.name + VIEWS_EXTENSION, kind: 'own', suffix: VIEWS_EXTENSION });
  return [...others, ...stored];
}

const isViews = ({ suffix }: Belonging) => suffix?.toLowerCase() === VIEWS_EXTENSION;

/** A file's bytes, with any interrupted change taken back. `renamed` has the files that get other names. */
export function bytesOf(
  database: Database,
  belonging: Belonging,
  renamed?: ReadonlyMap<string, string>,
): Uint8Array | undefined {
  if (belonging.role) return readRole(database.opener, belonging.role);
  const views = isViews(belonging) ? viewsForCopy(database, renamed) : undefined;
  return views ?? readWhole(database.disk, join(database.files.folder, belonging.name));
}

/** Those of its belongings that nothing else in the folder may be using. Only they are ever taken away. */
export function unshared(database: Database, all = belongingsOf(database)): Belonging[] {
  const { disk, files } = database;
  const neighbours = neighboursOf(database);
  // A PC-File 5 database or a damaged one cannot be read, so it may use any format.
  const unread = databasesIn(files.folder, disk).length > neighbours.length + 1;
  const converted = siblingNames(disk, files.folder, files.name).some((name) => /\.hdb$/i.test(name));
  return all.filter(({ name, kind, suffix }) => {
    if (kind === 'folder' || !disk.stat(join(files.folder, name))) return false;
    if (kind === 'format')
      return (
        !(suffix ? converted : unread) &&
        !neighbours.some((other) => suffixOf(other, name) || canUse(other, name))
      );
    return !(converted && /\.(pro|key)$/i.test(name));
  });
}

/** The paths of the files that deleting the database takes away. The header is last. */
export function belongings(database: Database): string[] {
  return unshared(database).map(({ name }) => join(database.files.folder, name));
}
