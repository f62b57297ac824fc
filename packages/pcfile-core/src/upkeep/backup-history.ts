// If every automatic backup held the whole log, they would grow with the square of time.
// So each gives its log up once the next one has it, and gets it back from there when it is restored.
import { basename, dirname, join } from 'node:path';
import { ZipDisk } from '../containers/archive/zip-disk.ts';
import { BACKUP_DAY, backupNames } from '../database/backup-list.ts';
import { earlierLog, spanWithin } from '../database/log/earlier-log.ts';
import { quietly } from '../disk/io.ts';
import type { Job } from '../job.ts';
import { type BackupManifest, readManifest } from '../storage/backup-manifest.ts';
import type { Store } from '../storage/state-folder.ts';
import { type BackupContents, fileInBackup, readBackup, writeBackup } from './backup-zip.ts';

/** A log that is less than this part of a backup is not worth the time that writing the backup again takes. */
const LEAST_SHARE = 1 / 16;

export const dayOf = (name: string) => BACKUP_DAY.exec(name)?.[1] ?? '';
export const oldestFirst = (store: Store) =>
  backupNames(store).sort((a, b) => dayOf(a).localeCompare(dayOf(b)));

const isLog = (name: string) => /\.pcfile-log$/i.test(name);
const logIn = ({ files }: BackupManifest) => files.find(({ name }) => isLog(name));

/** Takes the log out of the backup at `path`, if the `next` backup has all of it. */
export async function handLogOn(disk: Store['disk'], path: string, next: BackupContents, job: Job) {
  const zip = new ZipDisk(disk, path);
  const manifest = readManifest(zip);
  const log = logIn(manifest);
  const later = [...next.files].find(([name]) => isLog(name))?.[1].bytes;
  const total = manifest.files.reduce((sum, { size }) => sum + size, 0);
  if (!log || !later || manifest.databases.length > 1 || log.size < total * LEAST_SHARE) return;
  const span = spanWithin(fileInBackup(zip, log).bytes, later);
  if (!span) return;
  const { files } = readBackup(zip);
  files.delete(log.name);
  await writeBackup({ ...manifest, files, history: { name: log.name, ...span } }, disk, path, job);
}

/** Of the backups that are to go, those that can. One stays while an earlier one that stays needs its log. */
export function unneeded({ disk, folder }: Store, going: readonly string[]): string[] {
  if (going.length === 0) return [];
  let logNeeded = false;
  return oldestFirst({ disk, folder }).filter((name) => {
    let manifest: BackupManifest | undefined;
    quietly(() => {
      manifest = readManifest(new ZipDisk(disk, join(folder, name)));
    });
    const hasLog = manifest && logIn(manifest);
    const goes = going.includes(name) && !(logNeeded && hasLog);
    if (hasLog) logNeeded = false;
    else if (!goes && manifest?.history) logNeeded = true;
    return goes;
  });
}

/** Gives a backup that has handed its log on that log back, from those beside it. It says what could not be found. */
export function fetchLog(disk: Store['disk'], path: string, { history, files }: BackupContents): string[] {
  if (!history || !isLog(history.name) || basename(history.name) !== history.name) return [];
  const folder = dirname(path);
  let found: ReturnType<typeof earlierLog>;
  for (const name of oldestFirst({ disk, folder })) {
    if (dayOf(name) < dayOf(path) || found?.whole) continue;
    quietly(() => {
      const zip = new ZipDisk(disk, join(folder, name));
      const log = logIn(readManifest(zip));
      const earlier = log && earlierLog(fileInBackup(zip, log).bytes, history, log.name === history.name);
      if (!found || earlier?.whole) found = earlier;
    });
  }
  if (found) files.set(history.name, { bytes: found.bytes, modified: 0 });
  if (found?.whole) return [];
  const lack = found ? 'some of their history may be missing' : 'their history is missing';
  return [
    `The records are whole, but ${lack}. ${basename(path)} takes it from the later backups in its folder.`,
  ];
}
