import { sameBytes } from '../../disk/io.ts';
import type { StoredField } from '../../format/fields.ts';
import { needsNoteFile } from '../../format/note.ts';
import { type FilePatch, wholeFile } from '../../storage/patch.ts';
import { at } from '../../text.ts';
import { runsOn } from '../../types/field-type.ts';
import type { Change } from '../change.ts';
import type { IdentityChange } from '../identity/identity-change.ts';
import { encodeEntry, NOTES_OPENING, type NoteEntry } from './note-file.ts';
import { type Notes, noteKey, REMOVED_KEY } from './notes.ts';

const NO_START = new Uint8Array();

function entriesOf(notes: Change['notes'], ids: IdentityChange, fields: readonly StoredField[]): NoteEntry[] {
  const keys = fields.map((field) => (runsOn(field) ? noteKey(field, fields) : field.name));
  return [...(notes ?? [])].flatMap(([slot, own]) =>
    own.map(({ field, start, text }) => ({
      id: ids.idOf(slot),
      key: at(keys, field),
      start: text ? start : NO_START,
      text,
    })),
  );
}

function fileOf(entries: Uint8Array[]): FilePatch {
  return wholeFile('notes', Buffer.concat([NOTES_OPENING, ...entries]));
}

/** For a database that is being made. */
export function newNoteFile(
  notes: Change['notes'],
  ids: IdentityChange,
  fields: readonly StoredField[],
): FilePatch {
  return fileOf(
    entriesOf(notes, ids, fields)
      .filter(({ text }) => text)
      .map(encodeEntry),
  );
}

/** Leaves out what was replaced or removed. Notes whose record is missing stay, and so do bytes that cannot be read. */
function compacted(
  { file, keys, ids: before }: Notes,
  { noteFields, dropsStrayNotes, purgesNotes }: Change,
  ids: IdentityChange,
  fields: readonly StoredField[],
  added: NoteEntry[],
): FilePatch {
  const renamed = new Map(
    [...keys].map(([index, key]) => {
      const field = fields[noteFields ? (noteFields.get(index) ?? -1) : index];
      return [key, field && noteKey(field, fields)];
    }),
  );
  const [found, removed] = [before.current.ids(), new Set(ids.removed)];
  const isGone = (id: number) =>
    purgesNotes?.of?.has(id) || (found.has(id) ? removed.has(id) : file.places.get(REMOVED_KEY)?.has(id));
  const replaced = new Set(added.map(({ id, key }) => `${id} ${key}`));
  const kept: Uint8Array[] = dropsStrayNotes ? [] : file.damage.map((stretch) => file.bytesAt(stretch));
  for (const [was, places] of file.places) {
    if (was === REMOVED_KEY) continue;
    for (const [id, place] of places) {
      const key = renamed.has(was) ? (renamed.get(was) ?? (found.has(id) ? undefined : was)) : was;
      if (!key || isGone(id) || replaced.has(`${id} ${key}`) || dropsStrayNotes?.has(place.position))
        continue;
      kept.push(encodeEntry({ ...file.entryAt(place), key }));
    }
  }
  const entries = [...kept, ...added.filter(({ text }) => text).map(encodeEntry)];
  return entries.length > 0 || needsNoteFile(fields) ? fileOf(entries) : wholeFile('notes');
}

/** What a change does to NAME.pcfile-notes. `fields` are those that it leaves. */
export function changedNotes(
  notes: Notes,
  change: Change,
  ids: IdentityChange,
  fields: readonly StoredField[],
): FilePatch | undefined {
  const { file } = notes;
  if (file.size === undefined)
    return needsNoteFile(fields) ? newNoteFile(change.notes, ids, fields) : undefined;
  const added = entriesOf(change.notes, ids, fields);
  if (change.origins || change.noteFields || change.dropsStrayNotes || change.purgesNotes) {
    const patch = compacted(notes, change, ids, fields, added);
    const bytes = patch.writes[0]?.bytes;
    // An undo step would hold the whole file, even if no note has changed.
    const same =
      bytes?.length === file.size && sameBytes(bytes, file.bytesAt({ position: 0, length: file.size }));
    return same ? undefined : patch;
  }
  const mark = (text: string) => (id: number) => ({ id, key: REMOVED_KEY, start: NO_START, text });
  const entries = [
    ...ids.removed.map(mark('removed')),
    ...[...(change.revived?.values() ?? [])].map(mark('')),
    ...added,
  ].filter(({ id, key, text }) => text || file.places.get(key)?.has(id));
  if (entries.length === 0) return undefined;
  const bytes = Buffer.concat([...(file.size === 0 ? [NOTES_OPENING] : []), ...entries.map(encodeEntry)]);
  return { role: 'notes', size: file.size + bytes.length, writes: [{ position: file.size, bytes }] };
}
