import type { StoredField } from '../format/fields.ts';
import { fieldText } from '../format/record.ts';
import type { Database } from './database.ts';

const BATCH = 1_024;
/** With more, a column holds measurements or ratios, which gain nothing from added zeros. */
const CENTS = 2;

function mostDecimals(database: Database, field: StoredField): number | undefined {
  const slots = database.slots.toSorted();
  let most = 0;
  for (let done = 0; done < slots.length && most <= CENTS; done += BATCH) {
    for (const record of database.readSlots(slots.subarray(done, done + BATCH))) {
      const fraction = /\.(\d+) *$/.exec(fieldText(record, 0, field, database.page))?.[1];
      most = Math.max(most, fraction?.length ?? 0);
    }
  }
  return most > 0 && most <= CENTS ? most : undefined;
}

/** The decimals that a column of amounts has. A spreadsheet saves 147.50 as 147.5, so the other records tell. */
export function amountDecimals(database: Database): (field: StoredField) => number | undefined {
  const known = new Map<number, number | undefined>();
  return (field) => {
    if (!known.has(field.index)) known.set(field.index, mostDecimals(database, field));
    return known.get(field.index);
  };
}
