import { basename } from 'node:path';
import type { Change } from '../database/change.ts';
import type { Database } from '../database/database.ts';
import { fileOrder, visitSlots } from '../database/scan.ts';
import { type Note, needsNoteFile } from '../format/note.ts';
import { fieldText } from '../format/record.ts';
import type { Job } from '../job.ts';
import { counted, quoted } from '../text.ts';
import { runsOn } from '../types/field-type.ts';
import type { Salvage } from './reframe.ts';

const NAMED = 20;

interface NoteFinding {
  damage: boolean;
  problem: string;
  remedy: string;
}

/**
 * The notes that no record shows. A note gets a `slot` if exactly one record without a note begins with
 * its start, and no other stray note does.
 */
async function strayNotes(database: Database, job?: Job) {
  const { notes, fields, page } = database;
  const strays = notes
    .strays()
    .map((stray) => ({ ...stray, sought: `${stray.key}\n${page.decode(stray.start)}` }));
  const claims = new Map<string, { notes: number; slots: number[] }>();
  for (const { sought } of strays)
    claims.set(sought, { notes: (claims.get(sought)?.notes ?? 0) + 1, slots: [] });
  const noteFields = fields.filter(runsOn);
  const look = (bytes: Uint8Array, start: number, slot: number) => {
    for (const field of noteFields) {
      const claim = claims.get(`${notes.keys.get(field.index)}\n${fieldText(bytes, start, field, page)}`);
      if (claim && notes.beyond(field, slot, bytes, start) === undefined) claim.slots.push(slot);
    }
  };
  if (strays.length > 0) await visitSlots(database, fileOrder(database), look, job, 'Checking notes');
  return strays.map((stray) => {
    const claim = claims.get(stray.sought);
    const field = [...notes.keys].find(([, key]) => key === stray.key)?.[0];
    const alone = claim?.notes === 1 && claim.slots.length === 1 && stray.start.length > 0;
    return { ...stray, field, slot: alone ? claim.slots[0] : undefined };
  });
}

function fileFindings({ notes, identities, fields, files }: Database): NoteFinding[] {
  const [noteFile, idFile] = [basename(notes.file.path), basename(files.ids)];
  const damaged = notes.file.damage.reduce((sum, { length }) => sum + length, 0);
  const wanted = needsNoteFile(fields);
  return [
    wanted &&
      notes.file.size === undefined && {
        problem: `${noteFile} is missing, so only the start of each note is there. If you have a copy, put it back first.`,
        remedy: 'Make an empty one.',
      },
    wanted &&
      identities.storedCount === undefined && {
        problem: `${idFile} is missing or damaged.`,
        remedy: 'Make it again.',
      },
    damaged > 0 && {
      problem: `${noteFile} has ${counted(damaged, 'damaged byte')}, so a note may show only its start, or an earlier text.`,
      remedy: 'Move them to a side file.',
    },
  ].flatMap((finding) => (finding ? [{ damage: true, ...finding }] : []));
}

export async function noteFindings(database: Database, job?: Job): Promise<NoteFinding[]> {
  const strays = await strayNotes(database, job);
  const named = strays.slice(0, NAMED).map(({ key, text, found, slot }) => ({
    damage: true,
    problem: `The note ${quoted(text.replaceAll('\n', ' '), 50)} is kept, but ${found ? `${key} is no note field now` : `its record cannot be found (field ${key})`}.`,
    remedy:
      slot === undefined
        ? 'Move it to a side file.'
        : `Give it to record ${database.placeOf(slot)}, which alone has its start.`,
  }));
  const more = {
    damage: true,
    problem: `The same goes for ${counted(strays.length - NAMED, 'more note')}.`,
    remedy: 'Give each to the one record that has its start, or else move it to a side file.',
  };
  return [...fileFindings(database), ...named, ...(strays.length > NAMED ? [more] : [])];
}

/** What a repair does about those findings. */
export async function repairNotes(
  database: Database,
  salvage: Salvage[],
  job?: Job,
): Promise<Pick<Change, 'notes' | 'dropsStrayNotes'>> {
  const { file } = database.notes;
  const strays = await strayNotes(database, job);
  if (strays.length + file.damage.length === 0) return {};
  const notes = new Map<number, Note[]>();
  for (const { slot, field, key, start, text } of strays) {
    if (slot !== undefined && field !== undefined)
      notes.set(slot, [...(notes.get(slot) ?? []), { field, start, text }]);
    else
      salvage.push({ what: `A note of ${key}, in UTF-8`, bytes: Buffer.from(text.replaceAll('\n', '\r\n')) });
  }
  for (const stretch of file.damage)
    salvage.push({ what: `Damaged bytes of ${basename(file.path)}`, bytes: file.bytesAt(stretch) });
  return { notes, dropsStrayNotes: new Set(strays.map(({ position }) => position)) };
}
