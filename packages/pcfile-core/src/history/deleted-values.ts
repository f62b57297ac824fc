import type { Database } from '../database/database.ts';
import { sameBytes } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { decodeRecord, fieldText, markProblem } from '../format/record.ts';
import { at, trimBlanks } from '../text.ts';
import { type Deletion, loggedDeletion } from './deleted-records.ts';

const afterFirst = (text: string) => text.replace(/^.\ufffd*/su, '');

/** The character that the delete mark overwrote, where the log has it. */
function loggedFirstCharacter(database: Database, slot: number): string | undefined {
  const logged = loggedDeletion(database, database.idOf(slot))?.values[0]?.replace(/\p{Cc}/gu, ' ');
  if (logged === undefined) return undefined;
  const rest = afterFirst(fieldText(database.readSlot(slot), 0, at(database.fields, 0), database.page));
  // The log keeps a number without the blanks that align it.
  return [[...logged][0] ?? ' ', ' '].find(
    (first) => !markProblem(first) && trimBlanks(logged).startsWith(trimBlanks(first + rest)),
  );
}

/** The character that the delete mark overwrote, where an undo step has it. */
function lostFirstCharacter(database: Database, slot: number): string | undefined {
  const { undoSteps, recordLength: length } = database;
  const now = database.readSlot(slot);
  for (const step of undoSteps.steps('undo', true).toReversed()) {
    if (step.movesRecords) break;
    if (!step.label.startsWith('delete')) continue;
    const writes = undoSteps.inverseOf(step)?.patches.find(({ role }) => role === 'data')?.writes ?? [];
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
  const first = loggedFirstCharacter(database, slot) ?? lostFirstCharacter(database, slot);
  const values = decodeRecord(database.readSlot(slot), database.fields, database.page);
  const start = (first ?? '?') + afterFirst(values[0] ?? '');
  const whole = database.values(slot);
  return { first, values: whole[0] === values[0] ? whole.with(0, start) : whole };
}

export function gone(): PcFileError {
  return new PcFileError('record-changed', 'That record is no longer a deleted one.');
}

/** The bytes in a deleted record's slot, with `first` in place of the delete mark. */
export function unmarked(database: Database, slot: number, first: string): Uint8Array {
  if (!database.contents.inventory.deleted[slot]) throw gone();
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
  return restored;
}

export function withFirst({ values, marked }: Deletion, first: string): string[] {
  return marked === undefined ? values : values.with(marked, first + afterFirst(at(values, marked)));
}

/** A deleted record's values, from its slot or else from the log. `asks` says that its first character is not known. */
export function deletedValues(database: Database, id: number): { values: string[]; asks: boolean } {
  return database.holdToRead(() => {
    const slot = database.slotOf(id);
    if (slot !== undefined && !database.contents.inventory.deleted[slot]) throw gone();
    if (slot !== undefined) {
      const { first, values } = deletedRecord(database, slot);
      return { values, asks: first === undefined };
    }
    const deletion = loggedDeletion(database, id);
    if (!deletion) throw gone();
    return { values: withFirst(deletion, '?'), asks: deletion.marked !== undefined };
  });
}
