import type { Change } from '../database/change.ts';
import type { Database } from '../database/database.ts';
import { sameBytes } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { LIMITS } from '../format/limits.ts';
import { type Note, storeNote } from '../format/note.ts';
import { blankRecord, decodeRecord, fieldText, markProblem, storeField } from '../format/record.ts';
import { freeSlots, oneRecord, planRecords } from '../records/edit/patch-planner.ts';
import { at, trimBlanks } from '../text.ts';
import { runsOn } from '../types/field-type.ts';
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

function gone(): PcFileError {
  return new PcFileError('record-changed', 'That record is no longer a deleted one.');
}

async function revival(
  database: Database,
  id: number,
  slot: number,
  record: Uint8Array,
  notes?: Note[],
): Promise<Change> {
  const planned = await planRecords(database, oneRecord(slot, record, notes));
  return { label: 'undelete a record', revived: new Map([[slot, id]]), ...planned };
}

function fromSlot(database: Database, slot: number, first: string): Promise<Change> {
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
  return revival(database, database.idOf(slot), slot, restored);
}

function withFirst({ values, marked }: Deletion, first: string): string[] {
  return marked === undefined ? values : values.with(marked, first + afterFirst(at(values, marked)));
}

function fromLog(database: Database, id: number, first: string | undefined): Promise<Change> {
  const { fields, page, recordLength, contents } = database;
  const deletion = loggedDeletion(database, id);
  if (!deletion) throw gone();
  if (deletion.marked !== undefined && [...(first ?? '')].length !== 1)
    throw new PcFileError('bad-value', 'Cannot undelete: give the one character that it began with.');
  const record = blankRecord(recordLength);
  const values = withFirst(deletion, first ?? '');
  const notes: Note[] = [];
  try {
    for (const field of fields) {
      if (runsOn(field)) notes.push(storeNote(record, field, at(values, field.index), page));
      else storeField(record, field, at(values, field.index), page);
    }
  } catch (error) {
    if (!(error instanceof PcFileError)) throw error;
    throw new PcFileError(
      'bad-value',
      `Cannot undelete: ${error.message} Change the field first.`,
      error.place,
    );
  }
  for (const { field } of deletion.lostFields)
    database.notify(`${field} is no longer a field, so its value is only in the record's history.`);
  // The record goes at the end, since taking a free slot would overwrite another deleted record.
  const end = contents.inventory.deleted.length;
  return revival(database, id, end < LIMITS.records ? end : freeSlots(database).next().value, record, notes);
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

/** Brings a record back with its id and its notes, whatever has become of its slot. */
export function undeleteById(database: Database, id: number, first?: string): Promise<void> {
  return database.transact(() => {
    const slot = database.slotOf(id);
    if (slot === undefined) return fromLog(database, id, first);
    return fromSlot(database, slot, first ?? deletedRecord(database, slot).first ?? '');
  });
}
