import { homedir } from 'node:os';
import { basename, dirname, extname, join, resolve } from 'node:path';
import {
  belongings,
  copyDatabase,
  deleteDatabase,
  destination,
  diskFor,
  folderOutside,
  hostDisk,
  isDatabase,
  isFolder,
  linksOf,
  listFolder,
  possibleDrives,
  readTextFile,
  readWhole,
  renameDatabase,
  respelling,
  strandedLookups,
  summarize,
  vacantFiles,
  writeWhole,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { EXAMPLE_FOLDER } from '../../paths.ts';
import { changePreferences, readPreferences } from '../../preferences.ts';
import { adoptPreferences } from '../../remembered.ts';
import { count, nothing, path } from '../../schemas.ts';
import { reachable } from '../reachable.ts';
import type { Session } from '../session.ts';
import { changes, keeps, reads } from './call.ts';

const RECENT = 8;
const EXAMPLE = 'SEEDS';

export async function openIn(
  session: Session,
  file: string,
  options: { codePage?: number; forRepair?: boolean } = {},
) {
  const database = await session.open(file, options);
  const { header } = database.files;
  await adoptPreferences(database);
  void session.host.desktop?.opened(header);
  await changePreferences(({ recent }) => ({ recent: [...new Set([header, ...recent])].slice(0, RECENT) }));
}

/** An earlier copy is opened again, and never overwritten. */
function exampleCopy(): string {
  const documents = join(homedir(), 'Documents');
  const folder = join(isFolder(hostDisk.stat(documents)) ? documents : homedir(), 'PCFile example');
  copyExamples(EXAMPLE_FOLDER, folder);
  return join(folder, `${EXAMPLE}.HDR`);
}

function copyExamples(source: string, folder: string): void {
  hostDisk.makeFolder(folder);
  const names = [...hostDisk.find(source, '*')].map(({ name }) => name);
  // The reports and letters go with the first example.
  const headerFor = (name: string) =>
    names.find((other) => other === name.replace(/\..*/, '.HDR')) ?? `${EXAMPLE}.HDR`;
  const lacking = names.filter((name) => !hostDisk.stat(join(folder, headerFor(name))));
  for (const name of lacking.sort((a, b) => Number(a.endsWith('.HDR')) - Number(b.endsWith('.HDR')))) {
    if (!hostDisk.stat(join(folder, name)))
      writeWhole(hostDisk, join(folder, name), readWhole(hostDisk, join(source, name)));
  }
  for (const { kind, name, path: inner } of listFolder(source))
    if (kind === 'folder') copyExamples(inner, join(folder, name));
}

export const fileCalls = {
  listFolder: reads(z.object({ folder: path }), (_, args) => {
    const folder = resolve(args.folder);
    return {
      folder,
      parent: dirname(folder) === folder ? undefined : dirname(folder),
      entries: listFolder(folder),
    };
  }),
  places: reads(nothing, async () => {
    const [drives, recent] = await Promise.all([
      reachable(possibleDrives()),
      reachable(readPreferences().recent),
    ]);
    return {
      drives: [...drives, homedir()],
      recent: recent.map((header) => ({ path: header, name: basename(header, extname(header)) })),
    };
  }),
  readTextFile: reads(z.object({ path }), (_, args) => readTextFile(args.path)),

  summarize: reads(z.object({ path }), (_, args) => summarize(args.path)),
  /** What a typed path names. */
  locate: reads(z.object({ folder: path, typed: path }), (_, { folder, typed }) => {
    const full = resolve(
      folder,
      typed.replace(/^"(.*)"$/, '$1').replace(/^~(?=$|[\\/])/, () => homedir()),
    );
    const entry = diskFor(full, hostDisk).stat(full);
    const kind = entry ? (isFolder(entry) ? 'folder' : 'file') : 'missing';
    return {
      path: full,
      kind,
      stem: basename(full, extname(full)),
      folder: dirname(full),
      writableFolder: folderOutside(dirname(full), hostDisk),
      database: kind === 'folder' && !/[\\/]$/.test(typed) && isDatabase(full),
    } as const;
  }),
  open: keeps(
    z.object({ path, codePage: count.optional(), forRepair: z.boolean().optional() }),
    (session, { path: file, ...options }) => openIn(session, file, options),
  ),
  openExample: keeps(nothing, (session) => openIn(session, exampleCopy())),
  /** Its reply has the database's description, if someone else has changed it. */
  glance: reads(nothing, (session) => session.glance()),
  close: reads(nothing, (session) => session.use(undefined)),
  belongings: reads(nothing, ({ database }) => belongings(database).map((file) => basename(file))),
  copyDatabase: keeps(z.object({ path }), ({ database, job }, args) =>
    copyDatabase(database, args.path, job),
  ),
  /** Where a copy or a move would go. A name that is taken is refused, unless a move only changes its letter case. */
  checkDestination: reads(z.object({ path, moving: z.boolean() }), ({ database }, args) => {
    const target = destination(database, args.path);
    return args.moving && respelling(database, target) ? target : vacantFiles(target).files.header;
  }),
  renameDatabase: changes(z.object({ path }), async (session, args) => {
    const old = session.database;
    await openIn(session, await renameDatabase(old, args.path, session.job));
    for (const notice of old.takeNotices()) session.database.notify(notice);
  }),
  /** What looks this database up. */
  lookedUpBy: reads(nothing, ({ database }) => [
    ...strandedLookups(database),
    ...linksOf(database).map(({ other }) => `the link of ${other.files.name}`),
  ]),
  deleteDatabase: changes(nothing, async (session) => {
    const kept = await deleteDatabase(session.database, session.job);
    session.use(undefined);
    return dirname(kept);
  }),
};
