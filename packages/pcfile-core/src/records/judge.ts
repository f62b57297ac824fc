import type { Database } from '../database/database.ts';
import { at } from '../text.ts';
import { previewRecord } from './edit-record.ts';
import { type Breach, countValues, FieldChecker } from './field-checker.ts';

/** What the rules say of a record that is still being typed. */
export interface Judgement {
  skipped: number[];
  breaches: (Pick<Breach, 'message' | 'rule' | 'warning'> & { field: number })[];
}

/**
 * Judges a form's values, or with `slot` a change to that record. With `left`, it gives only what can be
 * told once that field is left: a test waits for the last field that it names.
 */
export async function judgeRecord(
  database: Database,
  values: readonly string[],
  { slot, left }: { slot?: number; left?: number } = {},
): Promise<Judgement> {
  const { fields, page } = database;
  // What does not fit is settled at the save.
  const fitting = values.map((value, i) => page.cut(page.has(value) ? value : '?', fields[i]?.length ?? 0));
  const { bytes, place } = previewRecord(database, fitting, slot).row;
  const counts = await countValues(database, left === undefined ? fields : fields.slice(left, left + 1));
  const checker = new FieldChecker(database, counts);
  const old = slot === undefined ? undefined : database.readSlot(slot);
  const due = ({ field, lastField = field.index }: Breach) =>
    at(fitting, field.index) === values[field.index] && (left === undefined || lastField === left);
  return {
    skipped: checker.skipped(bytes, place).map(({ index }) => index),
    breaches: checker
      .breaches(bytes, place, old)
      .filter(due)
      .map(({ field, message, rule, warning }) => ({ field: field.index, message, rule, warning })),
  };
}
