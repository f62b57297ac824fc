// When two computers change a file at once, a sync service keeps one version under another name.
import { basename, extname, join } from 'node:path';
import type { Disk } from '../disk/disk.ts';
import { foldName } from '../disk/wildcard.ts';
import type { DatabaseFiles } from './database-files.ts';

/** What is put after the name, where only a sync service would. */
const SURE_ENDINGS = [
  /^ \(.*(conflict|conflit|konflikt).*\)( \(\d+\))?$/i, // Dropbox and Nextcloud, in several languages
  /^_conflict-\d{8}-\d{6}$/i, // older Nextcloud
  /^\.sync-conflict-\d{8}-\d{6}(-\w+)?$/i, // Syncthing
  /^ ?\[conflict( \d+)?\]$/i, // Google Drive
  /^-(DESKTOP|LAPTOP)-[A-Z\d]{7,8}(-\d+)?$/, // OneDrive, with the name that Windows gives a computer
];
/** iCloud's " 2", Google Drive's " (1)" and OneDrive's "-COMPUTER". People name databases like that too. */
const LIKELY_ENDING = /^( \d{1,2}| ?\(\d+\)|-.+)$/;
const OWN_EXTENSION = /\.(hdr|dta|inx|pcfile(-(ids|notes|log|views))?)$/i;

/** The files of one database that were given the same ending. */
export interface ConflictCopy {
  /** The database's name. */
  of: string;
  /** False if a person could have chosen the name. */
  sure: boolean;
  names: string[];
}

const stemOf = (name: string) => basename(name, extname(name));

/** Among the names in a folder. A likely ending counts only without a header, which would make it a database. */
export function conflictCopiesAmong(names: readonly string[]): ConflictCopy[] {
  const own = names.filter((name) => OWN_EXTENSION.test(name)).sort();
  const databases = new Set(own.filter((name) => /\.hdr$/i.test(name)).map((name) => foldName(stemOf(name))));
  const copyNamed = (stem: string): ConflictCopy | undefined => {
    // The longest name first: "CLUB-OLD 2" is a copy of CLUB-OLD, not of CLUB.
    for (let length = stem.length - 1; length > 0; length--) {
      const [of, ending] = [stem.slice(0, length), stem.slice(length)];
      if (!databases.has(foldName(of))) continue;
      const sure = SURE_ENDINGS.some((pattern) => pattern.test(ending));
      if (sure || (LIKELY_ENDING.test(ending) && !databases.has(foldName(stem))))
        return { of, sure, names: own.filter((name) => stemOf(name) === stem) };
    }
    return undefined;
  };
  return [...new Set(own.map(stemOf))].flatMap((stem) => copyNamed(stem) ?? []);
}

export function conflictCopies(disk: Disk, { folder, name }: DatabaseFiles): ConflictCopy[] {
  const names = [...disk.find(folder, `${name}*`)].map((entry) => entry.name);
  return conflictCopiesAmong(names).filter(({ of }) => foldName(of) === foldName(name));
}

/** The copy's version of one of the database's files, or that file itself if there is no other. */
export function pathInCopy({ names }: ConflictCopy, { folder }: DatabaseFiles, path: string): string {
  const name = names.find((name) => foldName(extname(name)) === foldName(extname(path)));
  return name ? join(folder, name) : path;
}

export function describeConflict({ of, sure, names }: ConflictCopy): string {
  const shown = names.find((name) => /\.dta$/i.test(name)) ?? names[0];
  const files = names.length > 1 ? `${shown}, with ${names.length - 1} more of that name,` : shown;
  return sure
    ? `${files} is a sync service's conflict copy: ${of} was changed on two computers at once, and the changes of one are only in the copy.`
    : `${files} may be a sync service's conflict copy, with changes that ${of} lacks.`;
}

export function conflictNotices(disk: Disk, files: DatabaseFiles): string[] {
  const copies = conflictCopies(disk, files);
  const first = copies.find(({ sure }) => sure) ?? copies[0];
  return first ? [`${describeConflict(first)} A check lists the records that differ.`] : [];
}
