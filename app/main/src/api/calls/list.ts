import {
  at,
  columnSum,
  columnTotal,
  columnWidths,
  keyForColumn,
  valueCounts,
  withDateOrders,
} from 'pcfile-core';
import { z } from 'zod';
import { listLayout } from '../../preferences.ts';
import { listLayouts, MAIN_LIST } from '../../remembered.ts';
import { count, nothing, selection, values } from '../../schemas.ts';
import { call } from './call.ts';

const MOST_VALUES = 2_000;

const column = z.object({ field: count, selection });

/** What the list asks about its columns. */
export const listCalls = {
  listLayout: call(nothing, async ({ database, job }) => ({
    widths: await columnWidths(database, database.slots, job),
    layout: listLayouts.get(database, MAIN_LIST),
  })),

  keepListLayout: call(listLayout, ({ database }, layout) => listLayouts.set(database, MAIN_LIST, layout)),

  valueCounts: call(column, async (session, args) => {
    const slots = await session.slotsOf(args.selection);
    return valueCounts(
      session.database,
      at(session.database.fields, args.field),
      slots,
      MOST_VALUES,
      session.job,
    );
  }),

  columnSum: call(column, async (session, args) => {
    const slots = await session.slotsOf(args.selection);
    return columnSum(session.database, at(session.database.fields, args.field), slots, session.job);
  }),

  /** The same, with the number of values that are no number. */
  columnTotal: call(column, async (session, args) => {
    const { database, job } = session;
    const { text, leftOut } = await columnTotal(
      database,
      at(database.fields, args.field),
      await session.slotsOf(args.selection),
      job,
    );
    return { text, leftOut };
  }),

  /** Sort keys with the order of each date's day and month worked out. */
  keysWithDateOrders: call(z.object({ keys: values }), ({ database, job }, { keys }) =>
    withDateOrders(database, keys, job),
  ),

  columnKey: call(z.object({ field: count }), ({ database, job }, { field }) =>
    keyForColumn(database, at(database.fields, field), job),
  ),
};
