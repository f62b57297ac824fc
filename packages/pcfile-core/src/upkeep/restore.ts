import { basename, dirname, join, relative, resolve } from 'node:path';
import { ZipDisk } from '../containers/archive/zip-disk.ts';
import { diskFor } from '../containers/disk-for.ts';
import { Database, type OpenOptions, stateOf } from '../database/database.ts';
import { writeNewDatabase } from '../database/new-files.ts';
import type { Disk } from '../disk/disk.ts';
import { DiskError } from '../disk/disk-error.ts';
import { hostDisk } from '../disk/host-disk.ts';
import { assertReplaceable, copyFile, quietly, readWhole, replaceFile, sameBytes } from '../disk/io.ts';
import { foldName } from '../disk/wildcard.ts';
import { PcFileError } from '../errors.ts';
import { type Job, runningJob } from '../job.ts';
import type { BackupManifest } from '../storage/backup-manifest.ts';
import { databaseFiles, ROLES } from '../storage/database-files.ts';
import { JointSave } from '../storage/joint-save.ts';
import { commit } from '../storage/journal.ts';
import { DatabaseLock } from '../storage/lock.ts';
import { wholeFile } from '../storage/patch.ts';
import { recover } from '../storage/recovery.ts';
import { newBin, type Store } from '../storage/state-folder.ts';
import { at } from '../text.ts';
import { fetchLog } from './backup-history.ts';
import { readBackup } from './backup-zip.ts';
import { dependenciesOf } from './lookups.ts';
import { placeOfFile, type RestorePlace, restorePlaces } from './restore-places.ts';

export interface RestoreOptions extends Pick<OpenOptions, 'disk' | 'state'> {
  /** Replaces files that differ. They are kept in the state folder. */
  replace?: boolean;
}

export interface Restored extends BackupManifest {
  /** Of the database that was backed up. */
  header: string;
  /** The folder that has the files that were replaced. */
  kept?: string;
  /** About what it needs and lacks: its history, or other databases. */
  warnings: string[];
}

/** What is written in one go: a database's stored files, or one other file. */
interface Part {
  /** Without `bytes`, the backup has no such file, so none may stay. */
  files: { path: string; bytes?: Uint8Array }[];
  isDatabase?: boolean;
}

function partsOf(
  zip: ZipDisk,
  places: RestorePlace[],
  contents: Map<string, Uint8Array>,
  { disk, folder }: Store,
): Part[] {
  const loose = new Map(contents);
  const databases = places.map((place): Part => {
    const [from, to] = [databaseFiles(zip, join(zip.zipPath, place.name)), databaseFiles(disk, place.header)];
    const files = ROLES.map((role) => {
      const name = basename(from[role]);
      loose.delete(name);
      return {
        path: to[role],
        bytes: place.substitutes.has(role) ? place.substitutes.get(role) : contents.get(name),
      };
    });
    return { files, isDatabase: true };
  });
  const spelled = (path: string) => {
    const there = [...disk.find(dirname(path), '*')].map(({ name }) => join(dirname(path), name));
    return there.includes(path) ? path : (there.find((other) => foldName(other) === foldName(path)) ?? path);
  };
  const others = [...loose].map(([name, bytes]) => ({
    files: [{ path: spelled(placeOfFile(name, places, folder)), bytes }],
  }));
  return [...others, ...databases.toReversed()];
}

function differs(disk: Disk, { path, bytes }: Part['files'][number]): boolean {
  const size = disk.stat(path)?.size;
  return size !== bytes?.length || (bytes !== undefined && !sameBytes(bytes, readWhole(disk, path)));
}

type Keep = (part: Part) => Promise<void>;

const filesOf = (disk: Disk, part: Part) => databaseFiles(disk, at(part.files, 0).path);

/** Writes the databases as one change: each keeps its lock and its journal until all are written. */
async function writeDatabases(disk: Disk, parts: Part[], keep: Keep, options: RestoreOptions, job: Job) {
  const all = parts.map((part) => filesOf(disk, part));
  const whole = parts.length > 1 ? new JointSave(disk, at(all, 0), all) : undefined;
  const writeFrom = async (i: number): Promise<void> => {
    const [part, files] = [at(parts, i), at(all, i)];
    const joint = whole?.partOf(files, i + 1 < parts.length ? () => writeFrom(i + 1) : undefined);
    const patches = ROLES.map((role, place) => wholeFile(role, at(part.files, place).bytes));
    // The database is not opened, since a backup is most needed when it cannot be.
    const replace = async () => {
      const { failure } = recover(disk, files, 'exclusive');
      if (failure) throw failure;
      // Taking back an interrupted creation removes the header.
      if (!disk.stat(files.header)) return false;
      await keep(part);
      await commit(disk, files, patches, { job, joint });
      return true;
    };
    const lock = new DatabaseLock(disk, files, () => {});
    if (disk.stat(files.header) && (await lock.hold('exclusive', replace, job, i > 0))) return;
    await keep(part);
    for (const file of part.files) if (disk.stat(file.path)) disk.remove(file.path);
    await writeNewDatabase(files.header, patches, options, job, joint);
  };
  if (parts.length > 0) await writeFrom(0);
  whole?.end();
}

/** An automatic backup holds one database, and not those that it looks up or is linked to. */
function missingNeighbours(header: string, { disk, state }: RestoreOptions): string[] {
  const problems: string[] = [];
  quietly(() => {
    const database = Database.read(header, { disk, state });
    database.takeNotices();
    dependenciesOf(database);
    problems.push(...database.takeNotices());
  });
  const advice = 'Restore a backup of the missing database into the same folder, or copy it there.';
  return problems.length > 0 ? [...problems, advice] : [];
}

/** Checks a whole backup, and then unpacks it into `into`. Files that differ are refused as `exists`, unless `replace`. */
export async function restoreBackup(
  file: string,
  into: string,
  options: RestoreOptions = {},
  job = runningJob(),
): Promise<Restored> {
  const [disk, path, folder] = [options.disk ?? hostDisk, resolve(file), resolve(into)];
  if (!diskFor(dirname(path), disk).stat(path)) throw new DiskError('file-not-found', file);
  const zip = new ZipDisk(diskFor(dirname(path), disk), path);
  const { manifest, files } = readBackup(zip);
  const aboutHistory = fetchLog(diskFor(dirname(path), disk), path, { ...manifest, files });
  const contents = new Map([...files].map(([name, { bytes }]) => [name, bytes]));
  diskFor(folder, disk).makeFolder(folder);
  const headers = manifest.databases.map(({ header }) => header);
  const places = restorePlaces(path, headers, folder, options);
  // What an interrupted change wrote may yet be taken back.
  const unfinished = (part: Part) => part.isDatabase && disk.stat(filesOf(disk, part).journal);
  const parts = partsOf(zip, places, contents, { disk, folder }).filter(
    (part) => unfinished(part) || part.files.some((one) => differs(disk, one)),
  );
  const existing = ({ files }: Part) => files.map((one) => one.path).filter((one) => disk.stat(one));
  const taken = parts.flatMap(existing).map((one) => relative(folder, one));
  if (taken.length > 0 && !options.replace)
    throw new PcFileError(
      'exists',
      `${folder} has other files of these names: ${taken.join(', ')}. Nothing was restored.`,
    );
  for (const { path: target } of parts.flatMap(({ files }) => files)) {
    if (dirname(disk.realPath(target)) !== disk.realPath(dirname(target)) && disk.realPath(target) !== target)
      throw new PcFileError('exists', `${target} is a link to another folder. Nothing was restored.`);
    assertReplaceable(disk, target);
  }
  const { header } = databaseFiles(disk, at(places, 0).header);
  const bin = taken.length > 0 ? newBin(stateOf(options)) : undefined;
  const fresh = parts.filter((part) => existing(part).length === 0);
  const done: Part[] = [];
  const keep: Keep = async (part) => {
    for (const old of existing(part)) {
      if (!bin) throw new DiskError('file-exists', old);
      await copyFile(disk, old, bin.disk, join(bin.folder, basename(old)), job);
    }
  };
  try {
    for (const part of parts.filter(({ isDatabase }) => !isDatabase)) {
      const { path: target, bytes = new Uint8Array() } = at(part.files, 0);
      await keep(part);
      await replaceFile(disk, target, (sink) => sink(bytes));
      done.push(part);
    }
    const databases = parts.filter(({ isDatabase }) => isDatabase);
    await writeDatabases(disk, databases, keep, options, job);
  } catch (error) {
    for (const part of done)
      if (fresh.includes(part)) quietly(() => existing(part).forEach((one) => void disk.remove(one)));
    if (!(error instanceof PcFileError) || done.every((part) => fresh.includes(part))) throw error;
    throw new PcFileError(
      'disk',
      `Only some files were restored; those that they replaced are in ${bin?.folder}. ${error.code === 'cancelled' ? '' : error.message}`,
    );
  }
  return {
    ...manifest,
    header,
    kept: bin?.folder,
    warnings: [...aboutHistory, ...missingNeighbours(header, options)],
  };
}
