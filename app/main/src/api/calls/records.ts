import {
  addRecord,
  at,
  deleteRecord,
  judgeRecord,
  mergeRecords,
  modifyRecord,
  openForm,
  previewRecord,
  type RecordRef,
  slotNow,
  slotsWithKey,
  suggestionsFor,
  unidentifiedRecordAt,
  withRoomFor,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { count, nothing, recordRef, related, seenRecord, selection, text, values } from '../../schemas.ts';
import type { Session } from '../session.ts';
import { changes, keeps, reads } from './call.ts';

const PAGE_LIMIT = 200;

/** Without `record`, the values are those of a new one. */
const maybeRecord = z.object({ record: recordRef.optional() });

/** The fields that were typed in. A default formula leaves them alone, even if they are blank. */
const typed = z.array(count).optional();

function shownNow(session: Session, ref: RecordRef & { values?: string[] }) {
  const slot = slotNow(session.database, ref);
  return slot === undefined ? undefined : session.show([slot])[0];
}

export const recordCalls = {
  /** Reads only the records asked for. `from` counts from 0 among the selected ones. */
  rows: reads(z.object({ selection, from: count, count: count.max(PAGE_LIMIT) }), async (session, args) => {
    const slots = await session.slotsOf(args.selection);
    const from = Math.max(0, Math.min(args.from, slots.length - 1));
    const firstPlace = args.selection.kind === 'all' ? from + 1 : undefined;
    return {
      from,
      total: slots.length,
      rows: session.show(slots.subarray(from, from + args.count), firstPlace),
    };
  }),
  /** The selected records that are not among the `whole` matches: how many, and the first. */
  otherMatches: reads(z.object({ selection, whole: selection }), async (session, args) => {
    const selected = await session.slotsOf(args.selection);
    const whole = new Set(await session.slotsOf(args.whole));
    const others = selected.filter((slot) => !whole.has(slot));
    return { count: others.length, example: session.show(others.subarray(0, 1)).at(0) };
  }),
  /** How many of the selected records come before a place. */
  rank: reads(z.object({ selection, place: count }), async (session, args) => {
    const selected = new Set(await session.slotsOf(args.selection));
    return session.database.slots
      .subarray(0, Math.max(0, args.place - 1))
      .filter((slot) => selected.has(slot)).length;
  }),
  form: reads(maybeRecord, (session, { record }) =>
    openForm(session.database, record && session.slotOf(record)),
  ),
  preview: reads(maybeRecord.extend({ values, typed }), async (session, { values, record, typed }) => {
    const { database } = session;
    const preview = await withRoomFor(database, values, () =>
      previewRecord(database, values, record && session.slotOf(record), typed),
    );
    return { values: preview.values, problem: preview.problem };
  }),
  judge: reads(
    maybeRecord.extend({ shape: text, values, typed, left: count.optional() }),
    (session, { record, left, ...args }) => {
      const database = session.databaseShaped(args.shape);
      // A record that is gone is judged as the new one that it may become.
      return withRoomFor(database, args.values, () =>
        judgeRecord(database, args.values, {
          left,
          typed: args.typed,
          slot: record && slotNow(database, record),
        }),
      );
    },
  ),
  withKey: reads(z.object({ field: count, text }), async (session, args) => {
    const { database, job } = session;
    const slots = await slotsWithKey(database, at(database.fields, args.field), args.text, job);
    return session.show(slots.slice(0, PAGE_LIMIT));
  }),
  suggestions: reads(z.object({ shape: text, field: count }), (session, { shape, field }) => {
    const database = session.databaseShaped(shape);
    return suggestionsFor(database, at(database.fields, field), session.job);
  }),
  add: keeps(z.object({ shape: text, values, offered: values.optional(), typed }), async (session, args) => {
    const database = session.databaseShaped(args.shape);
    const slot = await addRecord(database, args.values, args.offered, undefined, args.typed);
    session.draft.drop();
    session.added = { slot, id: database.idOf(slot) };
    return database.placeOf(slot);
  }),
  modify: changes(z.object({ shape: text, seen: seenRecord, values, related }), async (session, args) => {
    await session.editing(() =>
      modifyRecord(session.databaseShaped(args.shape), args.seen, args.values, args.related),
    );
    session.draft.drop();
  }),
  delete: changes(z.object({ seen: seenRecord, related }), (session, args) =>
    deleteRecord(session.database, args.seen, args.related),
  ),
  merge: changes(
    z.object({ shape: text, kept: seenRecord, others: z.array(seenRecord).max(1_000), values }),
    (session, { shape, kept, others, values }) =>
      mergeRecords(session.databaseShaped(shape), kept, others, values),
  ),
  /** A record as it is now. If it is gone, `perhaps` is one that another program may have made of it. */
  record: reads(recordRef.extend({ values: values.optional() }), (session, ref) => {
    const record = shownNow(session, ref);
    const unidentified = record ? undefined : unidentifiedRecordAt(session.database, ref);
    return { record, perhaps: unidentified === undefined ? undefined : session.show([unidentified])[0] };
  }),
  lastAdded: reads(nothing, (session) => session.added && shownNow(session, session.added)),
};
