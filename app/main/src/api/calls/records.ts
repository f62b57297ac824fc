import {
  addRecord,
  at,
  type Database,
  deleteRecord,
  judgeRecord,
  modifyRecord,
  openForm,
  previewRecord,
  type SeenRecord,
  slotsWithKey,
  suggestionsFor,
} from 'pcfile-core';
import { z } from 'zod';
import { count, seenRecord, selection, text, values } from '../../schemas.ts';
import { call } from './call.ts';

export interface ShownRecord extends SeenRecord {
  /** In the current order, from 1. */
  place: number;
}

const PAGE_LIMIT = 200;

export function shownRecords(
  database: Database,
  slots: ArrayLike<number>,
  firstPlace?: number,
): ShownRecord[] {
  return database.valuesOf(slots).map((values, i) => ({
    slot: at(slots, i),
    place: firstPlace === undefined ? database.placeOf(at(slots, i)) : firstPlace + i,
    values,
  }));
}

export const recordCalls = {
  /** Reads only the records asked for. `from` counts from 0 among the selected ones. */
  rows: call(z.object({ selection, from: count, count: count.max(PAGE_LIMIT) }), async (session, args) => {
    const slots = await session.slotsOf(args.selection);
    const from = Math.max(0, Math.min(args.from, slots.length - 1));
    const firstPlace = args.selection.kind === 'all' ? from + 1 : undefined;
    return {
      from,
      total: slots.length,
      rows: shownRecords(session.database, slots.subarray(from, from + args.count), firstPlace),
    };
  }),
  /** How many of the selected records come before a place. */
  rank: call(z.object({ selection, place: count }), async (session, args) => {
    const selected = new Set(await session.slotsOf(args.selection));
    return session.database.slots
      .subarray(0, Math.max(0, args.place - 1))
      .filter((slot) => selected.has(slot)).length;
  }),
  form: call(z.object({ slot: count.optional() }), ({ database }, { slot }) => openForm(database, slot)),
  preview: call(z.object({ values, slot: count.optional() }), ({ database }, args) => {
    const preview = previewRecord(database, args.values, args.slot);
    return { values: preview.values, problem: preview.problem };
  }),
  judge: call(
    z.object({ shape: text, values, slot: count.optional(), left: count.optional() }),
    (session, args) => judgeRecord(session.databaseShaped(args.shape), args.values, args),
  ),
  withKey: call(z.object({ field: count, text }), async ({ database, job }, args) => {
    const slots = await slotsWithKey(database, at(database.fields, args.field), args.text, job);
    return shownRecords(database, slots.slice(0, PAGE_LIMIT));
  }),
  suggestions: call(z.object({ shape: text, field: count }), (session, { shape, field }) => {
    const database = session.databaseShaped(shape);
    return suggestionsFor(database, at(database.fields, field), session.job);
  }),
  add: call(z.object({ shape: text, values, offered: values.optional() }), async (session, args) => {
    const database = session.databaseShaped(args.shape);
    const slot = await addRecord(database, args.values, args.offered);
    session.draft.drop();
    return database.placeOf(slot);
  }),
  modify: call(z.object({ shape: text, seen: seenRecord, values }), async (session, args) => {
    await modifyRecord(session.databaseShaped(args.shape), args.seen, args.values);
    session.draft.drop();
  }),
  delete: call(z.object({ seen: seenRecord }), ({ database }, { seen }) => deleteRecord(database, seen)),
  /** What a slot holds now, if it holds a record. */
  slot: call(z.object({ slot: count }), ({ database }, { slot }) =>
    database.placeOf(slot) > 0 ? shownRecords(database, [slot])[0] : undefined,
  ),
};
