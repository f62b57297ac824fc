import {
  applyGlobal,
  DiskError,
  findDuplicates,
  previewGlobal,
  sortDatabase,
  sortForViewing,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { count, related, selection, text, values } from '../../schemas.ts';
import { changes, reads } from './call.ts';

const action = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('delete') }),
  z.object({
    kind: z.literal('modify'),
    values: z.array(z.tuple([text, text])).max(255),
    literal: z.boolean().optional(),
  }),
  z.object({ kind: z.literal('cells'), fields: values, rows: z.array(z.tuple([count, values])) }),
]);

export const searchCalls = {
  sort: changes(z.object({ keys: values }), async ({ database, job }, { keys }) => {
    const cannotWrite = (error: unknown) =>
      (error instanceof DiskError && /access-denied|write-protected/.test(error.fault)) ||
      Promise.reject(error);
    if (!database.readOnlyReason && !(await sortDatabase(database, keys, job).catch(cannotWrite))) return;
    await sortForViewing(database, keys, job);
    database.notify('The database cannot be written, so this order lasts only until it is closed.');
  }),
  duplicateRecords: reads(z.object({ parts: values }), async ({ database, job }, { parts }) =>
    (await findDuplicates(database, parts, job)).map((slots) =>
      slots.map((slot) => ({ slot, id: database.idOf(slot) })),
    ),
  ),
  previewGlobal: reads(z.object({ selection, action }), ({ database, job }, args) =>
    previewGlobal(database, args.selection, args.action, job),
  ),
  applyGlobal: changes(
    z.object({ selection, action, expected: count, previewSum: count.optional(), related }),
    async (session, args) => {
      const { database, job } = session;
      const apply = () =>
        applyGlobal(database, args.selection, args.action, {
          job,
          expected: args.expected,
          previewSum: args.previewSum,
          related: args.related,
        });
      return (await (args.action.kind === 'cells' ? session.editing(apply) : apply())).changed;
    },
  ),
};
