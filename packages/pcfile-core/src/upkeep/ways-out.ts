// What can be done when a database's files were not saved together. Each way is one undo step.
import { basename } from 'node:path';
import { disagreementsOf } from '../database/agreement/disagreements.ts';
import { listBackups } from '../database/backup-list.ts';
import { loadContents, misfitMessage, readRole } from '../database/contents.ts';
import { Database, stateOf } from '../database/database.ts';
import { RecordFiles } from '../database/record-files.ts';
import { PcFileError } from '../errors.ts';
import { type Role, UNDONE_ROLES } from '../storage/database-files.ts';
import { patchedOpener } from '../storage/file-views.ts';
import { type FilePatch, wholeFile } from '../storage/patch.ts';
import { counted } from '../text.ts';
import { loggedNotes } from './doubtful-notes.ts';
import { WAYS, type Way } from './ways.ts';

export interface WayOut {
  way: Way;
  remedy: string;
  /** The files that it takes from a backup. */
  patches?: FilePatch[];
}

/** The files that keep the database from opening. */
export function doubtfulRoles({ disagreements }: Database): Role[] {
  return disagreements.filter(({ refuses }) => refuses).map(({ role }) => role);
}

function unlessUnreadable<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof PcFileError) return undefined;
    throw error;
  }
}

/** Whether the files would be exactly those of one save. The ids must fit every record, or they may be the older file. */
function wouldAgree({ opener, files, options }: Database, patches: FilePatch[]): boolean {
  const open = patchedOpener(opener, patches);
  const contents = loadContents(open, files, options.codePage);
  if (misfitMessage(contents, files)) return false;
  const { ids, notes } = new RecordFiles(open, files, contents);
  if (!ids.seal || disagreementsOf({ open, files, contents, notes }).some(({ refuses }) => refuses))
    return false;
  const { stored, current } = ids;
  return (
    stored?.count === current.count &&
    contents.inventory.deleted.every((_, slot) => stored.content(slot) === current.content(slot))
  );
}

function backupWays(database: Database, roles: Role[]): { file?: WayOut; whole?: WayOut } {
  const { disk } = stateOf(database.options);
  const { notes, identities, files } = database;
  // Notes are added at the end, so a longer file may be the newer one.
  const mayBeNewer = roles.includes('notes') && (notes.file.size ?? 0) > (identities.seal?.notes?.[0] ?? 0);
  let whole: WayOut | undefined;
  for (const { path, made } of listBackups(database)) {
    const backup = path && unlessUnreadable(() => Database.read(path, { disk }));
    if (!backup) continue;
    const taken = (some: Role[]) => some.map((role) => wholeFile(role, readRole(backup.opener, role)));
    const source = `the backup of ${new Date(made).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}`;
    whole ??= {
      way: 'backup',
      remedy: `Go back to ${source}: ${counted(backup.count, 'record')}.`,
      patches: taken(UNDONE_ROLES),
    };
    const patches = taken(roles.includes('data') ? [...roles, 'index'] : roles);
    // A change that brings its own ids is saved just as it is.
    if (!roles.includes('ids')) patches.push(wholeFile('ids', readRole(database.opener, 'ids')));
    if (mayBeNewer || !unlessUnreadable(() => wouldAgree(database, patches))) continue;
    const names = roles.map((role) => basename(files[role])).join(' and ');
    return { whole, file: { way: 'file', remedy: `Take the matching ${names} from a backup.`, patches } };
  }
  return { whole };
}

function goingOn(roles: Role[]): string {
  if (roles.includes('notes')) return "Keep only each note's start. The rest goes to a side file.";
  if (roles.includes('ids')) return 'Make the ids again, and give notes back by their starts.';
  if (roles.includes('data'))
    return 'Go on with these records, without the later changes. Dates may be misread.';
  return 'Go on as it is. I will check the types and dates myself.';
}

/** The one that loses least comes first. There are none while the files agree. */
export function waysOut(database: Database): WayOut[] {
  const roles = doubtfulRoles(database);
  if (roles.length === 0) return [];
  const { file, whole } = backupWays(database, roles);
  const logged = roles.includes('notes') ? [...loggedNotes(database).values()].flat().length : 0;
  const ways: (WayOut | undefined)[] = [
    file,
    logged > 0
      ? {
          way: 'history',
          remedy: `Take ${counted(logged, 'note')} from the history. Others stay as they are.`,
        }
      : undefined,
    whole,
    { way: 'without', remedy: goingOn(roles) },
  ];
  return ways.filter((way) => way !== undefined);
}

/** The way that was asked for. Unasked, only one that loses nothing more than is lost already. */
export function chosenWay(database: Database, asked: readonly string[]): WayOut | undefined {
  const ways = waysOut(database);
  const [first] = ways;
  if (!first) return undefined;
  const wanted = WAYS.find((way) => asked.includes(way));
  const onlyLost = database.disagreements.every(
    ({ refuses, state }) => !refuses || state === 'missing' || state === 'cut',
  );
  const plain = first.way === 'file' || (ways.length === 1 && onlyLost);
  const chosen = !wanted && plain ? first : ways.find(({ way }) => way === wanted);
  if (chosen) return chosen;
  const choices = ways.map(({ way }) => `--way ${way}`).join(', ');
  throw new PcFileError('bad-file', `Nothing was changed. Choose a way out: ${choices}.`);
}
