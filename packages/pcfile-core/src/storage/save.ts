import type { Disk } from '../disk/disk.ts';
import { DiskError } from '../disk/disk-error.ts';
import type { Job } from '../job.ts';
import type { DatabaseFiles } from './database-files.ts';
import type { Direction, History, StepFacts } from './history.ts';
import { commit } from './journal.ts';
import { keepOriginal } from './original.ts';
import type { FilePatch } from './patch.ts';
import type { Store } from './state-folder.ts';

/** Where a change goes, and who hears of what could not be kept. */
interface SaveTarget {
  disk: Disk;
  files: DatabaseFiles;
  store: Store;
  history: History;
  assertUnchanged(): void;
  notify(notice: string): void;
}

/** Keeps the original, commits the patches and records their undo step. */
export async function save(
  target: SaveTarget,
  patches: FilePatch[],
  { label, movesRecords, sortedBy, replaying }: StepFacts & { replaying?: Direction },
  job: Job,
): Promise<void> {
  const { disk, files, store, history } = target;
  await keepOriginal(store, disk, files, job).catch((error: unknown) => {
    if (!(error instanceof DiskError)) throw error;
    target.notify(`No copy of the original files could be kept. ${error.message}`);
  });
  const recording = history.record({ label, movesRecords, sortedBy }, patches, replaying);
  try {
    await commit(disk, files, patches, {
      job,
      verify: () => target.assertUnchanged(),
      inverse: recording.write,
    });
  } catch (error) {
    recording.abandon();
    throw error;
  }
  const warning = await recording.finish();
  if (warning) target.notify(warning);
}
