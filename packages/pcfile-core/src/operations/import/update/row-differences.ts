import type { Database } from '../../../database/database.ts';
import { typeFor } from '../../../database/expression-scope.ts';
import type { StoredField } from '../../../format/fields.ts';
import { asSeen } from '../../../format/letters.ts';
import type { Note } from '../../../format/note.ts';
import { sameSpan, viewer } from '../../../format/printable-run.ts';
import { BLANK, fieldText } from '../../../format/record.ts';
import { runsOn } from '../../../types/field-type.ts';
import { isCode } from '../../../types/number.ts';
import { sameValue } from '../../../types/same.ts';

export function isBlankIn(bytes: Uint8Array, start: number, { offset, length }: StoredField): boolean {
  for (let i = start + offset; i < start + offset + length; i++) if (bytes[i] !== BLANK) return false;
  return true;
}

/** A record inside a larger buffer. */
export interface RecordAt {
  bytes: Uint8Array;
  start: number;
}

/** Gives the `supplied` fields in which a row says something else than the stored record does. */
export function rowDiffer(
  database: Database,
  supplied: readonly StoredField[],
  keys: readonly StoredField[],
) {
  const { page, recordLength } = database;
  const fillsAll = supplied.length === database.fields.length && !supplied.some(runsOn);
  const [rowView, storedView] = [viewer(), viewer()];
  const compared = supplied.map((field) => ({ field, type: typeFor(database, field), noted: runsOn(field) }));
  return (row: RecordAt, notes: readonly Note[], stored: RecordAt, slot: number): StoredField[] => {
    const a = rowView(row.bytes);
    const b = storedView(stored.bytes);
    const found: StoredField[] = [];
    if (fillsAll && sameSpan(a, row.start, b, stored.start, recordLength)) return found;
    for (const { field, type, noted } of compared) {
      const { offset, length } = field;
      if (!noted && sameSpan(a, row.start + offset, b, stored.start + offset, length)) continue;
      const whole = noted && notes.find((note) => note.field === field.index)?.text;
      const is = (whole || fieldText(row.bytes, row.start, field, page)).trim();
      const was = database.notes.text(field, slot, stored.bytes, stored.start).trim();
      if (keys.includes(field)) {
        // A key takes the file's capitals, but not its stray blanks or its way with zeros.
        const [seen, held] = [asSeen(is), asSeen(was)];
        if (type.freeText && seen !== held && seen.toUpperCase() === held.toUpperCase()) found.push(field);
        continue;
      }
      // 501 and 00501 are one number but two codes, so that counts as a change.
      const recoded = is !== was && type.plainNumber && (isCode(type, is) || isCode(type, was));
      if (!sameValue(type, is, was) || recoded) found.push(field);
    }
    return found;
  };
}
