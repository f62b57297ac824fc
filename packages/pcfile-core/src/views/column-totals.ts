import type { Database } from '../database/database.ts';
import { fieldText } from '../format/record.ts';
import type { Job } from '../job.ts';
import { findField } from '../language/names.ts';
import { visitInAnyOrder } from '../records/query/columns.ts';
import { at } from '../text.ts';
import { Total } from '../types/total.ts';
import { valueType } from '../types/types.ts';
import { calculatedColumn } from './columns.ts';

/** A column's total for each run of `slots`. Undefined for a calculated column that gives no numbers. */
export async function totalsOfRuns(
  database: Database,
  column: string,
  slots: Uint32Array,
  runs: readonly { count: number }[],
  job?: Job,
): Promise<Total[] | undefined> {
  const calculated = calculatedColumn(database, column);
  if (calculated && !calculated.field.numeric) return undefined;
  const field = calculated?.field ?? findField(database.fields, column);
  const type = valueType(field);
  const totals = runs.map(() => new Total());
  const runAt = new Uint32Array(database.contents.inventory.deleted.length);
  let rank = 0;
  for (const [run, { count }] of runs.entries())
    for (const end = rank + count; rank < end; rank++) runAt[slots[rank] ?? 0] = run;
  const visit = (bytes: Uint8Array, start: number, slot: number) =>
    at(totals, runAt[slot] ?? 0).add(
      calculated ? calculated.text(bytes, start, slot) : fieldText(bytes, start, field, database.page),
      type,
    );
  await visitInAnyOrder(database, slots, visit, job);
  return totals;
}
