import { hostname, userInfo } from 'node:os';
import { basename } from 'node:path';
import type { ReadableFile } from '../../disk/disk.ts';
import { DiskError } from '../../disk/disk-error.ts';
import { quietly } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import type { StoredField } from '../../format/fields.ts';
import type { DatabaseFiles } from '../../storage/database-files.ts';
import { type FileOpener, patchedOpener } from '../../storage/file-views.ts';
import type { FilePatch } from '../../storage/patch.ts';
import type { Change } from '../change.ts';
import { type Contents, loadContents, loadDescription } from '../contents.ts';
import { Identities } from '../identity/identity.ts';
import type { IdentityChange } from '../identity/identity-change.ts';
import { NoteFile } from '../notes/note-file.ts';
import { Notes } from '../notes/notes.ts';
import { differences, FEW, outsideDifferences } from './differences.ts';
import { type EntryFacts, isDeletion, type LoggedRecord, type RecordToLog } from './format.ts';
import { type Layout, layoutFrom, layoutOf, layoutRemark, withLayout } from './layouts.ts';
import { LogReader } from './reader.ts';
import { retypings } from './retypings.ts';
import { asPlanned, sideOf, touchedSlots } from './sides.ts';
import { LogWriter } from './writer.ts';

/** Up to this size of the DTA, any entry is held in memory, which is quicker than making it again. */
const SMALL_DATA_BYTES = 2 ** 25;

let who: { user: string; host: string } | undefined;

function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no account.
    return process.env.USER ?? process.env.USERNAME ?? '';
  }
}

function factsOf(label: string): EntryFacts {
  who ??= { user: userName(), host: hostname() };
  return { time: Date.now(), ...who, label };
}

const namesOf = (fields: readonly StoredField[]) => fields.map(({ name }) => name);

export function damagedLog(files: DatabaseFiles): string {
  return `${basename(files.log)} is damaged, so some of the history may be missing. Run a check and repair.`;
}

/** The log of a database that is being made. */
export function newLog(fields: readonly StoredField[], ids: IdentityChange, count: number): FilePatch {
  const writer = new LogWriter();
  writer.setLayouts([layoutOf(namesOf(fields), [])]);
  function* added(): Generator<LoggedRecord> {
    for (let slot = 0; slot < count; slot++) yield { id: ids.idOf(slot), action: 'added', fields: [] };
  }
  writer.add(factsOf('create the database'), added());
  return writer.patch();
}

/** A change that is about to be saved, and the state that it starts from. */
export interface Commit {
  change: Change;
  /** All but the log's. */
  patches: readonly FilePatch[];
  /** Undefined where the change brings its own file of ids. */
  ids?: IdentityChange;
  open: FileOpener;
  files: DatabaseFiles;
  contents: Contents;
  notes: Notes;
  notify(notice: string): void;
}

/** Undefined for files that cannot be read as records, such as an undone repair leaves. */
function contentsAfter({ change, patches, files, contents }: Commit, open: FileOpener): Contents | undefined {
  const has = (role: string) => patches.some((patch) => patch.role === role);
  const codePage = has('settings') ? undefined : contents.page.number;
  try {
    if (has('data') && !change.after) return loadContents(open, files, codePage);
    const description = has('header') || has('settings') ? loadDescription(open, files, codePage) : {};
    return { ...contents, ...description, ...change.after };
  } catch (error) {
    if (error instanceof DiskError || !(error instanceof PcFileError)) throw error;
    return undefined;
  }
}

/** A new log with what can be read of the old one, less what the change leaves out. */
function rewritten(
  reader: LogReader | undefined,
  { since = -Infinity, without }: Required<Change>['rewritesLog'],
) {
  const writer = new LogWriter();
  for (const { entry, links } of reader?.scan() ?? []) {
    const kept = links.filter(({ id }) => !without?.has(id));
    if (entry.time < since || (kept.length === 0 && links.length > 0 && !entry.retyped?.length)) continue;
    writer.add(
      entry,
      kept.flatMap((link) => reader?.record(link) ?? []),
    );
  }
  return writer;
}

/** Whether the log has the values that a deleted record had. It remembers its answers, as the log is about to change. */
function loggedDeletions(reader: LogReader | undefined, noticed: readonly LoggedRecord[], many: boolean) {
  const answers = new Map(noticed.map(({ id }) => [id, false]));
  let all: ReturnType<LogReader['deletions']> | undefined;
  const look = (id: number) => {
    if (many) all ??= reader?.deletions();
    const last = many ? all?.get(id) : reader?.mentions(id, 1)[0];
    return last !== undefined && last.block > 0 && isDeletion(last.action);
  };
  return (id: number) => {
    const answer = answers.get(id) ?? look(id);
    answers.set(id, answer);
    return answer;
  };
}

interface Comparison {
  after: Contents;
  was: Layout;
  is: Layout;
  slots: ArrayLike<number>;
  isLogged(id: number): boolean;
}

/** What the change makes of its records. This can be gone through again, until any file but the log is written. */
function* changedRecords(commit: Commit, { after, was, is, slots, isLogged }: Comparison) {
  const { change, patches, ids, open, files, contents, notes } = commit;
  const openAfter = patchedOpener(open, patches);
  const noteFile = new NoteFile(openAfter, notes.file.path);
  const notesAfter = new Notes(noteFile, new Identities(openAfter, after, files.ids), after);
  const many = slots.length > FEW;
  const { opened, close } = openFiles();
  try {
    const before = sideOf(contents, was, notes, opened(open('data')), many);
    const side = sideOf(after, is, notesAfter, opened(openAfter('data')), many);
    yield* differences(before, ids ? asPlanned(side, ids, change) : side, slots, change.revived, isLogged);
  } finally {
    close();
  }
}

function openFiles() {
  const files: (ReadableFile | undefined)[] = [];
  return {
    opened: (file?: ReadableFile) => files[files.push(file) - 1],
    close() {
      for (const file of files) quietly(() => file?.close());
    },
  };
}

function withEntries(commit: Commit, opened: (file?: ReadableFile) => ReadableFile | undefined) {
  const { change, patches, ids, open, files, contents, notes, notify } = commit;
  const after = contentsAfter(commit, patchedOpener(open, patches));
  const on = !contents.settings.logOff || (after !== undefined && !after.settings.logOff);
  const redefines = patches.some(({ role }) => role === 'header' || role === 'settings');
  if (!on && !change.rewritesLog && !redefines) return undefined;
  const file = opened(open('log'));
  if (!on && !file) return undefined;
  const reader = file && new LogReader(file);
  const name = basename(files.log);
  if (reader?.newer && !on && !change.rewritesLog) return undefined;
  if (reader?.newer)
    return void notify(`${name} is from a newer PCFile Desktop, so this change is not in the history.`);
  if (!reader && !contents.settings.logOff && notes.ids.storedCount !== undefined)
    notify(`${name} was missing, so the history starts again here.`);

  const stored = reader?.layouts() ?? [];
  const was = layoutOf(namesOf(contents.fields), stored);
  const known = withLayout(stored, was);
  const names = namesOf((after ?? contents).fields);
  const is = change.sources ? layoutFrom(names, change.sources, known) : layoutOf(names, known);
  const retyped = after ? retypings(change, contents, was, after, is) : [];
  // While the log is off it still learns of new types, without which its earlier values would be misread.
  const onlyTypes = !on && !change.rewritesLog;
  if (onlyTypes && retyped.length === 0) return undefined;
  const writer = change.rewritesLog ? rewritten(reader, change.rewritesLog) : new LogWriter(reader);
  if (!writer.hasLayouts || withLayout(known, is) !== stored) writer.setLayouts(withLayout(known, is));

  const readable =
    contents.inventory.misfitAt === undefined && after && after.inventory.misfitAt === undefined;
  const data = patches.find(({ role }) => role === 'data');
  const slots = on && readable ? touchedSlots(data, contents, after) : [];
  const { matched } = notes.ids;
  const earlier = ids && readable && !contents.settings.logOff && matched && notes.ids.stored;
  const purged = change.rewritesLog?.without;
  const noticed = earlier
    ? outsideDifferences(earlier, matched, sideOf(contents, was, notes, opened(open('data')), true)).filter(
        ({ id }) => !purged?.has(id),
      )
    : [];
  if (noticed.length > 0) writer.add({ ...factsOf('changed by another program'), outside: true }, noticed);

  const isLogged = loggedDeletions(reader, noticed, slots.length > FEW);
  const records = (): Iterable<RecordToLog> => {
    if (purged) return [...purged].map((id) => ({ id, action: 'purged', fields: [] }));
    return after && slots.length > 0 ? changedRecords(commit, { after, was, is, slots, isLogged }) : [];
  };
  const label = change.replaying ? `${change.replaying}: ${change.label}` : change.label;
  const again = contents.inventory.size > SMALL_DATA_BYTES ? records : undefined;
  const facts = {
    ...factsOf(label),
    ...(onlyTypes && { user: '', host: '' }),
    remark: layoutRemark(was, is),
  };
  const saysTypes =
    retyped.length > 0 || patches.some(({ role }) => role === 'header') || change.movesRecords;
  writer.add({ ...facts, retyped: saysTypes ? retyped : undefined }, records(), again);
  if (reader?.damaged && !change.rewritesLog) notify(damagedLog(files));
  return writer.patch();
}

/** What a change adds to NAME.pcfile-log. It is worked out from the patches, so no change can leave it out. */
export function changedLog(commit: Commit): FilePatch | undefined {
  const { opened, close } = openFiles();
  try {
    return withEntries(commit, opened);
  } finally {
    close();
  }
}
