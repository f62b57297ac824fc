import { at, markChecked, trimBlanks, uncheckedRecords } from 'pcfile-core/internal';
import { z } from 'zod';
import { count, seenRecord, text } from '../../schemas.ts';
import { keeps, reads } from './call.ts';

export const doubleEntryCalls = {
  /** How many forms are left, and the first few of them by their value in `field`. `key` names the field last used. */
  unchecked: reads(z.object({ field: count, most: count.max(10_000) }), (session, { field, most }) =>
    session.reading(() => {
      const { key, slots } = uncheckedRecords(session.database);
      const first = session.database.valuesOf(slots.slice(0, most));
      return { key, left: slots.length, forms: first.map((values) => trimBlanks(at(values, field))) };
    }),
  ),
  markChecked: keeps(z.object({ seen: seenRecord, key: text }), ({ database }, { seen, key }) =>
    markChecked(database, seen, key),
  ),
};
