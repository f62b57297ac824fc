import { basename } from 'node:path';
import { needsNoteFile } from '../../format/note.ts';
import type { DatabaseFiles, Role } from '../../storage/database-files.ts';
import type { FileOpener } from '../../storage/file-views.ts';
import type { Contents } from '../contents.ts';
import type { Seal } from '../identity/seal.ts';
import { NOTES_OPENING } from '../notes/note-file.ts';
import type { Notes } from '../notes/notes.ts';
import { layoutSum, meaningSum, notesSums, settingsSums } from './file-sums.ts';
import { logIsAhead } from './later-saves.ts';
import { holdsOlderRecords } from './older-records.ts';
import { holdsSwappedDates } from './swapped-dates.ts';

/** A file that is not as the last save left it. */
export interface Disagreement {
  role: Role;
  /** `different` is older, newer or another database's: a checksum cannot tell which. */
  state: 'missing' | 'cut' | 'older' | 'different';
  /** Values would be cut or misread, so the database opens only for repair. */
  refuses: boolean;
  /** One sentence that names the file. */
  problem: string;
}

interface Evidence {
  open: FileOpener;
  files: DatabaseFiles;
  contents: Contents;
  notes: Notes;
}

const RISKS = {
  notes: 'notes could be cut, out of date or on the wrong record',
  values: 'dates, notes or letters could be misread',
  records: 'records are missing',
  rules: 'checks, headings or formulas may be lost',
};

type Found = [role: Role, state: Disagreement['state'], risk: keyof typeof RISKS] | undefined;

function exists(open: FileOpener, role: Role): boolean {
  const file = open(role);
  file?.close();
  return file !== undefined;
}

function ofSettings({ open, contents }: Evidence, { settings: was }: Seal): Found {
  const now = settingsSums(open, was);
  if (now?.[1] === was?.[1] && now?.[2] === was?.[2]) return undefined;
  // Without the file, the code page may still be known from the header, or have been given.
  const meaning = now?.[1] ?? meaningSum({ codePage: contents.page.number });
  const risk = meaning === (was?.[1] ?? 0) ? 'rules' : 'values';
  return ['settings', now ? 'different' : 'missing', risk];
}

function ofNotes({ open }: Evidence, { notes: was }: Seal): Found {
  const now = notesSums(open);
  const holdsNone = (sums: Seal['notes']) => (sums?.[0] ?? 0) <= NOTES_OPENING.length;
  if (String(now) === String(was) || (holdsNone(was) && holdsNone(now))) return undefined;
  if (!now) return ['notes', 'missing', 'notes'];
  return ['notes', now[0] < NOTES_OPENING.length ? 'cut' : 'different', 'notes'];
}

/** PC-File may rename and change fields. It is no accident if they are just as they were before we changed them. */
function ofHeader({ contents, notes }: Evidence, { layouts, settings }: Seal): Found {
  if (layouts.indexOf(layoutSum(contents.fields)) <= 0) return undefined;
  const { ids } = notes;
  const recordsAreOurs = ids.slotCount > 0 && ids.storedEntry(0)?.bodySum(0) === ids.entryNow(0).bodySum(0);
  return settings?.[1] || recordsAreOurs ? ['header', 'older', 'values'] : undefined;
}

function ofData({ open, contents, notes }: Evidence, seal: Seal): Found {
  const { ids } = notes;
  const fewer = ids.slotCount < (ids.storedCount ?? 0);
  if (fewer && !exists(open, 'data')) return ['data', 'missing', 'records'];
  if (fewer && (!contents.inventory.ended || contents.inventory.size === 0))
    return ['data', 'cut', 'records'];
  const risk = holdsOlderRecords(ids, contents, seal);
  if (risk) return ['data', 'older', risk];
  // If the log is ahead, it is the ids file that is older.
  const swapped = holdsSwappedDates(open, ids, contents) && !logIsAhead(open, seal.log);
  return swapped ? ['data', 'older', 'values'] : undefined;
}

/** Older side files can agree among themselves, and the newer records then look like PC-File's work. The log tells. */
function ofIds({ open, contents, notes: { ids } }: Evidence, seal: Seal): Found {
  const atStake = seal.settings?.[1] || contents.settings.types;
  if (!atStake || !logIsAhead(open, seal.log)) return undefined;
  const { stored, current } = ids;
  let fits = stored?.count === current.count;
  for (let slot = 0; fits && slot < current.count; slot++)
    fits = stored?.content(slot) === current.content(slot);
  return fits ? undefined : ['ids', 'older', 'values'];
}

/** Without a seal, the files are those of an earlier release, or of PC-File alone, or the ids file is lost. */
function ofUnsealed({ open, contents, notes: { ids, file } }: Evidence): Found {
  const { fields, settings } = contents;
  const anyNotes = (file.size ?? 0) > NOTES_OPENING.length;
  if (ids.storedCount === undefined || ids.sealIsLost) {
    const state = exists(open, 'ids') ? 'cut' : 'missing';
    if (anyNotes) return ['ids', state, 'notes'];
    // Nothing else could tell whether these types are those of the last save.
    if (settings.types && logIsAhead(open)) return ['ids', state, 'values'];
  }
  if (!needsNoteFile(fields))
    return anyNotes && !exists(open, 'settings') ? ['settings', 'missing', 'values'] : undefined;
  if (file.size === undefined) return ['notes', 'missing', 'notes'];
  return file.size < NOTES_OPENING.length ? ['notes', 'cut', 'notes'] : undefined;
}

/** Compares the files with the seal. It reads the settings, the end of the notes and a few records. */
export function disagreementsOf(evidence: Evidence): Disagreement[] {
  const { files, contents, notes } = evidence;
  const { seal } = notes.ids;
  // Records that do not fit the header cannot be compared, and are refused anyway.
  const checks = [
    ofSettings,
    ofNotes,
    ...(contents.inventory.misfitAt === undefined ? [ofHeader, ofData, ofIds] : []),
  ];
  const found = seal ? checks.map((check) => check(evidence, seal)) : [ofUnsealed(evidence)];
  const words = {
    missing: 'is missing',
    cut: 'is cut short',
    older: 'is older than the other files',
    different: `is not the one that was saved with ${basename(files.ids)}`,
  };
  return found
    .filter((one) => one !== undefined)
    .map(([role, state, risk]) => ({
      role,
      state,
      refuses: risk !== 'rules',
      problem: `${basename(files[role])} ${words[state]}, so ${RISKS[risk]}.`,
    }));
}

/** Why the values cannot be trusted, if they cannot. */
export function refusalFor(disagreements: readonly Disagreement[]): string | undefined {
  const problems = disagreements.filter(({ refuses }) => refuses).map(({ problem }) => problem);
  if (problems.length === 0) return undefined;
  return `${problems.join(' ')} Put back the files that belong together, or restore a backup.`;
}
