// Mends a notes file that was not saved with the records.
import { basename } from 'node:path';
import type { Change } from '../database/change.ts';
import type { Database } from '../database/database.ts';
import { readLog } from '../database/log/read-log.ts';
import { REMOVED_KEY } from '../database/notes/notes.ts';
import { sameBytes } from '../disk/io.ts';
import { type Note, placeNote } from '../format/note.ts';
import { at } from '../text.ts';
import type { Salvage } from './reframe.ts';

/** By slot, each note's latest text in the history, if the record still has that text's start. */
export function loggedNotes(database: Database): Map<number, Note[]> {
  const { fields, page, notes, identities } = database;
  const latest = new Map<number, Map<number, string>>();
  readLog(database, ({ reader, changesOf }) => {
    for (const { links } of reader.scan())
      for (const link of links)
        for (const { index, to } of changesOf(reader.record(link)))
          if (index !== undefined && to !== null && notes.keys.has(index))
            latest.set(link.id, (latest.get(link.id) ?? new Map()).set(index, to));
  });
  const found = new Map<number, Note[]>();
  for (const slot of database.slots) {
    const texts = latest.get(identities.current.id(slot));
    if (!texts) continue;
    const record = database.readSlot(slot);
    const fitting = [...texts].flatMap(([index, text]) => {
      const placed = Uint8Array.from(record);
      const note = placeNote(placed, 0, at(fields, index), text, page);
      return sameBytes(placed, record) ? [note] : [];
    });
    if (fitting.length > 0) found.set(slot, fitting);
  }
  return found;
}

/** Takes the notes from the history, or else leaves only their starts. What is taken out of the file is salvaged. */
export function mendDoubtfulNotes(
  database: Database,
  fromHistory: boolean,
  salvage: Salvage[],
): Pick<Change, 'notes' | 'dropsStrayNotes'> {
  const { file } = database.notes;
  const ids = database.identities.current.ids();
  const dropped = new Set<number>();
  for (const [key, places] of file.places)
    for (const [id, place] of places) {
      if (key === REMOVED_KEY || (fromHistory && ids.has(id))) continue;
      const { text } = file.entryAt(place);
      dropped.add(place.position);
      salvage.push({ what: `A note of ${key}, in UTF-8`, bytes: Buffer.from(text.replaceAll('\n', '\r\n')) });
    }
  for (const stretch of file.damage)
    salvage.push({ what: `Damaged bytes of ${basename(file.path)}`, bytes: file.bytesAt(stretch) });
  return { notes: fromHistory ? loggedNotes(database) : undefined, dropsStrayNotes: dropped };
}
