import {
  at,
  compileColumn,
  deleteView,
  exportTo,
  identifierFields,
  PcFileError,
  recordsOf,
  type Selection,
  savedViews,
  saveView,
  scopeOf,
  selectSlots,
  slotNow,
  trimBlanks,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { count, nothing, recordRef, savedView, text, values, viewSelection } from '../../schemas.ts';
import type { Session } from '../session.ts';
import { changes, keeps, reads } from './call.ts';

const MOST_ROWS = 500;

const listed = z.object({ selection: viewSelection });
const run = z.object({ from: count, count });

async function slotsIn(
  session: Session,
  selection: Selection,
  runs: z.infer<typeof run>[],
): Promise<Uint32Array> {
  const { slots } = await session.found.listed(selection);
  return Uint32Array.from(
    runs.flatMap(({ from, count: length }) => [...slots.subarray(from, from + length)]),
  );
}

/** The list, and named views. A rank counts from 0 among a view's records. */
export const viewCalls = {
  views: reads(nothing, ({ database }) => savedViews(database)),
  saveView: keeps(z.object({ name: text, view: savedView }), ({ database }, { name, view }) =>
    saveView(database, name, view),
  ),
  deleteView: changes(z.object({ name: text }), ({ database }, { name }) => deleteView(database, name)),

  /** The numeric fields that get no total unasked. */
  identifiers: reads(nothing, ({ database }) => identifierFields(database)),

  /** How many rows the list has, its groups with the totals of `summed`, and the rank of the record `following`. */
  outline: reads(
    listed.extend({ summed: values, renewed: z.boolean(), following: recordRef.optional() }),
    async (session, args) => {
      const { database } = session;
      const { selection, summed, renewed, following } = args;
      const { slots, groups, totals } = await session.found.listed(selection, summed, renewed);
      const rank = following ? slots.indexOf(slotNow(database, following) ?? -1) : -1;
      return {
        total: slots.length,
        matching: (await session.slotsOf(selection)).length,
        rank: rank < 0 ? undefined : rank,
        // By column, since thousands of small objects take longer to pass between threads than to work out.
        groups: groups && {
          values: groups.map(({ value }) => value),
          counts: groups.map(({ count }) => count),
          totals: summed.map((column) => totals.get(column) ?? []),
        },
      };
    },
  ),

  /** The records at some ranks, each with the values of the `calculated` columns. */
  rowsAt: reads(
    listed.extend({ ranks: z.array(count).max(MOST_ROWS), calculated: values }),
    async (session, args) => {
      const { database } = session;
      const { slots: all } = await session.found.listed(args.selection);
      const slots = args.ranks.flatMap((rank) => all[rank] ?? []);
      const columns = args.calculated.map((source) => compileColumn(source, scopeOf(database)).value);
      const records = columns.length > 0 ? database.readSlots(slots) : [];
      return session.show(slots).map((record, i) => ({
        ...record,
        calculated: columns.map((column) =>
          trimBlanks(column.text({ ...record, bytes: at(records, i), start: 0 })),
        ),
      }));
    },
  ),

  /** Its reply brings news of others' changes. Unlike a glance, it waits for one that is being saved. */
  catchUp: reads(nothing, ({ database, job }) => database.hold('shared', () => {}, job)),

  /** Before a row is edited. */
  holdRow: reads(
    z.object({ rank: count, shown: z.array(recordRef.nullable()).length(3) }),
    ({ found }, { rank, shown }) => found.hold(rank, shown),
  ),

  idsAt: reads(listed.extend({ runs: z.array(run) }), async (session, { selection, runs }) => {
    const { database } = session;
    return Array.from(await slotsIn(session, selection, runs), (slot) => database.idOf(slot));
  }),

  /** Those of some records that have not been deleted. */
  stillThere: reads(z.object({ ids: z.array(count) }), async ({ database, job }, { ids }) =>
    Array.from(
      await selectSlots(database, { kind: 'view', filters: [], order: [], only: ids }, job),
      (slot) => database.idOf(slot),
    ),
  ),

  /** Some records' cells, as a spreadsheet takes them from the clipboard. */
  cellsAsText: reads(
    listed.extend({ runs: z.array(run), fields: values }),
    async (session, { runs, fields, selection }) => {
      const { database, job } = session;
      const slots = await slotsIn(session, selection, runs);
      const parts: Buffer[] = [];
      let size = 0;
      const sink = (bytes: Uint8Array) => {
        size += bytes.length;
        if (size > 2 ** 24) throw new PcFileError('limit', 'That is over 16 MB. Export it instead.');
        parts.push(Buffer.from(bytes));
      };
      await exportTo(recordsOf(database, slots), sink, { format: 'tsv', fields, job });
      return Buffer.concat(parts)
        .toString()
        .replace(/^.*\r\n/, '');
    },
  ),
};
