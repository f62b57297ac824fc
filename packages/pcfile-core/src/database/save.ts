import { DiskError } from '../disk/disk-error.ts';
import { PcFileError } from '../errors.ts';
import type { Job } from '../job.ts';
import type { Change, Database } from './database.ts';
import { commit } from './journal.ts';
import { keepOriginal } from './original.ts';
import { type FilePatch, wholeFile } from './patch.ts';
import { encodeSettings } from './settings.ts';

/** A code page given on opening is kept with the first change, so that it travels with the data. */
function withCodePage(database: Database, { patches, replaying }: Change): FilePatch[] {
  const { settings, page } = database.contents;
  const unrecorded = settings.codePage === undefined && page.number !== 437;
  if (!unrecorded || replaying || patches.some(({ role }) => role === 'settings')) return patches;
  database.notify(`${database.files.name} now keeps code page ${page.number}, for all its records.`);
  return [...patches, wholeFile('settings', encodeSettings({ ...settings, codePage: page.number }))];
}

/** Keeps the original, commits a change and records its undo step. Returns the patches applied. */
export async function saveChange(database: Database, change: Change, job: Job): Promise<FilePatch[]> {
  const { disk, files, store, history } = database;
  const { label, movesRecords, sortedBy, replaying } = change;
  if (database.contents.hiddenIndexed && !replaying && !change.mends) {
    // A new index would forget them, and their first characters.
    throw new PcFileError(
      'bad-file',
      `${files.name} has records hidden behind a stray end mark. Run a check and repair first.`,
    );
  }
  const patches = withCodePage(database, change);
  await keepOriginal(store, disk, files, job).catch((error: unknown) => {
    if (!(error instanceof DiskError)) throw error;
    database.notify(`No copy of the original files could be kept. ${error.message}`);
  });
  const recording = history.record({ label, movesRecords, sortedBy }, patches, replaying);
  try {
    await commit(disk, files, patches, {
      job,
      verify: () => database.assertUnchanged(),
      inverse: recording.write,
    });
  } catch (error) {
    recording.abandon();
    throw error;
  }
  const warning = await recording.finish();
  if (warning) database.notify(warning);
  return patches;
}
