import type { Disk } from '../disk/disk.ts';
import { PcFileError } from '../errors.ts';
import type { Job } from '../job.ts';
import type { DatabaseFiles } from './database-files.ts';
import type { JointPart } from './joint-save.ts';
import { commit } from './journal.ts';
import { keepOriginal, setOriginalAside } from './original.ts';
import { type FilePatch, isUndone } from './patch.ts';
import type { Store } from './state-folder.ts';
import type { StepFacts } from './undo-list.ts';
import type { Direction, UndoSteps } from './undo-steps.ts';

/** Where a change goes, and who hears of what could not be kept. */
interface SaveTarget {
  disk: Disk;
  files: DatabaseFiles;
  store: Store;
  undoSteps: UndoSteps;
  assertUnchanged(): void;
  notify(notice: string): void;
}

/** Databases that were saved while the state folder could store nothing. It is too late to copy their original. */
const unrecorded = new WeakSet<SaveTarget>();

async function copyOriginal(target: SaveTarget, missed: () => void, job: Job): Promise<void> {
  try {
    if (unrecorded.delete(target)) return missed();
    setOriginalAside(target.store);
    await keepOriginal(target.store, target.disk, target.files, job);
  } catch (error) {
    if (!(error instanceof PcFileError) || error.code === 'cancelled') throw error;
    missed();
    target.notify(`No copy of the original files could be kept. ${error.message}`);
  }
}

/** Keeps the original, commits the patches and records their undo step. The caller holds the lock. */
export async function save(
  target: SaveTarget,
  patches: FilePatch[],
  facts: StepFacts,
  {
    replaying,
    needsUndo,
    job,
    joint,
  }: { replaying?: Direction; needsUndo: boolean; job: Job; joint?: JointPart },
): Promise<void> {
  const { disk, files, undoSteps } = target;
  if (patches.length > 0 && !patches.some(isUndone)) return commit(disk, files, patches, { job, joint });
  const recording = undoSteps.record(facts, patches.filter(isUndone), replaying);
  const assertUndoable = () => {
    const why = needsUndo && recording.failure?.();
    if (why)
      throw new PcFileError(
        'no-undo',
        `Nothing was changed, because "${facts.label}" could not be undone. ${why}`,
      );
  };
  const verify = () => {
    assertUndoable();
    target.assertUnchanged();
  };
  try {
    assertUndoable();
    if (recording.first) await copyOriginal(target, recording.first.missed, job);
    await commit(disk, files, patches, {
      job,
      verify,
      joint,
      inverse: recording.write,
      whole: recording.whole,
    });
  } catch (error) {
    recording.abandon();
    throw error;
  }
  const warning = await recording.finish();
  if (!warning) return void unrecorded.delete(target);
  unrecorded.add(target);
  target.notify(warning);
}
