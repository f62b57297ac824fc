// Every way of storing values, made to widen a field or convert to UTF-8 where nobody chose otherwise.

import type { Database } from '../database/database.ts';
import { designWithRoom, NO_ROOM, type Room, roomAfter } from '../definition/growth.ts';
import { planRestructure } from '../definition/restructure.ts';
import type { LockMode } from '../disk/disk.ts';
import { PcFileError } from '../errors.ts';
import * as undelete from '../history/undelete.ts';
import { runningJob } from '../job.ts';
import * as edit from '../records/edit/edit-record.ts';
import * as global from '../records/edit/global-change.ts';
import * as merge from '../records/edit/merge.ts';
import * as importing from './import/import.ts';

/** Tries `work` with more and more room, for as long as it is refused for want of that. */
async function inRoom<T>(database: Database, room: Room, work: () => Promise<T> | T): Promise<T> {
  const job = runningJob();
  // Without a history, a deleted record is only in its slot, and nobody has asked for a pack.
  const keepsDeleted = database.contents.settings.logOff;
  const design = await designWithRoom(database, room, job, keepsDeleted);
  const change = await planRestructure(database, design, { job, keepsDeleted });
  let more: Room | undefined;
  const attempt = async () => {
    try {
      return await work();
    } catch (error) {
      more = error instanceof PcFileError ? roomAfter(database, room, error.place) : undefined;
      throw error;
    }
  };
  try {
    return await (change ? database.supposing(change, attempt) : attempt());
  } catch (error) {
    if (!more) throw error;
    return inRoom(database, more, work);
  }
}

/** Runs `work`, and if it needs room, again on the database with that room. Both are one save and one undo step. */
async function growing<T>(database: Database, mode: LockMode, work: () => Promise<T> | T): Promise<T> {
  database.aroundLinked = (other, part) => growing(other, 'exclusive', part);
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof PcFileError) || !roomAfter(database, NO_ROOM, error.place)) throw error;
    // A colleague may make the room before the lock is ours.
    const again = () => inRoom(database, roomAfter(database, NO_ROOM, error.place) ?? NO_ROOM, work);
    return database.hold(mode, again, runningJob());
  }
}

function withGrowth<Rest extends unknown[], T>(
  store: (database: Database, ...rest: Rest) => Promise<T>,
  mode: LockMode = 'exclusive',
) {
  return (database: Database, ...rest: Rest) => growing(database, mode, () => store(database, ...rest));
}

export const addRecord = withGrowth(edit.addRecord);
export const addTyped = withGrowth(edit.addTyped);
export const modifyRecord = withGrowth(edit.modifyRecord);
export const mergeRecords = withGrowth(merge.mergeRecords);
export const applyGlobal = withGrowth(global.applyGlobal);
export const previewGlobal = withGrowth(global.previewGlobal, 'shared');
export const undeleteById = withGrowth(undelete.undeleteById);

export function importFile(database: Database, file: string, run: importing.ImportRun = {}) {
  return growing(database, run.dryRun ? 'shared' : 'exclusive', () =>
    importing.importFile(database, file, run),
  );
}

/**
 * Lets `look` see a form's values in the room that saving them would make. Nothing is saved. Records may
 * be in other slots meanwhile, so `look` must find its own.
 */
export async function withRoomFor<T>(
  database: Database,
  values: readonly string[],
  look: () => Promise<T> | T,
): Promise<T> {
  if (!database.fields.some(({ grows }) => grows) && !database.contents.settings.anyLanguage) return look();
  let wantsRoom = false;
  try {
    return await growing(database, 'shared', () => {
      const { refusal } = edit.previewRecord(database, values);
      wantsRoom = refusal !== undefined && roomAfter(database, NO_ROOM, refusal.place) !== undefined;
      if (wantsRoom) throw refusal;
      return look();
    });
  } catch (error) {
    // Where no room can be made, it is the save that says why.
    if (wantsRoom && error instanceof PcFileError && error.code !== 'cancelled') return look();
    throw error;
  }
}
