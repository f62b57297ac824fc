import {
  at,
  columnWidths,
  keyForColumn,
  totalsOfRuns,
  valueCounts,
  withDateOrders,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { listLayout } from '../../preferences.ts';
import { listLayouts, MAIN_LIST } from '../../remembered.ts';
import { count, nothing, selection, text, values } from '../../schemas.ts';
import type { Session } from '../session.ts';
import { keeps, reads } from './call.ts';

const MOST_VALUES = 2_000;

const column = z.object({ field: count, selection });

/** A field by its number, or an `(expression)`. */
const summedColumn = column.extend({ field: count.or(text) });

/** The text is empty for an expression that gives no numbers. */
async function totalOf(session: Session, { field, selection: which }: z.infer<typeof summedColumn>) {
  const { database, job } = session;
  const slots = await session.slotsOf(which);
  const source = typeof field === 'number' ? at(database.fields, field).name : field;
  const [total] = (await totalsOfRuns(database, source, slots, [{ count: slots.length }], job)) ?? [];
  return { text: total?.shown ?? '', leftOut: total?.leftOut ?? 0 };
}

/** What the list asks about its columns. */
export const listCalls = {
  listLayout: reads(nothing, async ({ database, job }) => ({
    widths: await columnWidths(database, database.slots, job),
    layout: listLayouts.get(database, MAIN_LIST),
  })),

  keepListLayout: keeps(listLayout, ({ database }, layout) => listLayouts.set(database, MAIN_LIST, layout)),

  valueCounts: reads(column, async (session, args) => {
    const slots = await session.slotsOf(args.selection);
    return valueCounts(
      session.database,
      at(session.database.fields, args.field),
      slots,
      MOST_VALUES,
      session.job,
    );
  }),

  /** With the number of values that are no number. */
  columnTotal: reads(summedColumn, totalOf),

  /** Sort keys with the order of each date's day and month worked out. */
  keysWithDateOrders: reads(z.object({ keys: values }), ({ database, job }, { keys }) =>
    withDateOrders(database, keys, job),
  ),

  columnKey: reads(z.object({ field: count }), ({ database, job }, { field }) =>
    keyForColumn(database, at(database.fields, field), job),
  ),
};
