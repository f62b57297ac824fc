import { basename } from 'node:path';
import type { Database } from '../database/database.ts';
import { readLog } from '../database/log/read-log.ts';
import { LogReader } from '../database/log/reader.ts';
import { changeSettings } from '../definition/change-settings.ts';
import { using } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import type { Job } from '../job.ts';
import { counted } from '../text.ts';

const DAY_MS = 86_400_000;

export function keepsLog(database: Database): boolean {
  return !database.contents.settings.logOff;
}

/** What the log holds stays, until it is trimmed. */
export async function setLog(database: Database, on: boolean): Promise<void> {
  if (keepsLog(database) !== on)
    await changeSettings(
      database,
      { logOff: on ? undefined : true },
      `turn the history ${on ? 'on' : 'off'}`,
    );
}

/** Removes the entries that are over `days` old, for good, and returns how many. */
export async function trimLog(database: Database, days: number, job?: Job): Promise<number> {
  if (!(days >= 0)) throw new PcFileError('bad-value', 'The number of days cannot be less than 0.');
  let removed = 0;
  await database.transact(() => {
    const since = days === 0 ? Infinity : Date.now() - days * DAY_MS;
    readLog(database, ({ reader }) => {
      for (const { entry } of reader.scan()) if (entry.time < since) removed++;
    });
    if (removed === 0) return undefined;
    return { label: `trim the history to ${counted(days, 'day')}`, patches: [], rewritesLog: { since } };
  }, job);
  return removed;
}

export function logIsDamaged(database: Database): boolean {
  const file = database.opener('log');
  if (!file) return false;
  return using(file, () => {
    const reader = new LogReader(file);
    return !reader.newer && !reader.isSound();
  });
}

export function logFindings(database: Database) {
  const path = database.files.log;
  if (logIsDamaged(database)) {
    const remedy = 'Keep every entry that can be read, and drop the rest.';
    return [{ damage: true, problem: `The history in ${basename(path)} is damaged.`, remedy }];
  }
  if (!keepsLog(database) || database.identities.storedCount === undefined || database.disk.stat(path))
    return [];
  return [{ damage: false, problem: `${basename(path)} is missing. The next save starts a new history.` }];
}
