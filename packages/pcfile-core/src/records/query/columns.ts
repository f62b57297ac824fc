import { cellCount } from '../../cells.ts';
import type { Database } from '../../database/database.ts';
import { pivotOf } from '../../database/expression-scope.ts';
import type { RecordVisitor } from '../../database/scan.ts';
import { fileOrder, visitSlots } from '../../database/scan.ts';
import type { StoredField } from '../../format/fields.ts';
import { BLANK, exportedText, fieldText } from '../../format/record.ts';
import type { Job } from '../../job.ts';
import { at, trimBlanks } from '../../text.ts';
import { DateColumn } from '../../types/date-column.ts';
import { isCode, storedNumber } from '../../types/number.ts';
import { Total } from '../../types/total.ts';
import { valueType } from '../../types/types.ts';
import { groupsOf } from './groups.ts';

/** What one column holds, among some records. */
export interface ValueCount {
  value: string;
  count: number;
}

/** In file order, which is the quickest to read. */
export function visitInAnyOrder(
  database: Database,
  slots: Uint32Array,
  visit: RecordVisitor,
  job?: Job,
): Promise<void> {
  return visitSlots(database, slots === database.slots ? fileOrder(database) : slots.toSorted(), visit, job);
}

/** The commonest values first, and no more than `most` of the `distinct` ones. */
export async function valueCounts(
  database: Database,
  field: StoredField,
  slots: Uint32Array,
  most: number,
  job?: Job,
) {
  const { groups } = await groupsOf(database, field, slots, [], job);
  const commonest = groups
    .sort((a, b) => b.count - a.count)
    .slice(0, most)
    .map(({ value, count }): ValueCount => ({ value, count }));
  return {
    distinct: groups.length,
    values: commonest.sort((a, b) => b.count - a.count || (a.value < b.value ? -1 : 1)),
  };
}

export async function columnTotal(
  database: Database,
  field: StoredField,
  slots: Uint32Array,
  job?: Job,
): Promise<Total> {
  const [total, type] = [new Total(), valueType(field)];
  await visitInAnyOrder(
    database,
    slots,
    (bytes, start) => total.add(fieldText(bytes, start, field, database.page), type),
    job,
  );
  return total;
}

/** Exact, with as many decimals as any of the values has. What is no number is left out. */
export async function columnSum(
  database: Database,
  field: StoredField,
  slots: Uint32Array,
  job?: Job,
): Promise<string> {
  return (await columnTotal(database, field, slots, job)).shown;
}

/** For each field, the cells that its longest value takes. */
export async function columnWidths(database: Database, slots = database.slots, job?: Job): Promise<number[]> {
  const { fields, page } = database;
  const widths = fields.map(() => 0);
  const visit: RecordVisitor = (bytes, start) => {
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i] as StoredField;
      const widest = widths[i] ?? 0;
      let from = start + field.offset;
      let end = from + field.length;
      while (end > from + widest && bytes[end - 1] === BLANK) end--;
      while (field.numeric && from < end && bytes[from] === BLANK) from++;
      if (end - from > widest)
        widths[i] = Math.max(widest, cellCount(exportedText(bytes, start, field, page)));
    }
  };
  await visitInAnyOrder(database, slots, visit, job);
  return widths;
}

/** With more digits, it is a card's or an account's number. */
const LONGEST_AMOUNT = 15;

/** For each field, the most decimals that any record has; null if it holds codes, such as 00501. */
export async function columnDecimals(database: Database, job?: Job): Promise<(number | null)[]> {
  const types = database.fields.map((field) => valueType(field));
  const most = types.map((type): number | null => type.decimals ?? 0);
  const numeric = database.fields.filter((field) => field.numeric);
  const visit: RecordVisitor = (bytes, start) => {
    for (const field of numeric) {
      const [type, before] = [at(types, field.index), most[field.index]];
      if (before === null) continue;
      const stored = exportedText(bytes, start, field, database.page);
      const [whole = '', fraction = ''] = storedNumber(stored)?.split('.') ?? [];
      const code = isCode(type, stored) || (!type.stated && whole.replace('-', '').length > LONGEST_AMOUNT);
      most[field.index] = code ? null : Math.max(before ?? 0, fraction.length);
    }
  };
  await visitInAnyOrder(database, database.slots, visit, job);
  return most;
}

export async function readDates(database: Database, field: StoredField, job?: Job): Promise<DateColumn> {
  const dates = new DateColumn(pivotOf(database));
  const visit: RecordVisitor = (bytes, start) => {
    // There is no need to read on in a column of names.
    if (dates.count < 200 || dates.dates > 0)
      dates.read(trimBlanks(fieldText(bytes, start, field, database.page)));
  };
  await visitInAnyOrder(database, database.slots, visit, job);
  return dates;
}
