import {
  deletedIds,
  deletedValues,
  describeErasing,
  entryRecords,
  erase,
  keepsLog,
  latestEntries,
  liveSlotOf,
  planErasing,
  putBack,
  recordHistory,
  recordVersion,
  setLog,
  trimLog,
  undeleteById,
  valueToday,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { count, nothing, related, seenRecord, text } from '../../schemas.ts';
import { changes, reads } from './call.ts';

const PAGE = 200;
const byId = z.object({ id: count });

export const historyCalls = {
  /** With the record as it is now, unless it is deleted. */
  recordHistory: reads(byId, (session, { id }) => {
    const { database } = session;
    const slot = liveSlotOf(database, id);
    const record = slot === undefined ? undefined : session.show([slot])[0];
    return { events: recordHistory(database, id), record, on: keepsLog(database) };
  }),
  recordVersion: reads(byId.extend({ position: count }), ({ database }, { id, position }) =>
    recordVersion(database, id, position),
  ),
  valueToday: reads(z.object({ index: count, logged: text, position: count }), ({ database }, args) =>
    valueToday(database, args.index, args.logged, args.position),
  ),
  putBack: changes(
    z.object({ shape: text, seen: seenRecord, values: z.array(text.nullable()).max(255), related }),
    (session, { shape, seen, values, ...args }) =>
      putBack(session.databaseShaped(shape), seen, values, args.related),
  ),
  logEntries: reads(z.object({ before: count.optional() }), ({ database }, { before }) => {
    const entries = latestEntries(database, PAGE, before);
    return { entries, more: entries.length === PAGE, on: keepsLog(database) };
  }),
  entryRecords: reads(z.object({ position: count, from: count }), ({ database }, { position, from }) =>
    entryRecords(database, position, from, PAGE),
  ),
  setLog: changes(z.object({ on: z.boolean() }), ({ database }, { on }) => setLog(database, on)),
  trimLog: changes(z.object({ days: count }), ({ database, job }, { days }) => trimLog(database, days, job)),
  planErasing: reads(byId.extend({ related }), async ({ database }, { id, related }) => ({
    details: describeErasing(await planErasing(database, [id], related)),
    related,
  })),
  eraseRecord: changes(byId.extend({ related }), async ({ database, job }, { id, related }) => {
    const { report } = await erase(await planErasing(database, [id], related), job);
    return report;
  }),
  deletedIds: reads(nothing, ({ database, job }) => deletedIds(database, job)),
  deletedValues: reads(byId, ({ database }, { id }) => deletedValues(database, id)),
  undeleteById: changes(
    byId.extend({
      first: text.optional(),
      mended: z
        .array(z.tuple([text, text]))
        .max(255)
        .optional(),
      related,
    }),
    ({ database }, { id, first, ...choices }) => undeleteById(database, id, first, choices),
  ),
};
