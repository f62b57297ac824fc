import type { Database } from '../../database/database.ts';
import { fileOrder, visitSlots } from '../../database/scan.ts';
import type { Job } from '../../job.ts';
import { counted, grouped } from '../../text.ts';
import { ByteHash } from './byte-hash.ts';
import type { ImportPlan } from './plan.ts';
import { problemTotal } from './report.ts';

/**
 * Finds the rows that equal a stored record in every field that the file fills. It compares records, not
 * files, so it works whatever the file is called, and says nothing after the import was undone.
 */
export async function findRepeats(
  database: Database,
  { report, records }: ImportPlan,
  addAnyway: boolean | undefined,
  job: Job,
) {
  const fields = database.fields.filter(({ index }) => report.mapping.includes(index));
  if (database.count === 0 || records.count === 0 || fields.length === 0) return;
  const hash = new ByteHash();
  const hashOf = (bytes: Uint8Array, start: number) => {
    hash.reset();
    for (const { offset, length } of fields) hash.addBytes(bytes, start + offset, start + offset + length);
    return hash.value;
  };
  const rows = new Map<number, number>();
  records.visit((bytes, start) => {
    const value = hashOf(bytes, start);
    rows.set(value, (rows.get(value) ?? 0) + 1);
  });
  let found = 0;
  const look = (bytes: Uint8Array, start: number) => {
    const value = hashOf(bytes, start);
    found += rows.get(value) ?? 0;
    rows.delete(value);
  };
  await visitSlots(database, fileOrder(database), look, job, 'Comparing');
  if (found === 0) return;
  report.alreadyHere = found;
  if (found === records.count && !addAnyway && problemTotal(report) === 0) {
    const message = 'This file seems to have been imported before: every row is here already.';
    report.problems.push({ kind: 'already-here', message });
    report.problemCounts['already-here'] = 1;
  } else
    report.notices.unshift(`Here already: ${grouped(found)} of the file's ${counted(records.count, 'row')}.`);
}
