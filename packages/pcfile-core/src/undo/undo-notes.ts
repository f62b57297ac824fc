import { crc32 } from 'node:zlib';
import type { Database } from '../database/database.ts';
import { ENTRY_BYTES, entryPosition, IdentityTable } from '../database/identity/identity-table.ts';
import { entriesIn, type NoteEntry, type NoteFile } from '../database/notes/note-file.ts';
import { sameBytes } from '../disk/io.ts';
import { labelFor } from '../format/fields.ts';
import { type Note, needsNoteFile, storeNote } from '../format/note.ts';
import { fieldText } from '../format/record.ts';
import { loggedDeletion } from '../history/deleted-records.ts';
import { type SavedFile, type SavedPatch, WITNESS_BYTES, type Write } from '../storage/patch.ts';
import { runsOn } from '../types/field-type.ts';

function idFinder(writes: readonly Write[] = []) {
  const entries = new Map<number, IdentityTable>();
  for (const { position, bytes } of writes) {
    const first = Math.max(0, Math.ceil((position - entryPosition(0)) / ENTRY_BYTES));
    const table = new IdentityTable(bytes.subarray(entryPosition(first) - position));
    for (let i = 0; i < table.count; i++) entries.set(first + i, new IdentityTable(table.entry(i)));
  }
  return (slot: number, record?: Uint8Array) => {
    const entry = entries.get(slot);
    return record && entry?.describes(0, record) ? entry.id(0) : undefined;
  };
}

/** The id that a slot's record had before a step and after it, as far as the step knows. */
export function stepIds({ files, patches, written }: SavedPatch) {
  const file = files.findIndex(({ role }) => role === 'ids');
  return { before: idFinder(patches[file]?.writes), after: idFinder(written[file]) };
}

const nameOf = ({ id, key }: NoteEntry) => `${id} ${key}`;

/** For a step that added entries to the note file: the entries that they replaced, and where later ones begin. */
function beforeAdding(file: NoteFile, { position, bytes }: Write) {
  if (!sameBytes(file.bytesAt({ position, length: bytes.length }), bytes)) return undefined;
  const own = entriesIn(bytes);
  const ids = new Set(own.map(({ id }) => id));
  const earlier = new Map(file.entriesBetween(0, position, ids).map((entry) => [nameOf(entry), entry]));
  const entries = own.map((entry) => earlier.get(nameOf(entry)) ?? { ...entry, text: '' });
  return { entries, since: position + bytes.length };
}

/** For a step that was itself an undo: the entries that it cut off, and where later ones begin. */
function beforeCutting(file: NoteFile, { witnesses }: SavedFile, { position, bytes }: Write) {
  const same = witnesses.every(
    ([from, sum]) => crc32(file.bytesAt({ position: from, length: WITNESS_BYTES })) === sum,
  );
  return same && (file.size ?? 0) >= position ? { entries: entriesIn(bytes), since: position } : undefined;
}

/** By record id, the notes as they were before a step. Undefined if someone has changed one since, or packed the file. */
export function replacedNotes(
  { notes: { file, keys } }: Database,
  saved: SavedPatch,
): Map<number, Note[]> | undefined {
  const replaced = new Map<number, Note[]>();
  const index = saved.files.findIndex(({ role }) => role === 'notes');
  const about = saved.files[index];
  const added = saved.written[index]?.[0];
  const cut = saved.patches[index]?.writes[0];
  if (!about) return replaced;
  const found = added ? beforeAdding(file, added) : cut && beforeCutting(file, about, cut);
  if (!found) return undefined;
  const ids = new Set(found.entries.map(({ id }) => id));
  const changed = new Set(file.entriesBetween(found.since, file.size ?? 0, ids).map(nameOf));
  for (const [field, key] of keys) {
    for (const entry of found.entries.filter((one) => one.key === key)) {
      if (changed.has(nameOf(entry))) return undefined;
      replaced.set(entry.id, [
        ...(replaced.get(entry.id) ?? []),
        { field, start: entry.start, text: entry.text },
      ]);
    }
  }
  return replaced;
}

/** The notes of a deleted record that has lost its slot. A pack takes them out of their file, but the log has them. */
export function notesOfDeleted(database: Database, id: number, record: Uint8Array): Note[] {
  const { fields, page, notes } = database;
  if (!needsNoteFile(fields)) return [];
  const values = loggedDeletion(database, id)?.values;
  return fields.filter(runsOn).flatMap((field) => {
    if (values) return storeNote(record, field, values[field.index] ?? '', page);
    const kept = notes.file.places.get(notes.keys.get(field.index) ?? '')?.has(id);
    if (!kept && fieldText(record, 0, field, page))
      database.notify(
        `Only the start of ${labelFor(field)} is back. If there was more, a pack has removed it.`,
      );
    return [];
  });
}
