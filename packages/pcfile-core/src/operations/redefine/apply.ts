import type { Database } from '../../database/database.ts';
import { cloneDatabase } from '../../definition/clone.ts';
import { restructure } from '../../definition/restructure.ts';
import type { Job } from '../../job.ts';
import type { Selection } from '../../language/selection.ts';
import { findDependents } from '../../report/dependents.ts';
import type { RedefinitionPlan } from './plan.ts';

interface ApplyOptions {
  /** Makes a new database from these records, and leaves this one as it is. */
  clone?: { path: string; selection: Selection };
  job?: Job;
}

/** Carries out a plan, as one undo step. It refuses to lose a value unless that question had a yes. */
export async function applyRedefinition(
  database: Database,
  { design, answers }: Pick<RedefinitionPlan, 'design' | 'answers'>,
  { clone, job }: ApplyOptions = {},
): Promise<{ path: string; count: number }> {
  const allowLoss = answers.loss === true;
  if (clone) {
    const options = { selection: clone.selection, allowLoss, job };
    const { path, count } = await cloneDatabase(database, clone.path, design, options);
    return { path, count };
  }
  const edits = answers.rename ? findDependents(database, design).edits : undefined;
  await restructure(database, design, { allowLoss, edits, job });
  return { path: database.files.header, count: database.count };
}
