import {
  checkDatabase,
  describeError,
  originalDate,
  packDatabase,
  redo,
  repairDatabase,
  restoreOriginal,
  undo,
  type ValueError,
  visitErrors,
  WAYS,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { nothing } from '../../schemas.ts';
import { changes, reads } from './call.ts';

const MOST_ERRORS = 10_000;
const undoing = z.object({ anyway: z.boolean().optional() });

export const safetyCalls = {
  undoSteps: reads(nothing, ({ database }) => {
    const labels = (direction: 'undo' | 'redo') =>
      database.undoSteps
        .steps(direction, true)
        .map(({ label }) => label)
        .reverse();
    return { undo: labels('undo'), redo: labels('redo'), original: originalDate(database.store) };
  }),
  undo: changes(undoing, ({ database, job }, options) => undo(database, job, options)),
  redo: changes(undoing, ({ database, job }, options) => redo(database, job, options)),
  restoreOriginal: changes(undoing, ({ database, job }, options) => restoreOriginal(database, job, options)),
  /** Whether a change that destroys data is refused when it could not be undone. */
  needUndo: reads(z.object({ needed: z.boolean() }), ({ database }, { needed }) => {
    database.options.needsUndo = needed;
  }),
  check: reads(nothing, async ({ database, job }) => (await checkDatabase(database, job)).findings),
  /** The first of the values that break a rule, and how many there are. */
  valueErrors: reads(nothing, async ({ database, job }) => {
    const errors: (ValueError & { id: number; line: string })[] = [];
    let total = 0;
    const take = (error: ValueError) =>
      total++ < MOST_ERRORS &&
      errors.push({ ...error, id: database.idOf(error.slot), line: describeError(error) });
    await database.hold('shared', () => visitErrors(database, take, job), job);
    return { errors, total };
  }),
  repair: changes(
    z.object({ options: z.array(z.enum(['hidden', 'controls', ...WAYS])) }),
    ({ database, job }, { options }) => repairDatabase(database, options, job),
  ),
  pack: changes(nothing, ({ database, job }) => packDatabase(database, job)),
};
