import { basename, dirname, extname, join, resolve, sep } from 'node:path';
import { withNewIdentity } from '../database/agreement/seal-change.ts';
import { Database } from '../database/database.ts';
import { moveState, vacateState } from '../database/follow-state.ts';
import { vacantFiles } from '../database/new-files.ts';
import { linksOf } from '../database/related/links.ts';
import { applyEdits } from '../database/settings/text-edits.ts';
import { changeViews, readViews } from '../database/settings/views-file.ts';
import { followMove } from '../definition/link.ts';
import { type Disk, isFolder } from '../disk/disk.ts';
import { hostDisk } from '../disk/host-disk.ts';
import { copyFile, quietly, readWhole, replaceFile, sameBytes } from '../disk/io.ts';
import { foldName } from '../disk/wildcard.ts';
import { PcFileError } from '../errors.ts';
import type { Job } from '../job.ts';
import { neighboursOf } from '../report/dependents.ts';
import { databaseFiles } from '../storage/database-files.ts';
import { clearStore, newBin, type Store, storeOf } from '../storage/state-folder.ts';
import { forgetOwners } from '../storage/whereabouts.ts';
import { type Belonging, belongingsOf, bytesOf, unshared } from './belongings.ts';
import { dependenciesOf, followingLookups, strandedLookups } from './lookups.ts';

interface Target extends Store {
  name: string;
  /** It is a database of its own, and not the same one moved. */
  isCopy?: boolean;
}

const listed = (names: string[]) => names.join(', ');

/** Where a copy or a move to `path` puts the database. A trailing separator or an existing folder means "into it". */
export function destination({ files, options }: Database, path: string): string {
  const isThere = isFolder((options.disk ?? hostDisk).stat(resolve(path)));
  return isThere || path.endsWith('/') || path.endsWith(sep) ? join(path, basename(files.header)) : path;
}

function namesIn(disk: Disk, folder: string): Map<string, string> {
  return new Map([...disk.find(folder, '*')].map(({ name }) => [foldName(name), name]));
}

function isOwnFolder({ disk, files }: Database, target: Store): boolean {
  return disk === target.disk && disk.realPath(files.folder) === disk.realPath(target.folder);
}

/** Never overwrites. Each new path is added to `written`. Gives the belongings that the target now has. */
async function copyBelongings(
  database: Database,
  all: Belonging[],
  target: Target,
  written: string[],
  job?: Job,
) {
  const { disk, folder } = target;
  const nameOf = ({ name, suffix }: Belonging) => (suffix ? target.name + suffix : name);
  const renamed = new Map(
    all.filter((one) => one.name !== nameOf(one)).map((one) => [one.name, nameOf(one)]),
  );
  const there = namesIn(disk, folder);
  const clashing = all.filter((one) => {
    const other = there.get(foldName(nameOf(one)));
    if (!other) return false;
    const path = join(folder, other);
    const bytes = one.role ? undefined : bytesOf(database, one, renamed);
    if (bytes && sameBytes(bytes, readWhole(disk, path))) return false;
    if (one.suffix) throw new PcFileError('exists', `${path} already exists. Choose another name.`);
    return true;
  });
  for (const one of all.filter((one) => !there.has(foldName(nameOf(one))))) {
    const path = join(folder, nameOf(one));
    const renewed = one.role === 'ids' && target.isCopy;
    const bytes = one.role && !renewed ? undefined : bytesOf(database, one, renamed);
    if (bytes) await replaceFile(disk, path, (sink) => sink(renewed ? withNewIdentity(bytes) : bytes));
    else await copyFile(database.disk, join(database.files.folder, one.name), disk, path, job);
    written.push(path);
  }
  database.assertUnchanged();
  if (clashing.length > 0)
    database.notify(
      `These are not copied, since other files there have their names: ${listed(clashing.map(nameOf))}.`,
    );
  return all.filter((one) => !clashing.includes(one));
}

async function wholeOrNothing<T>(disk: Disk, write: (written: string[]) => Promise<T>): Promise<T> {
  const written: string[] = [];
  try {
    return await write(written);
  } catch (error) {
    for (const path of written.toReversed()) quietly(() => disk.remove(path));
    throw error;
  }
}

function assertFinished({ disk, files }: Database): void {
  if (!disk.stat(files.journal)) return;
  const why = 'has an unfinished change that cannot be taken back here. Clone it instead.';
  throw new PcFileError('read-only', `${files.name} ${why}`);
}

async function copyDependencies(
  database: Database,
  others: Database[],
  target: Target,
  written: string[],
  job?: Job,
) {
  for (const other of others) {
    const { name } = other.files;
    if (foldName(name) === foldName(target.name))
      throw new PcFileError('exists', `${database.files.name} looks up ${name}. Choose another name.`);
    if (target.disk.stat(databaseFiles(target.disk, join(target.folder, name)).header)) {
      database.notify(`It will look up the ${name} that is in that folder already.`);
      continue;
    }
    const copy = () => {
      assertFinished(other);
      return copyBelongings(other, belongingsOf(other), { ...target, name, isCopy: true }, written, job);
    };
    await other.hold('shared', copy, job);
    database.notify(`${name} is copied too, since it is looked up.`);
  }
}

/** A database that is `moving` keeps its links to those that stay, so these are not copied. */
async function copyTo(database: Database, path: string, job?: Job, moving = false) {
  assertFinished(database);
  const { disk, files } = vacantFiles(destination(database, path), database.options);
  const target = { disk, folder: files.folder, name: files.name, isCopy: !moving };
  const elsewhere = !isOwnFolder(database, target);
  const all = belongingsOf(database).filter(({ suffix }) => elsewhere || suffix);
  const copied = await wholeOrNothing(disk, async (written) => {
    if (elsewhere) await copyDependencies(database, dependenciesOf(database, !moving), target, written, job);
    return copyBelongings(database, all, target, written, job);
  });
  const header = join(files.folder, files.name + extname(database.files.header));
  vacateState(database.state, storeOf(database.state, disk, { ...files, header }));
  return { header, copied, elsewhere };
}

/** To another folder it also copies the formats that fit, and the databases that it looks up. Returns the new header's path. */
export async function copyDatabase(database: Database, path: string, job?: Job): Promise<string> {
  return database.hold('shared', async () => (await copyTo(database, path, job)).header, job);
}

/** The header goes first: left alone, it would open as an empty database. */
function removeAll({ disk, files }: Database, gone: Belonging[]): void {
  for (const { name } of gone.toReversed()) disk.remove(join(files.folder, name));
  disk.flushFolder(files.folder);
}

/** The name that `path` gives the database, if only its letter case is new. */
export function respelling(database: Database, path: string): string | undefined {
  const { disk, files } = database;
  const name = basename(resolve(path)).replace(/\.(hdr|dta|inx)$/i, '');
  const alike = name !== files.name && foldName(name) === foldName(files.name);
  return alike && isOwnFolder(database, { disk, folder: dirname(resolve(path)) }) ? name : undefined;
}

/** Names are found in any case, so the database is whole at every moment. */
async function respell(database: Database, name: string): Promise<string> {
  const { disk, files } = database;
  const moves = unshared(database).flatMap((one) =>
    one.suffix && one.name !== name + one.suffix ? { from: one.name, to: name + one.suffix } : [],
  );
  const taken = [...disk.find(files.folder, '*')].find((entry) => moves.some(({ to }) => to === entry.name));
  if (taken)
    throw new PcFileError('exists', `${join(files.folder, taken.name)} already exists. Choose another name.`);
  for (const section of ['reports', 'selections']) {
    const known = moves.filter(({ from }) => readViews(database, section).has(from));
    for (const { from, to } of known)
      await changeViews(database, section, (entries) => entries.set(to, entries.get(from)));
  }
  for (const { from, to } of moves) disk.rename(join(files.folder, from), join(files.folder, to));
  disk.flushFolder(files.folder);
  return join(files.folder, name + extname(files.header));
}

async function followRename(database: Database, header: string, elsewhere: boolean): Promise<void> {
  const renamed = await Database.open(header, database.options);
  const { name } = renamed.files;
  if (foldName(name) === foldName(database.files.name)) return;
  renamed.takeNotices();
  const among = [renamed, ...(elsewhere ? [] : neighboursOf(renamed))];
  const { edits, followed, stranded } = followingLookups(database, name, among);
  await applyEdits(renamed, edits);
  const failures = renamed.takeNotices();
  for (const failure of failures) database.notify(failure);
  if (followed.length > 0 && failures.length === 0)
    database.notify(`These now look up ${name}: ${listed(followed)}.`);
  tellStranded(database, stranded);
}

function tellStranded(database: Database, stranded: string[]): void {
  if (stranded.length > 0)
    database.notify(
      `These still look up ${database.files.name}, and must be changed by hand: ${listed(stranded)}.`,
    );
}

/**
 * Renames or moves. It copies and then removes, so that a whole database exists at every moment.
 * Closes `database`, whose notices then say what became of lookups.
 */
export async function renameDatabase(database: Database, path: string, job?: Job): Promise<string> {
  const move = async () => {
    const name = respelling(database, destination(database, path));
    if (name) return { header: await respell(database, name), elsewhere: false };
    // Asked first, since afterwards the copy is a neighbour that could use them.
    const own = new Set(unshared(database).map((one) => one.name));
    const { header, copied, elsewhere } = await copyTo(database, path, job, true);
    if (elsewhere) tellStranded(database, strandedLookups(database));
    removeAll(
      database,
      copied.filter((one) => own.has(one.name)),
    );
    return { header, elsewhere };
  };
  const held = async () => {
    database.assertWritable();
    const { store, state, disk } = database;
    const moved = await move();
    database.close();
    moveState(state, store, storeOf(state, disk, databaseFiles(disk, moved.header)));
    return moved;
  };
  const links = linksOf(database);
  const { header, elsewhere } = await database.hold('exclusive', held, job);
  await followMove(database, links, header);
  await followRename(database, header, elsewhere).catch((error: unknown) => {
    if (!(error instanceof PcFileError)) throw error;
    database.notify(`Lookups of ${database.files.name} could not be updated. ${error.message}`);
  });
  return header;
}

/** Moves the files to the state folder, and returns where the header went. Closes `database`. */
export async function deleteDatabase(database: Database, job?: Job): Promise<string> {
  const held = async () => {
    database.assertWritable();
    const { store, files } = database;
    const all = belongingsOf(database);
    const gone = unshared(database, all);
    const bin = { ...newBin(database.state), name: files.name };
    await wholeOrNothing(bin.disk, (written) => copyBelongings(database, all, bin, written, job));
    removeAll(database, gone);
    database.close();
    clearStore(store);
    forgetOwners(database.state, basename(store.folder));
    return join(bin.folder, basename(files.header));
  };
  return database.hold('exclusive', held, job);
}
