import type { Database } from '../database/database.ts';
import { fileOrder, visitSlots } from '../database/scan.ts';
import { holdsNoData } from '../database/survey.ts';
import { sameBytes } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { DELETED_MARK, decodeRecord, fieldText, markProblem } from '../format/record.ts';
import type { Job } from '../job.ts';
import { at } from '../text.ts';
import { oneRecord, planRecords } from './patch-planner.ts';

/** Deleted records that still hold data. PC-File III wiped the ones that it deleted. */
export async function undeletableSlots(database: Database, job?: Job): Promise<number[]> {
  const { deleted } = database.contents.survey;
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

/** The character that the delete mark overwrote, where the history still knows it. */
function lostFirstCharacter(database: Database, slot: number): string | undefined {
  const { history, recordLength: length } = database;
  const now = database.readSlot(slot);
  for (const step of history.steps('undo', true).toReversed()) {
    if (step.movesRecords) break;
    if (!step.label.startsWith('delete')) continue;
    const writes = history.patchOf(step)?.find(({ role }) => role === 'data')?.writes ?? [];
    for (const { position, bytes } of writes) {
      const start = slot * length - position;
      if (start < 0 || start >= bytes.length) continue;
      const same = sameBytes(bytes.subarray(start + 1, start + length), now.subarray(1));
      return same ? [...database.page.decode(bytes, start, Math.min(start + 4, bytes.length))][0] : undefined;
    }
  }
  return undefined;
}

/** A deleted record's values, with its first character restored if it is known. */
export function deletedRecord(database: Database, slot: number) {
  const first = lostFirstCharacter(database, slot);
  const values = decodeRecord(database.readSlot(slot), database.fields, database.page);
  const start = (first ?? '?') + (values[0] ?? '').replace(/^.\ufffd*/s, '');
  const whole = database.values(slot);
  return { first, values: whole[0] === values[0] ? whole.with(0, start) : whole };
}

export function undeleteRecord(database: Database, slot: number, first: string): Promise<void> {
  return database.transact(async () => {
    if (!database.contents.survey.deleted[slot]) {
      throw new PcFileError('record-changed', 'That record is no longer a deleted one.');
    }
    const { page, fields } = database;
    const record = database.readSlot(slot);
    const bytes = [...first].length === 1 && page.has(first) ? page.encode(first) : undefined;
    // Deleting overwrote one byte. The rest of a longer character is still there, and must be this one's.
    const restored = Uint8Array.from(record).fill(bytes?.[0] ?? 0, 0, 1);
    const fitting =
      fieldText(restored, 0, at(fields, 0), page)
        .padEnd(1)
        .match(/^.\ufffd?/su)?.[0] === first;
    const problem = bytes && fitting ? markProblem(first) : 'give the one character that it began with';
    if (problem) throw new PcFileError('bad-value', `Cannot undelete: ${problem}.`);
    const revived = new Map([[slot, database.idOf(slot)]]);
    return {
      label: 'undelete a record',
      revived,
      ...(await planRecords(database, oneRecord(slot, restored))),
    };
  });
}
