import type { Database } from '../../../database/database.ts';
import { LIMITS } from '../../../format/limits.ts';
import type { ImportOptions } from '../options/table.ts';
import type { ImportReport } from '../report.ts';

/** What decides a row's fate, but is known only after the file's last row. */
export interface Hindsight {
  /** The rows that share a key, and go to the rejects file. */
  repeated?: ReadonlySet<number>;
  /** The number of records that are deleted. */
  freed?: number;
}

/** Undefined, as for most files, if a second reading would give the same. */
export function hindsightOf(
  database: Database,
  { update }: ImportReport,
  { rejects }: ImportOptions,
): Hindsight | undefined {
  if (!update) return undefined;
  const repeated = new Set(rejects ? update.repeatedRows.flat() : []);
  const full = update.deleted > 0 && database.count + update.added >= LIMITS.records;
  return full || repeated.size > 0 ? { repeated, freed: update.deleted } : undefined;
}
