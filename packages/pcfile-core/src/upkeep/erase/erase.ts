import type { Database } from '../../database/database.ts';
import { messageOf, PcFileError } from '../../errors.ts';
import { type Job, runningJob } from '../../job.ts';
import { counted } from '../../text.ts';
import { copiesOf } from './copies.ts';
import { eraseDrafts } from './drafts.ts';
import { backupsByHand, type Erasure, listErasure, markDone, openErasures } from './erasures.ts';
import { Past } from './past.ts';
import type { ErasePart } from './plan.ts';
import { searchFiles } from './search.ts';
import { type Traces, tracesOf } from './traces.ts';
import { wipeCopy, wipeRecords, wipeViews } from './wipe.ts';

export interface Erased {
  /** What the person must be told. */
  report: string[];
  /** No copy was out of reach, and the last search found nothing. */
  clean: boolean;
}

function reportOn(
  database: Database,
  traces: Traces,
  drafts: number,
  done: string[],
  failed: string[],
): Erased {
  const { searched, found } = searchFiles(database, traces);
  const [left, byHand] = [[...failed, ...found], backupsByHand(database)];
  const report = [
    `${database.files.name}: your undo steps are gone${drafts > 0 ? `, and ${counted(drafts, 'draft')}` : ''}.`,
    ...done,
    `Searched ${counted(searched, 'file')}, backups unpacked. ${left.length > 0 ? 'See to these yourself:' : 'Nothing was found.'}`,
    ...left,
    ...(byHand.length > 0
      ? ['Backups made by hand were not changed, and may still hold it:', ...byHand]
      : []),
  ];
  return { report, clean: left.length === 0 };
}

/** Every step can be taken again. Those that need the people's values come before those that destroy them. */
async function carryOut(database: Database, erasure: Erasure, job: Job): Promise<Erased> {
  const past = new Past(database, new Set(erasure.ids));
  const traces = tracesOf(database, past, past.withTwins(erasure.ids));
  const drafts = eraseDrafts(database.store, traces);
  const views = await wipeViews(database, traces);
  if (erasure.begun) {
    await wipeRecords(database, traces.ids, job);
    await listErasure(database, { key: erasure.key, ids: [...traces.ids] });
  }
  await database.undoSteps.forget();
  const failed: string[] = [];
  let [rewritten, mayPass] = [0, false];
  for (const copy of copiesOf(database)) {
    try {
      if (await wipeCopy(database, copy, traces, job)) rewritten++;
    } catch (error) {
      if (!(error instanceof PcFileError) || error.code === 'cancelled') throw error;
      // A damaged copy stays so, but a full or absent disk is worth another try at the next open.
      mayPass ||= error.code !== 'bad-file';
      failed.push(`${copy.zip ?? copy.header} could not be rewritten. ${messageOf(error)}`);
    }
  }
  if (!mayPass) await markDone(database, erasure);
  const done = [
    ...(rewritten > 0 ? [`Rewrote ${counted(rewritten, 'backup or copy', 'backups and copies')}.`] : []),
    ...(views.length > 0 ? [`Removed the views and selections ${views.join(', ')}.`] : []),
  ];
  const doubts = past
    .lookalikes(traces.ids)
    .map(
      (id) =>
        `The deleted record ${id} is much like one that was erased, but may be someone else, so it was kept. Look at its history, and erase it too if it is the same person.`,
    );
  return reportOn(database, traces, drafts, done, [...failed, ...doubts]);
}

/** Erases for good. Each database lists its part first, so that what is cut short is finished at its next open. */
export async function erase(parts: readonly ErasePart[], job = runningJob()): Promise<Erased> {
  const listed = parts.map(({ database, ids }) => {
    database.assertWritable();
    return { database, erasure: { key: crypto.randomUUID(), ids: [...ids], begun: true } };
  });
  // The related records go first: without the person, nothing would lead to them again.
  for (const { database, erasure } of listed.toReversed()) await listErasure(database, erasure);
  const results: Erased[] = [];
  for (const { database, erasure } of listed)
    results.push(await database.hold('exclusive', () => carryOut(database, erasure, job), job));
  const report = [
    'Erased for good.',
    ...results.flatMap((one) => one.report),
    "Each colleague's own copies are erased when they next open the database.",
  ];
  return { report, clean: results.every(({ clean }) => clean) };
}

/** For each open: does to this user's folder what others have erased, and finishes what was cut short. */
export async function finishErasing(database: Database, job = runningJob()): Promise<void> {
  try {
    for (const { key, begun } of openErasures(database)) {
      if (begun && database.readOnlyReason) {
        database.notify(
          'Erasing was cut short. It is finished when the database is next opened for changes.',
        );
        continue;
      }
      const finish = async () => {
        // Someone else may have got further while we waited for the lock.
        const erasure = openErasures(database).find((one) => one.key === key);
        if (!erasure) return;
        const hadSteps = database.store.disk.stat(database.store.folder);
        const { report, clean } = await carryOut(database, erasure, job);
        if (hadSteps || begun || !clean)
          database.notify(
            ['Records were erased for good, and now from your copies too.', ...report].join(' '),
          );
      };
      await database.hold(database.readOnlyReason ? 'shared' : 'exclusive', finish, job);
    }
  } catch (error) {
    if (!(error instanceof PcFileError) || error.code === 'cancelled') throw error;
    database.notify(
      `Erasing could not be finished, and is tried again at the next open. ${messageOf(error)}`,
    );
  }
}

/** Erases the earlier values of a record that stays. Our copies keep it, or restoring one would lose it. */
export function erasePast(database: Database, id: number, job = runningJob()): Promise<Erased> {
  const work = async () => {
    const ids = new Set([id]);
    const traces = tracesOf(database, new Past(database, ids), ids, true);
    const drafts = eraseDrafts(database.store, traces);
    await wipeRecords(database, ids, job, true);
    await database.undoSteps.forget();
    const done = ["The record's history is erased. It keeps its present values."];
    return reportOn(database, traces, drafts, done, []);
  };
  return database.hold('exclusive', work, job);
}
