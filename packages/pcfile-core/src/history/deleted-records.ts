import type { Database } from '../database/database.ts';
import { scopeOf } from '../database/expression-scope.ts';
import { holdsNoData } from '../database/inventory.ts';
import { isDeletion } from '../database/log/format.ts';
import { type FieldChange, type OpenLog, readLog } from '../database/log/read-log.ts';
import type { LogEntry, Mention } from '../database/log/reader.ts';
import { fileOrder, visitSlots } from '../database/scan.ts';
import { labelFor } from '../format/fields.ts';
import { placeNote } from '../format/note.ts';
import { blankRecord, DELETED_MARK } from '../format/record.ts';
import type { Job } from '../job.ts';
import { compileSelection, type Selection } from '../language/selection.ts';
import { selectSlots } from '../records/query/search.ts';
import { at } from '../text.ts';
import { EarlierValues } from './earlier-values.ts';

/** Deleted records that still hold data. PC-File III wiped the ones that it deleted. */
export async function undeletableSlots(database: Database, job?: Job): Promise<number[]> {
  const { deleted } = database.contents.inventory;
  const found: number[] = [];
  const candidates = fileOrder(database, true).filter((slot) => deleted[slot]);
  await visitSlots(
    database,
    candidates,
    (bytes, start, slot) => {
      const rest = bytes.subarray(start + 1, start + database.recordLength);
      if (rest[0] !== DELETED_MARK || !holdsNoData(rest)) found.push(slot);
    },
    job,
  );
  return found;
}

/** A record as the log had it when it was deleted, in today's fields. */
export interface Deletion {
  values: string[];
  /** By field, why its value could not be converted to today's type. */
  doubts: (string | undefined)[];
  entry: LogEntry;
  /** The field whose first character is a delete mark, in a record that was not deleted here. */
  marked?: number;
  /** Values whose fields have been dropped since. */
  lostFields: FieldChange[];
}

/** Reads deletions, for as long as the log is open. */
export function deletionsIn(database: Database, log: OpenLog) {
  const earlier = new EarlierValues(database, log);
  return (mention: Mention): Deletion => {
    const { entry, action } = mention;
    const changes = log.changesOf(log.reader.record(mention));
    const values = database.fields.map(({ index }) =>
      earlier.today(index, changes.find((one) => one.index === index)?.from ?? '', entry.position),
    );
    const marked = action === 'removed' ? changes[0]?.index : undefined;
    if (marked !== undefined && earlier.isConverted(marked, entry.position))
      at(values, marked).doubt ??=
        `${labelFor(at(database.fields, marked))} has lost its first character, and cannot be converted.`;
    return {
      values: values.map(({ text }) => text),
      doubts: values.map(({ doubt }) => doubt),
      entry,
      marked,
      lostFields: changes.filter(({ index }) => index === undefined),
    };
  };
}

/** The values that records had when they were deleted. Undefined for one whose latest entry in the log is another. */
export function loggedDeletions(database: Database, ids: readonly number[]): (Deletion | undefined)[] {
  const read = (log: OpenLog) => {
    const deletionOf = deletionsIn(database, log);
    return ids.map((id) => {
      const [last] = log.reader.mentions(id, 1);
      if (!last || !isDeletion(last.action) || log.reader.record(last).fields.length === 0) return undefined;
      return deletionOf(last);
    });
  };
  return readLog(database, read) ?? [];
}

export function loggedDeletion(database: Database, id: number): Deletion | undefined {
  return loggedDeletions(database, [id])[0];
}

export function goneFromLog(database: Database, { reader }: OpenLog): Mention[] {
  const logged = [...reader.deletions().values()].filter(({ block }) => block > 0);
  if (logged.length === 0) return [];
  const live = new Set(Array.from(database.slots, (slot) => database.identities.current.id(slot)));
  return logged.filter(({ id }) => !live.has(id));
}

/** The records that can be undeleted: the log's, newest first, and then those that only their slots hold. */
export async function deletedIds(database: Database, job?: Job): Promise<number[]> {
  const logged = readLog(database, (log) => goneFromLog(database, log).map(({ id }) => id)) ?? [];
  const inSlots = (await undeletableSlots(database, job)).map((slot) => database.identities.idOf(slot));
  return [...new Set([...logged, ...inSlots])];
}

/** The records that a selection matches, and the deleted ones that it matches as they last were. */
export async function matchingIds(database: Database, selection: Selection, job?: Job): Promise<number[]> {
  const { fields, page, recordLength } = database;
  const ids = Array.from(await selectSlots(database, selection, job), (slot) =>
    database.identities.idOf(slot),
  );
  if (selection.kind === 'duplicates') return ids;
  const test = compileSelection(selection, scopeOf(database));
  const matches = (values: readonly string[]) => {
    const bytes = blankRecord(recordLength);
    // As with a note, the record gets as much of each value as it can hold.
    const notes = fields.map((field) => placeNote(bytes, 0, field, at(values, field.index), page));
    return test({ bytes, start: 0, place: 0, notes });
  };
  readLog(database, (log) => {
    const deletionOf = deletionsIn(database, log);
    for (const one of goneFromLog(database, log)) if (matches(deletionOf(one).values)) ids.push(one.id);
  });
  for (const slot of await undeletableSlots(database, job))
    if (matches(database.values(slot))) ids.push(database.identities.idOf(slot));
  return [...new Set(ids)];
}
