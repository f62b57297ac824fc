import { basename, dirname, extname, join, resolve } from 'node:path';
import { outerContainer } from '../containers/disk-for.ts';
import { type Disk, isFolder } from '../disk/disk.ts';
import { DiskError } from '../disk/disk-error.ts';
import { foldName } from '../disk/wildcard.ts';
import { PcFileError } from '../errors.ts';

/** The files that a database is stored in. Stored stamps follow this order, so a new role goes last. */
export const ROLES = ['header', 'data', 'index', 'settings', 'ids', 'notes', 'log'] as const;
export type Role = (typeof ROLES)[number];
/** The log only goes forwards. It is journalled with the rest, but no undo step, fingerprint or original's copy has it. */
export const UNDONE_ROLES = ROLES.filter((role) => role !== 'log');

/** The path of each of a database's files, whether or not it exists. */
export interface DatabaseFiles extends Record<Role, string> {
  folder: string;
  name: string;
  journal: string;
}

const OWN_EXTENSION = /\.(hdr|dta|inx)$/i;
const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** The names in a folder that are `name` plus one extension, in any letter case. */
export function siblingNames(disk: Disk, folder: string, name: string): string[] {
  const everyFile = 7;
  return [...disk.find(folder, `${name}.*`, everyFile)]
    .map((entry) => entry.name)
    .filter((found) => extname(found) && foldName(basename(found, extname(found))) === foldName(name))
    .sort();
}

/** A case-sensitive folder may hold several spellings; the one asked for wins. */
function choose(names: string[], name: string, extension: string): string | undefined {
  const candidates = names.filter((found) => foldName(extname(found)) === foldName(extension));
  return (
    candidates.find((found) => found === name + extension) ??
    candidates.find((found) => found.startsWith(name)) ??
    candidates[0]
  );
}

/** A file that belongs to the database, or the path that a new one would get. */
export function siblingPath(disk: Disk, files: DatabaseFiles, extension: string): string {
  return pathAmong(siblingNames(disk, files.folder, files.name), files.header, extension);
}

export function inCaseOf(headerPath: string, extension: string): string {
  return extname(headerPath) === '.hdr' ? extension.toLowerCase() : extension;
}

function pathAmong(names: string[], headerPath: string, extension: string): string {
  const name = basename(headerPath, extname(headerPath));
  const wanted = inCaseOf(headerPath, extension);
  return join(dirname(headerPath), choose(names, name, wanted) ?? name + wanted);
}

function filesBeside(disk: Disk, path: string): DatabaseFiles {
  const full = resolve(path);
  const folder = dirname(full);
  if (!isFolder(disk.stat(folder))) throw new DiskError('path-not-found', folder);
  const given = OWN_EXTENSION.exec(full)?.[0] ?? '';
  const asked = basename(full).slice(0, basename(full).length - given.length);
  const names = siblingNames(disk, folder, asked);
  const extension = given && given === given.toLowerCase() ? '.hdr' : '.HDR';
  const header = join(folder, choose(names, asked, extension) ?? asked + extension);
  const name = basename(header, extname(header));
  return {
    folder,
    name,
    header,
    data: pathAmong(names, header, '.DTA'),
    index: pathAmong(names, header, '.INX'),
    settings: pathAmong(names, header, '.pcfile'),
    journal: pathAmong(names, header, '.pcfile-journal'),
    ids: pathAmong(names, header, '.pcfile-ids'),
    notes: pathAmong(names, header, '.pcfile-notes'),
    log: pathAmong(names, header, '.pcfile-log'),
  };
}

/** The paths of the database that `path` names, whether or not its files exist. A link to its header leads to them all. */
export function databaseFiles(disk: Disk, path: string): DatabaseFiles {
  const named = filesBeside(disk, path);
  const header = disk.realPath(named.header);
  const linked = foldName(header) !== foldName(join(disk.realPath(named.folder), basename(named.header)));
  if (!linked || !/\.hdr$/i.test(header) || !disk.stat(header)) return named;
  const real = filesBeside(disk, header);
  // With data of its own, the link only lends the fields to another database.
  if (disk.stat(named.data) && disk.realPath(named.data) !== disk.realPath(real.data)) return named;
  const kept = (role: 'settings' | 'journal') =>
    (!disk.stat(real[role]) && disk.stat(named[role]) ? named : real)[role];
  return { ...real, settings: kept('settings'), journal: kept('journal') };
}

export function missingHeader(disk: Disk, files: DatabaseFiles, path: string): PcFileError {
  const stem = basename(path, extname(path));
  const later = siblingNames(disk, files.folder, stem).findLast((name) => /\.(hdb|dbf)$/i.test(name));
  const entry = disk.stat(resolve(path));
  let why = `there is no ${basename(files.header)} in ${files.folder}.`;
  if (disk.stat(files.data)) {
    why += ` ${basename(files.data)} cannot be read without it.`;
  } else if (later) {
    why = `it is a ${/hdb$/i.test(later) ? 'PC-File 5' : 'dBASE'} database. Import ${later} into a new database: pcfile import NEW ${later} --create`;
  } else if (isFolder(entry)) why = 'it is a folder. Name a database inside it.';
  else if (entry) why = 'it is not a PC-File .HDR, .DTA or .INX file. It may be a file to import.';
  return new PcFileError('not-found', `Cannot open ${path}: ${why}`);
}

/** Refuses a name that would not work on every system. */
export function checkFileName(name: string): void {
  if (name && !/[\p{Cc}<>:"/\\|?*]|^\.|[. ]$/u.test(name) && !RESERVED_ON_WINDOWS.test(name)) return;
  throw new PcFileError(
    'bad-value',
    `"${name}" cannot name a file. Avoid < > : " / \\ | ? *, a dot at either end, and device names such as CON.`,
  );
}

function isPcFile5Data(disk: Disk, path: string): boolean {
  if (!/\.db[ft]$/i.test(path) || !disk.stat(path)) return false;
  return siblingNames(disk, dirname(path), basename(path, extname(path))).some((name) =>
    /\.hdb$/i.test(name),
  );
}

/** Refuses to let an export or a report take the place of any database's own file. */
export function checkOutputPath(disk: Disk, files: DatabaseFiles | undefined, path: string): void {
  if (process.platform === 'win32') checkFileName(basename(path));
  const real = disk.realPath(path);
  const container = files && outerContainer(files.folder, disk);
  if (container && foldName(disk.realPath(container)) === foldName(real))
    throw new PcFileError('bad-value', `${path} holds this database. Choose another name.`);
  const own =
    (files && ROLES.some((role) => foldName(disk.realPath(files[role])) === foldName(real))) ||
    isPcFile5Data(disk, real);
  if (
    !own &&
    ![path, real].some((p) =>
      /\.(hdr|dta|inx|pcfile|pcfile-(saved-\w+|views|journal|lock|ids|notes|log)|pro|key|rep|rpt|ltr|lab|hdb|ndx)$/i.test(
        p,
      ),
    )
  )
    return;
  throw new PcFileError('bad-value', `${path} is a database's own file. Choose another name.`);
}
