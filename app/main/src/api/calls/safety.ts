import {
  checkDatabase,
  deletedRecord,
  originalDate,
  packDatabase,
  redo,
  repairDatabase,
  restoreOriginal,
  undeletableSlots,
  undeleteRecord,
  undo,
} from 'pcfile-core';
import { z } from 'zod';
import { call } from './call.ts';
import { count, nothing, text } from './schemas.ts';

export const safetyCalls = {
  history: call(nothing, ({ database }) => {
    const labels = (direction: 'undo' | 'redo') =>
      database.history
        .steps(direction, true)
        .map(({ label }) => label)
        .reverse();
    return { undo: labels('undo'), redo: labels('redo'), original: originalDate(database.store) };
  }),
  undo: call(nothing, ({ database, job }) => undo(database, job)),
  redo: call(nothing, ({ database, job }) => redo(database, job)),
  restoreOriginal: call(nothing, ({ database, job }) => restoreOriginal(database, job)),
  undeletable: call(nothing, ({ database, job }) => undeletableSlots(database, job)),
  deletedRecord: call(z.object({ slot: count }), ({ database }, { slot }) => deletedRecord(database, slot)),
  undelete: call(z.object({ slot: count, first: text }), ({ database }, { slot, first }) =>
    undeleteRecord(database, slot, first),
  ),
  check: call(nothing, async ({ database, job }) => (await checkDatabase(database, job)).findings),
  repair: call(
    z.object({ options: z.array(z.enum(['hidden', 'controls'])) }),
    ({ database, job }, { options }) => repairDatabase(database, options, job),
  ),
  pack: call(nothing, ({ database, job }) => packDatabase(database, job)),
};
