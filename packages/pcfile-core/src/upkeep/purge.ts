import { join } from 'node:path';
import { listBackups } from '../database/backup-list.ts';
import type { Change } from '../database/change.ts';
import { Database, stateOf } from '../database/database.ts';
import { holdsNoData } from '../database/inventory.ts';
import { RecordFiles } from '../database/record-files.ts';
import { messageOf, PcFileError } from '../errors.ts';
import { DELETED_MARK, RECORD_END } from '../format/record.ts';
import { liveSlotOf, recordHistory } from '../history/record-history.ts';
import type { Job } from '../job.ts';
import { oneRecord, planRecords } from '../records/edit/patch-planner.ts';
import { commit } from '../storage/journal.ts';
import { trimBlanks } from '../text.ts';

export interface Purged {
  /** The record was a deleted one, and is gone whole. Else it keeps its present values. */
  whole: boolean;
  /** Every value that it is known to have had. */
  values: string[];
  /** The copies that still hold it. */
  remaining: string[];
}

/** Wipes a deleted record's slot as PC-File III did. */
async function wiping(database: Database, slot: number | undefined): Promise<Pick<Change, 'patches'>> {
  if (slot === undefined) return { patches: [] };
  const wiped = new Uint8Array(database.recordLength).fill(DELETED_MARK).fill(RECORD_END, -1);
  return planRecords(database, oneRecord(slot, wiped));
}

/** The original's copy, and those of earlier databases at this path. */
function keptCopies({ store: { disk, folder } }: Database): string[] {
  return disk.stat(folder) ? [...disk.find(folder, '*.HDR')].map(({ name }) => join(folder, name)) : [];
}

/**
 * Says whether the copy still holds the record. A record that is not deleted stays in the copy, or
 * restoring would lose it.
 */
async function purgeCopy(database: Database, path: string, id: number, whole: boolean): Promise<boolean> {
  const copy = Database.read(path, { disk: database.store.disk, codePage: database.page.number });
  const slot = copy.slotOf(id);
  if (!whole) return slot !== undefined;
  if (slot === undefined && copy.notes.file.size === undefined) return false;
  const change = { label: '', ...(await wiping(copy, slot)), purgesNotes: { of: id } };
  const own = new RecordFiles(copy.opener, copy.files, copy.contents).patchesFor(change);
  await commit(copy.disk, copy.files, [...change.patches, ...own]);
  return false;
}

/** The automatic backups that have the record or some of its history, and those that cannot be read. */
function backupsHolding(database: Database, id: number): string[] {
  const { disk } = stateOf(database.options);
  return listBackups(database).flatMap(({ file, path, problem }) => {
    if (!path) return `${file} (${problem})`;
    try {
      const backup = Database.read(path, { disk });
      const slot = backup.slotOf(id);
      const stored = slot !== undefined && !holdsNoData(backup.readSlot(slot));
      return stored || recordHistory(backup, id).some(({ changes }) => changes.length > 0) ? file : [];
    } catch (error) {
      if (!(error instanceof PcFileError)) throw error;
      return `${file} (${messageOf(error)})`;
    }
  });
}

/**
 * Erases a record's past: its entries in the log, replaced notes, and every undo step, since those
 * hold raw bytes. Of a deleted record nothing is left, in its slot or in the original's copy.
 */
export function purgeRecord(database: Database, id: number, job?: Job): Promise<Purged> {
  const purge = async () => {
    const [slot, whole] = [database.slotOf(id), liveSlotOf(database, id) === undefined];
    const history = recordHistory(database, id);
    if (slot === undefined && history.length === 0)
      throw new PcFileError('not-found', `Neither the records nor the history have the id ${id}.`);
    const logged = history.flatMap(({ changes }) => changes.flatMap(({ from, to }) => [from, to]));
    const values = [...logged, ...(slot === undefined ? [] : database.values(slot))];
    await database.transact(
      async () => ({
        label: 'purge a record',
        ...(await wiping(database, whole ? slot : undefined)),
        purgesNotes: { of: whole ? id : undefined },
        rewritesLog: { without: id },
      }),
      job,
    );
    await database.undoSteps.forget();
    const { disk, files } = database;
    const remaining = [...disk.find(files.folder, `${files.name}.LOST*.TXT`)].map(
      ({ name }) => `${join(files.folder, name)} (not searched)`,
    );
    remaining.push(...backupsHolding(database, id));
    for (const path of keptCopies(database)) {
      try {
        if (await purgeCopy(database, path, id, whole)) remaining.push(path);
      } catch (error) {
        if (!(error instanceof PcFileError)) throw error;
        remaining.push(`${path} (${messageOf(error)})`);
      }
    }
    return {
      whole,
      values: [...new Set(values.flatMap((value) => trimBlanks(value ?? '') || []))],
      remaining,
    };
  };
  return database.hold('exclusive', purge, job);
}
