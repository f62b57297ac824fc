import type { Database } from '../database/database.ts';
import { PcFileError } from '../errors.ts';
import type { Job } from '../job.ts';
import type { Direction } from '../storage/history.ts';
import { originalDate, originalPatches } from '../storage/original.ts';

async function replay(database: Database, direction: Direction, job?: Job): Promise<string> {
  let label = '';
  await database.transact(() => {
    const { step, patches } = database.history.next(direction);
    label = step.label;
    return { ...step, patches, replaying: direction };
  }, job);
  return label;
}

/** Takes back the last operation and returns its label. */
export function undo(database: Database, job?: Job): Promise<string> {
  return replay(database, 'undo', job);
}

export function redo(database: Database, job?: Job): Promise<string> {
  return replay(database, 'redo', job);
}

/** Puts back the files as they were before our first write. This can itself be undone. */
export function restoreOriginal(database: Database, job?: Job): Promise<void> {
  return database.transact(() => {
    if (originalDate(database.store) === undefined) {
      throw new PcFileError('not-found', 'There is no copy: this database has not been changed here.');
    }
    const patches = originalPatches(database.store);
    return { label: 'restore the original', mends: true, movesRecords: true, patches };
  }, job);
}
