import type { Database } from '../database/database.ts';
import { PcFileError } from '../errors.ts';
import type { StoredField } from '../format/fields.ts';
import { type Note, storeNote } from '../format/note.ts';
import { blankRecord, fieldText, storeField } from '../format/record.ts';
import { typedFields } from '../records/edit/edit-record.ts';
import { EntryRules } from '../records/rules/entry-rules.ts';
import { at } from '../text.ts';
import { runsOn } from '../types/field-type.ts';
import type { Deletion } from './deleted-records.ts';
import { deletedRecord, gone, unmarked, withFirst } from './deleted-values.ts';

/** A record that is to come back. */
export interface Wanted {
  id: number;
  /** Its first character, where that is lost. */
  first?: string;
  /** By field name, values that replace its own, as if they were typed. */
  mended?: readonly [string, string][];
}

interface Revived {
  /** Undefined if its slot is gone. */
  slot?: number;
  record: Uint8Array;
  notes: Note[];
}

function fromSlot(database: Database, slot: number, first?: string): Revived {
  return {
    slot,
    record: unmarked(database, slot, first ?? deletedRecord(database, slot).first ?? ''),
    notes: [],
  };
}

function store(database: Database, { record, notes }: Revived, field: StoredField, text: string): void {
  try {
    if (runsOn(field)) notes.push(storeNote(record, field, text, database.page));
    else storeField(record, field, text, database.page);
  } catch (error) {
    if (!(error instanceof PcFileError)) throw error;
    throw new PcFileError('bad-value', error.message, { field: field.index, ...error.place });
  }
}

/** The record as it is to be stored, from its slot or else from the log. */
export function revivedRecord(database: Database, wanted: Wanted, deletion: Deletion | undefined): Revived {
  const { id, first, mended = [] } = wanted;
  const { fields, page, recordLength } = database;
  const slot = database.slotOf(id);
  if (slot === undefined && !deletion) throw gone();
  const revived =
    slot === undefined ? { record: blankRecord(recordLength), notes: [] } : fromSlot(database, slot, first);
  if (slot === undefined && deletion?.marked !== undefined && [...(first ?? '')].length !== 1)
    throw new PcFileError('bad-value', 'Cannot undelete: give the one character that it began with.');
  const rules = new EntryRules(database, 'modify');
  const typed = typedFields(database, rules, mended);
  const logged = slot === undefined && deletion ? withFirst(deletion, first ?? '') : undefined;
  for (const field of fields) {
    const [text, doubt] = [typed.get(field), deletion?.doubts[field.index]];
    if (text === undefined && doubt) throw new PcFileError('bad-value', doubt, { field: field.index });
    if (text === undefined) {
      if (logged) store(database, revived, field, at(logged, field.index));
    } else if (runsOn(field)) store(database, revived, field, text);
    else if (text !== fieldText(revived.record, 0, field, page)) rules.store(revived.record, field, text);
  }
  if (typed.size > 0) rules.calculate(revived.record, database.count + 1, { notes: revived.notes });
  for (const { field } of (logged && deletion?.lostFields) || [])
    database.notify(`${field} is no longer a field, so its value is only in the record's history.`);
  return revived;
}
