import { using } from '../disk/io.ts';
import { recordLength, type StoredField } from '../format/fields.ts';
import { needsNoteFile } from '../format/note.ts';
import type { DatabaseFiles } from '../storage/database-files.ts';
import { type FileOpener, patchedOpener } from '../storage/file-views.ts';
import { type FilePatch, isUndone } from '../storage/patch.ts';
import { newlySealed, sealed } from './agreement/seal-change.ts';
import type { Change } from './change.ts';
import { type Contents, loadDescription } from './contents.ts';
import { Identities } from './identity/identity.ts';
import { changedIdentities, type IdentityChange, newIdentities } from './identity/identity-change.ts';
import { takeInventory } from './inventory.ts';
import { changedLog, newLog } from './log/log-change.ts';
import { changedNotes, newNoteFile } from './notes/note-change.ts';
import { NoteFile } from './notes/note-file.ts';
import { Notes } from './notes/notes.ts';

const redefines = (patches: readonly FilePatch[]) =>
  patches.some(({ role }) => role === 'settings' || role === 'header');

export const bringsOwnIds = ({ patches }: Change) => patches.some(({ role }) => role === 'ids');

/** Our files that follow the records, their ids, their notes and their log, for one state of a database. */
export class RecordFiles {
  readonly ids: Identities;
  readonly notes: Notes;

  constructor(
    private readonly open: FileOpener,
    private readonly files: DatabaseFiles,
    private readonly contents: Contents,
    noteFile = new NoteFile(open, files.notes),
  ) {
    this.ids = new Identities(open, contents, files.ids);
    this.notes = new Notes(noteFile, this.ids, contents);
  }

  /** The state after our own save. What is known of the note file holds, if it has only grown. */
  after(patches: readonly FilePatch[], contents: Contents): RecordFiles {
    const { file } = this.notes;
    const patch = patches.find(({ role }) => role === 'notes');
    const stands = !patch || file.endsAt(patch.writes[0]?.position);
    if (patch && stands) file.grown();
    return new RecordFiles(this.open, this.files, contents, stands ? file : undefined);
  }

  #slotCount({ after, patches }: Change, open: FileOpener, fields: readonly StoredField[]): number {
    if (after) return after.inventory.deleted.length;
    if (!patches.some(({ role }) => role === 'data')) return this.ids.slotCount;
    const data = open('data');
    return data ? using(data, () => takeInventory(data, recordLength(fields)).deleted.length) : 0;
  }

  /** The patches that keep the ids and the notes true through a change. */
  patchesFor(change: Change): FilePatch[] {
    const { patches, slotCount = this.ids.slotCount } = this.#follow(change);
    const all = this.#sealed([...change.patches, ...patches], slotCount, change);
    return all.filter((patch) => !change.patches.includes(patch));
  }

  /** All the patches of a change that has these of its own: with those of the ids, the notes and the log. */
  complete(change: Change, own: readonly FilePatch[], notify: (notice: string) => void): FilePatch[] {
    const { open, files, contents, notes } = this;
    const followed = this.#follow(change);
    const patches = [...own, ...followed.patches];
    const log = changedLog({ change, patches, ids: followed.ids, open, files, contents, notes, notify });
    const all = log ? [...patches, log] : patches;
    return followed.slotCount === undefined ? all : this.#sealed(all, followed.slotCount, change);
  }

  #sealed(patches: FilePatch[], slotCount: number, { mends = false }: Change): FilePatch[] {
    if (!mends && !patches.some(isUndone)) return patches;
    const open = patchedOpener(this.open, patches);
    const { fields } = redefines(patches)
      ? loadDescription(open, this.files, this.contents.page.number)
      : this.contents;
    return sealed(
      patches,
      this.ids,
      { open: this.open, fields: this.contents.fields },
      { open, fields, slotCount },
      mends,
    );
  }

  #follow(change: Change): { patches: FilePatch[]; ids?: IdentityChange; slotCount?: number } {
    const { patches, replaying, revived } = change;
    // An undo, a redo and the original's copy bring their own.
    if ((replaying && !revived) || bringsOwnIds(change)) return { patches: [] };
    const { contents, ids } = this;
    const open = patchedOpener(this.open, patches);
    const { fields } = redefines(patches)
      ? loadDescription(open, this.files, contents.page.number)
      : contents;
    const outcome = { open, fields, slotCount: this.#slotCount(change, open, fields) };
    const identities = changedIdentities(ids, contents, change, outcome);
    const made = [identities.patch, changedNotes(this.notes, change, identities, fields)];
    return {
      patches: made.filter((patch) => patch !== undefined),
      ids: identities,
      slotCount: outcome.slotCount,
    };
  }
}

/** The same for a database that `patches` make, with `slotCount` records. */
export function newRecordFiles(
  patches: readonly FilePatch[],
  fields: readonly StoredField[],
  slotCount: number,
  notes: Change['notes'],
  logOff = false,
): FilePatch[] {
  const ids = newIdentities({ open: patchedOpener(() => undefined, patches), fields, slotCount });
  const made = [
    ids.patch,
    needsNoteFile(fields) ? newNoteFile(notes, ids, fields) : undefined,
    logOff ? undefined : newLog(fields, ids, slotCount),
  ].filter((patch) => patch !== undefined);
  return newlySealed([...patches, ...made], fields, slotCount).filter((patch) => !patches.includes(patch));
}
