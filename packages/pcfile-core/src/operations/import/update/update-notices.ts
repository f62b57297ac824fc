import type { Database } from '../../../database/database.ts';
import { counted } from '../../../text.ts';
import type { KeyedRecords } from './keyed-records.ts';
import type { UpdateReport } from './update-report.ts';

/** Notices about an update that its counts of records would not reveal. */
export function updateNotices(database: Database, stored: KeyedRecords, report: UpdateReport): string[] {
  const { added, changed, unchanged, marked, deleted, passedOver, blanksKept } = report;
  const keyless = database.count - stored.keyed.reduce((sum, one) => sum + one, 0);
  return [
    unchanged > 0 &&
      added + changed + marked + deleted + passedOver + blanksKept === 0 &&
      'This file seems to have been imported before: it changes nothing.',
    blanksKept > 0 && `Kept ${counted(blanksKept, 'value')} where the file's cell is blank.`,
    keyless > 0 &&
      `${counted(keyless, 'record here has no key, and stays as it is', 'records here have no key, and stay as they are')}.`,
  ].filter((notice) => notice !== false);
}
