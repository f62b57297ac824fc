import { dirname, join } from 'node:path';
import { backupFolders } from '../database/backup-list.ts';
import { type Database, stateOf } from '../database/database.ts';
import { DiskError } from '../disk/disk-error.ts';
import { quietly } from '../disk/io.ts';
import { messageOf, PcFileError } from '../errors.ts';
import type { Job } from '../job.ts';
import { backupSettings } from '../storage/backup-settings.ts';
import { at } from '../text.ts';
import { gather } from './backup.ts';
import { dayOf, handLogOn, oldestFirst, unneeded } from './backup-history.ts';
import { writeBackup } from './backup-zip.ts';

const DAY_MS = 86_400_000;
const NEWEST_KEPT = 7;
const [WEEKLY_DAYS, MONTHLY_DAYS] = [56, 366];

/** For each open database, the day on which its backup was last tried. So a failure is reported once a day. */
const seenTo = new WeakMap<Database, string>();

function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** All but the newest seven, and the first of each week, then of each month, then of each year. */
export function outgrown(names: string[], day: string): string[] {
  const periods = new Set<string>();
  return names
    .filter((name) => dayOf(name) <= day)
    .sort((a, b) => dayOf(a).localeCompare(dayOf(b)))
    .slice(0, -NEWEST_KEPT)
    .filter((name) => {
      const made = Date.parse(dayOf(name)) / DAY_MS;
      const age = Date.parse(day) / DAY_MS - made;
      const month = dayOf(name).slice(0, 7);
      // A new month starts a new week too, so that the month's first backup is kept.
      const period =
        age <= WEEKLY_DAYS
          ? `${month} ${Math.floor(made / 7)}`
          : age <= MONTHLY_DAYS
            ? month
            : month.slice(0, 4);
      return periods.has(period) || !periods.add(period);
    });
}

async function backUpUnlessDone(database: Database, day: string, job: Job): Promise<void> {
  const state = stateOf(database.options);
  const { disk } = state;
  const settings = backupSettings(state);
  if (!settings.automatic) return;
  const folder = at(backupFolders(state, database.store), 0);
  const names = oldestFirst({ disk, folder });
  if (names.some((name) => dayOf(name) === day)) return;
  // Making a chosen folder anew would hide that its drive is not connected.
  if (settings.chosen && !disk.stat(dirname(folder))) throw new DiskError('path-not-found', dirname(folder));
  disk.makeFolder(folder, true);
  const name = `${database.files.name}-${day}.zip`;
  const contents = gather(database);
  await writeBackup(contents, disk, join(folder, name), job);
  const previous = names.findLast((one) => dayOf(one) < day);
  try {
    if (previous) await handLogOn(disk, join(folder, previous), contents, job);
  } catch (error) {
    // That backup stays as it was, and today's is made.
    if (!(error instanceof PcFileError) || error.code === 'cancelled') throw error;
  }
  for (const old of unneeded({ disk, folder }, outgrown([...names, name], day)))
    quietly(() => disk.remove(join(folder, old)));
}

/** For `beforeWrite`: makes the day's backup if there is none yet. A failure is a warning, and the save goes on. */
export async function backUpDaily(database: Database, job: Job): Promise<void> {
  const day = today();
  if (seenTo.get(database) === day) return;
  try {
    await backUpUnlessDone(database, day, job);
  } catch (error) {
    if (error instanceof PcFileError && error.code === 'cancelled') throw error;
    database.notify(`Today's backup of ${database.files.name} could not be made. ${messageOf(error)}`);
  }
  seenTo.set(database, day);
}
