import { crc32 } from 'node:zlib';
import type { Change } from '../database/change.ts';
import type { Database } from '../database/database.ts';
import { readAt, sameBytes, using } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { DELETED_MARK, END_MARK } from '../format/record.ts';
import { liveSlotOf, recordHistory } from '../history/record-history.ts';
import type { Job } from '../job.ts';
import { freeSlots, planRecords } from '../records/edit/patch-planner.ts';
import { PendingRecords } from '../records/edit/pending-records.ts';
import type { SavedFile, SavedPatch } from '../storage/patch.ts';
import { WITNESS_BYTES } from '../storage/patch.ts';
import type { Step } from '../storage/undo-list.ts';
import type { Direction } from '../storage/undo-steps.ts';
import { at } from '../text.ts';
import { notesOfDeleted, replacedNotes, stepIds } from './undo-notes.ts';

/** One record that a step stored, and what its slot held before: nothing if it was free. */
interface Stored {
  slot: number;
  made: Uint8Array;
  was?: Uint8Array;
}

const isLive = (record?: Uint8Array): record is Uint8Array =>
  Boolean(record?.length) && record?.[0] !== DELETED_MARK && record?.[0] !== END_MARK;

function storedRecords(saved: SavedPatch, file: number, length: number): Stored[] {
  const old = new Map(at(saved.patches, file).writes.map(({ position, bytes }) => [position, bytes]));
  return at(saved.written, file).flatMap(({ position, bytes }) =>
    Array.from({ length: bytes.length / length }, (_, i): Stored => {
      const [made, was] = [bytes, old.get(position)].map((all) =>
        all?.subarray(i * length, (i + 1) * length),
      );
      return {
        slot: position / length + i,
        made: made ?? new Uint8Array(),
        was: isLive(was) ? was : undefined,
      };
    }).filter(({ made }) => made[0] !== END_MARK),
  );
}

/** Most of the bytes that were sampled from the rest of the file are as they were. */
function looksTheSame(database: Database, { witnesses }: SavedFile): boolean {
  const same = using(database.openData(), (file) =>
    witnesses.filter(([from, sum]) => crc32(readAt(file, from, WITNESS_BYTES)) === sum),
  );
  return same.length * 2 > witnesses.length;
}

/** No other program has written the records since our last save, so the log can be trusted about these files. */
function idsFit({ identities: { stored, current } }: Database): boolean {
  return stored !== undefined && sameBytes(stored.bytes, current.bytes);
}

/** Takes back one step record by record, leaving all that others have done since. It refuses if they touched those records. */
export async function planRecordUndo(
  database: Database,
  step: Step,
  direction: Direction,
  job?: Job,
): Promise<Change> {
  const refuse = (why: string) =>
    new PcFileError('record-changed', `Cannot ${direction} "${step.label}": ${why}.`);
  const saved = step.shape === database.layout ? database.undoSteps.inverseOf(step) : undefined;
  const file = saved?.files.findIndex(({ role }) => role === 'data') ?? -1;
  if (!saved || saved.summed || file < 0) throw refuse("that would also take back someone else's later work");
  const slotCount = database.contents.inventory.deleted.length;
  const records = new PendingRecords(database.recordLength);
  const [ids, notes] = [stepIds(saved), replacedNotes(database, saved)];
  if (!notes) throw refuse('someone else has changed or moved that note since');
  const revived = new Map<number, number>();
  const putBack = (slot: number, record: Uint8Array, id: number | undefined) => {
    records.add(slot, record, 0, notes.get(id ?? 0));
    if (id) revived.set(slot, id);
  };
  const needingSlots: [Uint8Array, id: number | undefined][] = [];
  const used = new Set<number>();
  for (const { slot: then, made, was } of storedRecords(saved, file, database.recordLength)) {
    const madeId = ids.after(then, made);
    const id = ids.before(then, was) ?? madeId;
    // Someone else's pack may have moved it.
    const slot = (madeId && database.slotOf(madeId, then)) ?? then;
    const last = () => (id ? recordHistory(database, id)[0]?.action : undefined);
    const holds = (record: Uint8Array, id: number | undefined) =>
      slot < slotCount && sameBytes(database.readSlot(slot), record) && (!id || database.idOf(slot) === id);
    if (holds(made, madeId)) {
      if (was) putBack(slot, was, id ?? database.idOf(slot));
      else records.add(slot, Uint8Array.from(made).fill(DELETED_MARK, 0, 1));
      used.add(slot);
    } else if (last() === 'purged') throw refuse('that record has been purged since');
    else if (
      was &&
      !isLive(made) &&
      ((last() === 'deleted' && idsFit(database)) || looksTheSame(database, at(saved.files, file)))
    ) {
      // A new record has taken the deleted one's slot, unless it was undeleted.
      if (holds(was, id) || (id && liveSlotOf(database, id) !== undefined)) continue;
      const moved = id ? database.slotOf(id) : undefined;
      if (moved === undefined) needingSlots.push([was, id]);
      else {
        putBack(moved, was, id);
        used.add(moved);
      }
    } else throw refuse('someone else has changed or moved that record since');
  }
  for (const slot of freeSlots(database)) {
    if (used.has(slot)) continue;
    const next = needingSlots.shift();
    if (!next) break;
    const [record, id] = next;
    if (id && !notes.has(id)) notes.set(id, notesOfDeleted(database, id, record));
    putBack(slot, record, id);
  }
  return { label: step.label, replaying: direction, revived, ...(await planRecords(database, records, job)) };
}
