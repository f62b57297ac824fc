import type { Change } from '../database/change.ts';
import type { Database } from '../database/database.ts';
import { glanceAt, withPresentLinks } from '../database/related/earlier-links.ts';
import { storedLinks } from '../database/related/links.ts';
import { applyEdits } from '../database/settings/text-edits.ts';
import { PcFileError } from '../errors.ts';
import type { Job } from '../job.ts';
import { originalDate, originalPatches, originalPath } from '../storage/original.ts';
import { wholeFile } from '../storage/patch.ts';
import type { Direction } from '../storage/undo-steps.ts';
import { partnersIn } from './joint-undo.ts';
import { planRecordUndo } from './undo-records.ts';

export interface UndoOptions {
  /** Goes ahead though someone else has changed the files since. An undo then leaves their work; a restore does not. */
  anyway?: boolean;
}

async function planReplay(database: Database, direction: Direction, job?: Job, anyway?: boolean) {
  const upcoming = anyway ? database.undoSteps.upcoming(direction) : undefined;
  if (upcoming && !upcoming.fits)
    return { ...(await planRecordUndo(database, upcoming.step, direction, job)), joint: upcoming.step.joint };
  const { step, patches } = database.undoSteps.next(direction);
  return { ...step, patches, replaying: direction };
}

async function replay(
  database: Database,
  direction: Direction,
  job?: Job,
  { anyway }: UndoOptions = {},
): Promise<string> {
  let change: Change | undefined;
  let former = database.contents;
  await database.transact(async () => {
    former = database.contents;
    const own = await planReplay(database, direction, job, anyway);
    change = own;
    const plan = async (other: Database) => {
      const part = await planReplay(other, direction, job, anyway);
      if (part.joint?.id === own.joint?.id) return part;
      throw new PcFileError('changed-outside', `${other.files.name} was changed meanwhile. Try again.`);
    };
    return { ...own, linked: partnersIn(database, own, direction, anyway).map((path) => ({ path, plan })) };
  }, job);
  if (change?.edits) await applyEdits(database, change.edits, former, direction === 'undo');
  return change?.label ?? '';
}

/** Takes back the last operation and returns its label. */
export function undo(database: Database, job?: Job, options?: UndoOptions): Promise<string> {
  return replay(database, 'undo', job, options);
}

export function redo(database: Database, job?: Job, options?: UndoOptions): Promise<string> {
  return replay(database, 'redo', job, options);
}

/** Puts back the files as they were before our first write, but for the links. This can itself be undone. */
export function restoreOriginal(database: Database, job?: Job, { anyway }: UndoOptions = {}): Promise<void> {
  return database.transact(() => {
    const { store, undoSteps } = database;
    if (originalDate(store) === undefined) {
      throw new PcFileError(
        'not-found',
        'There is no copy: this database has not been changed here, or the copy could not be made.',
      );
    }
    if (!anyway && !undoSteps.originalIsCurrent()) {
      const why =
        'These files have been changed or replaced by someone else since the copy was made, so restoring it could take back their work';
      throw new PcFileError('changed-outside', `${why}. The copy can be opened as ${originalPath(store)}.`);
    }
    const original = glanceAt(originalPath(store), { disk: store.disk });
    const relinked = original && withPresentLinks(original, storedLinks(database));
    return {
      label: 'restore the original',
      mends: true,
      movesRecords: true,
      destroys: true,
      unsorts: true,
      patches: originalPatches(store).map((patch) =>
        relinked?.has(patch.role) ? wholeFile(patch.role, relinked.get(patch.role)) : patch,
      ),
    };
  }, job);
}
