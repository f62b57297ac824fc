import type { Change } from '../../../database/change.ts';
import type { Database } from '../../../database/database.ts';
import { asBuffer, readAt, using } from '../../../disk/io.ts';
import type { Note } from '../../../format/note.ts';
import { entryLength } from '../../../format/record-index.ts';
import type { Job } from '../../../job.ts';
import { replacementPatches } from '../../../records/edit/patch-planner.ts';
import type { FilePatch, Write } from '../../../storage/patch.ts';
import type { ImportPlan } from '../plan.ts';
import { type Recognised, recognise } from './recognise.ts';

/** A patch without those pieces of `unit` bytes that the file has already, and that `mayStay`. */
function onlyDifferences(
  database: Database,
  patch: FilePatch,
  unit: number,
  mayStay: (piece: number) => boolean = () => true,
): FilePatch {
  const file = database.opener(patch.role);
  if (!file) return patch;
  const writes: Write[] = [];
  using(file, () => {
    for (const { position, bytes } of patch.writes) {
      const old = asBuffer(readAt(file, position, bytes.length));
      const stays = (from: number) =>
        from + unit <= old.length &&
        mayStay((position + from) / unit) &&
        old.compare(bytes, from, from + unit, from, from + unit) === 0;
      for (let from = 0, to = 0; from < bytes.length; from = to += unit) {
        while (to < bytes.length && !stays(to)) to += unit;
        if (to > from) writes.push({ position: position + from, bytes: bytes.subarray(from, to) });
      }
    }
  });
  return { ...patch, writes };
}

/** The file's notes. A record that has changed gets an empty one wherever the file has none, which ends its old one. */
function notesOf(database: Database, { records }: ImportPlan, { origins, identical }: Recognised) {
  const notes = new Map(records.notes);
  const fields = [...database.notes.keys.keys()];
  for (let row = 0; row < origins.length && fields.length > 0; row++) {
    if (origins[row] === -1 || identical[row]) continue;
    const own = (field: number): Note =>
      records.notes.get(row)?.find((note) => note.field === field) ?? {
        field,
        start: Uint8Array.of(),
        text: '',
      };
    notes.set(row, fields.map(own));
  }
  return notes;
}

/** The change that makes a file's rows the whole of a database. The log and the undo step get only what it writes. */
export async function planReplacement(
  database: Database,
  plan: ImportPlan,
  job: Job,
): Promise<Pick<Change, 'patches' | 'unsorts' | 'origins' | 'notes'>> {
  const { fields, recordLength } = database;
  const recognised = await recognise(database, plan, job);
  const { origins, identical } = recognised;
  // The log looks only at slots that are written, so equal bytes are not enough.
  const isUntouched = (slot: number) => origins[slot] === slot && identical[slot] === 1;
  const patches = replacementPatches(plan.records, fields).map((patch) =>
    patch.role === 'data'
      ? onlyDifferences(database, patch, recordLength, isUntouched)
      : onlyDifferences(database, patch, entryLength(fields.length)),
  );
  return { patches, unsorts: true, origins, notes: notesOf(database, plan, recognised) };
}
