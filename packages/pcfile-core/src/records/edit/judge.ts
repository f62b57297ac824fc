import type { Database } from '../../database/database.ts';
import { PcFileError } from '../../errors.ts';
import { at } from '../../text.ts';
import { runsOn, typeOf } from '../../types/field-type.ts';
import { EntryRules } from '../rules/entry-rules.ts';
import { type Breach, countValues, FieldChecker } from '../rules/field-checker.ts';
import { previewRecord } from './edit-record.ts';

/** What the rules say of a record that is still being typed. */
export interface Judgement {
  skipped: number[];
  breaches: (Pick<Breach, 'message' | 'rule' | 'warning'> & { field: number })[];
}

/**
 * The record without the values that cannot be stored; the save asks about those. Overlong text is cut
 * instead, since it keeps its meaning.
 */
function asFarAsItFits(
  database: Database,
  values: readonly string[],
  slot?: number,
  typed?: readonly number[],
) {
  const { fields, page } = database;
  const cut = fields.map((field) => {
    const value = values[field.index] ?? '';
    if (runsOn(field)) return value;
    const text = page.cut(page.has(value) ? value : '?', field.length);
    return text === value || typeOf(field).kind === 'text' ? text : '';
  });
  const { row, problem } = previewRecord(database, cut, slot, typed);
  if (!problem) return { fitting: cut, row };
  const rules = new EntryRules(database, 'add');
  const fitting = fields.map((field) => {
    try {
      rules.store(row.bytes, field, at(cut, field.index));
      return at(cut, field.index);
    } catch (error) {
      if (!(error instanceof PcFileError)) throw error;
      return '';
    }
  });
  return { fitting, row: previewRecord(database, fitting, slot, typed).row };
}

/**
 * Judges a form's values, or with `slot` a change to that record. With `left`, it gives only what can be
 * told once that field is left: a test waits for the last field that it names.
 */
export async function judgeRecord(
  database: Database,
  values: readonly string[],
  { slot, left, typed }: { slot?: number; left?: number; typed?: readonly number[] } = {},
): Promise<Judgement> {
  const { fields } = database;
  const {
    fitting,
    row: { bytes, place, notes },
  } = asFarAsItFits(database, values, slot, typed);
  // A test could fail merely for want of the value that was left out.
  const complete = fitting.every((value, i) => value !== '' || !values[i]);
  const counts = await countValues(database, left === undefined ? fields : fields.slice(left, left + 1));
  const checker = new FieldChecker(database, counts);
  const old = slot === undefined ? undefined : database.readSlot(slot);
  const due = ({ field, rule, lastField = field.index }: Breach) =>
    (complete || rule !== 'test') &&
    at(fitting, field.index) === values[field.index] &&
    (left === undefined || lastField === left);
  return {
    skipped: checker.skipped(bytes, place, notes).map(({ index }) => index),
    breaches: checker
      .breaches(bytes, place, old, { slot, notes })
      .filter(due)
      .map(({ field, message, rule, warning }) => ({ field: field.index, message, rule, warning })),
  };
}
