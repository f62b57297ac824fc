import type { Database } from '../../database/database.ts';
import { linksOf } from '../../database/related/links.ts';
import { ownKeys, RecordsByKey, relatedByKey } from '../../database/related/related-records.ts';
import { counted } from '../../text.ts';

/** Tells of the records in other databases whose key this one does not have. */
export function noticeOrphans(database: Database): void {
  for (const link of linksOf(database).filter(({ hasKey, mutual }) => hasKey && mutual)) {
    const own = database.holdToRead(() => new RecordsByKey(database, ownKeys(database, link)));
    const related = relatedByKey(database, link);
    const count = [...related.keys].reduce<number>(
      (sum, key) => sum + (own.has(key) ? 0 : related.slotsOf(key).length),
      0,
    );
    if (count === 0) continue;
    const records = counted(count, 'record that belongs', 'records that belong');
    database.notify(`${link.other.files.name} has ${records} to none here. See its error list.`);
  }
}
